package dev.rtpgen.cli.stream;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.cli.Cli;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XrLogTest {
  private static final String SDP =
      """
      v=0
      o=- 1 1 IN IP4 127.0.0.1
      s=-
      c=IN IP4 127.0.0.1
      t=0 0
      m=audio 5004 RTP/AVP 99
      a=rtpmap:99 TETRA/8000
      a=rtcp-mux
      a=rtcp-xr:stat-summary=loss
      """;

  @Test
  void receivePrintsTheBlocksOfBothDirections(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("sdp"), SDP);
    String command = "receive --sdp sdp --bind 127.0.0.1:0 --until-bye --xr-json - --param avs=200";
    List<Map<?, ?>> lines;
    String text;
    try (Child receiver = Child.rtpgen(folder, command);
        DatagramSocket peer = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      int port = Integer.parseInt(receiver.address().replaceAll(".*:", ""));
      for (int i : List.of(0, 1, 2, 5, 6)) {
        String header = String.format(Locale.ROOT, "8063%04x%08x00000007", i, 240 * i);
        send(peer, port, header + "00".repeat(20));
      }
      receiver.await(() -> receiver.err().contains("XR sent"));
      send(
          peer,
          port,
          "80c90001 00000007 80cf0006 00000007 c8800002 00000009 000f0000 63000000 63000000"
              + " 81cb0001 00000007");
      receiver.expectExit(0);
      lines = receiver.out().lines().<Map<?, ?>>map(l -> (Map<?, ?>) Cli.parseJson(l)).toList();
      text = receiver.err();
    }

    List<Map<?, ?>> received = blocks(lines, "received");
    assertThat(received).hasSize(3);
    assertThat(received.get(0)).containsAtLeast("@type", "AudioVideoSync", "audio_lead", 15L);
    assertThat(blocks(lines, "sent").stream().mapToLong(b -> (Long) b.get("lost_packets")).sum())
        .isEqualTo(2);
    assertThat(text).contains("XR from 0x00000007: AudioVideoSync ssrc=9 audio_lead=15");
    assertThat(text).contains("XR sent: StatisticsSummary");
    assertThat(text.lines().filter(line -> line.contains("Unknown")).count()).isEqualTo(1);
  }

  @Test
  void theEndOfAStreamIsReportedThoughItsSenderHasLeft(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("sdp"), SDP);
    String command = "receive --sdp sdp --bind 127.0.0.1:0 --until-bye --xr-json -";
    try (Child receiver = Child.rtpgen(folder, command);
        DatagramSocket peer = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      int port = Integer.parseInt(receiver.address().replaceAll(".*:", ""));
      for (int i : List.of(0, 1, 2, 6, 7)) {
        String header = String.format(Locale.ROOT, "8063%04x%08x00000007", i, 240 * i);
        send(peer, port, header + "00".repeat(20));
      }
      send(peer, port, "80c90001 00000007 81cb0001 00000007");
      receiver.expectExit(0);
      List<Map<?, ?>> sent =
          blocks(
              receiver.out().lines().<Map<?, ?>>map(l -> (Map<?, ?>) Cli.parseJson(l)).toList(),
              "sent");
      assertThat(sent.stream().mapToLong(b -> (Long) b.get("lost_packets")).sum()).isEqualTo(3);
      assertThat(sent.get(sent.size() - 1)).containsEntry("end_seq", 8L);
    }
  }

  private static List<Map<?, ?>> blocks(List<Map<?, ?>> lines, String direction) {
    return lines.stream()
        .filter(line -> direction.equals(line.get("direction")))
        .<Map<?, ?>>map(line -> (Map<?, ?>) line.get("block"))
        .toList();
  }

  private static void send(DatagramSocket peer, int port, String hex) throws Exception {
    byte[] bytes = HexFormat.of().parseHex(hex.replace(" ", ""));
    peer.send(new DatagramPacket(bytes, bytes.length, InetAddress.getLoopbackAddress(), port));
  }
}
