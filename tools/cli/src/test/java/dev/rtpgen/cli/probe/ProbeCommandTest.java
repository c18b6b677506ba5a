package dev.rtpgen.cli.probe;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rtpgen.cli.Cli;
import dev.rtpgen.cli.stream.Child;
import dev.rtpgen.probe.Metric;
import dev.rtpgen.testing.Repository;
import dev.rtpgen.testing.Run;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProbeCommandTest {
  private static final InetAddress HOST = InetAddress.getLoopbackAddress();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "udp://127.0.0.1|is not rtp://HOST:PORT or udp://HOST:PORT",
        "srt://127.0.0.1:9|is not rtp://HOST:PORT or udp://HOST:PORT",
        "absent.sdp|absent.sdp",
        "127.0.0.1:9|is not rtp://HOST:PORT or udp://HOST:PORT",
        ".|.: this is a folder",
        "udp://127.0.0.1:0 --param nope=3|rtpgen: no schema has a setting nope",
        "udp://127.0.0.1:9 rtp://127.0.0.1:9|127.0.0.1:9 is named twice",
        "a=udp://127.0.0.1:0 a=rtp://127.0.0.1:0|two streams are called a",
        "udp://127.0.0.1:0 --metrics localhost|give PORT or HOST:PORT",
        "udp://127.0.0.1:0 --interface absent0|this machine has only"
      })
  void wrongUsageIsExplained(String words, String message) {
    Cli cli = Cli.run((Object[]) ("probe --duration 0 " + words).split(" "));

    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains(message);
  }

  @Test
  void aTerminalGetsALiveTableWithItsTextEscaped() {
    Cli cli = Cli.runOnTerminal("probe", "a\033[2J=udp://127.0.0.1:0", "--duration", "0.2");

    assertThat(cli.err()).containsMatch("STREAM +STATE.*\na\\\\x1b\\[2J +DOWN");
    assertThat(cli.err()).doesNotContain("MOS");
    assertThat(cli.out()).contains("down: nothing has arrived on 127.0.0.1:");
    assertThat(cli.out() + cli.err()).doesNotContain("\033[2J");
  }

  @Test
  void thePageListsEveryMetric() {
    for (Metric metric : Metric.values()) {
      assertThat(Repository.read("docs/reference/probe.md"))
          .contains("`rtpgen_" + metric.key() + "`");
    }
  }

  /** One process shows a user's format, a CNAME with escapes, the host's drops, and SIGTERM. */
  @Test
  void whatTheHostDropsIsToldApartFromWhatWasNeverSent() throws Exception {
    assumeTrue(Files.exists(Path.of("/proc/net/udp")), "only Linux counts a socket's drops");
    Files.writeString(
        folder.resolve("own.rtpdl"),
        """
        package com.example.own;
        struct Frame(last: bool) { version: u8 = 1; data: bytes[..]; require !last else "marked"; }
        payload Own "audio/x-own" { rate 8000; body Frame(marker); }
        """);
    int port;
    try (DatagramSocket free = new DatagramSocket(0, HOST)) {
      port = free.getLocalPort();
    }
    Files.writeString(
        folder.resolve("own.sdp"),
        "v=0\no=- 1 1 IN IP4 127.0.0.1\ns=-\nc=IN IP4 127.0.0.1\nt=0 0\nm=audio "
            + port
            + " RTP/AVP 96\na=rtpmap:96 x-own/8000\na=rtcp-mux\n");
    String words = "probe own.sdp --schema own.rtpdl --json --codec-impairment x-own=10,20";
    try (Child probe = Child.rtpgen(folder, words);
        DatagramSocket socket = new DatagramSocket(0, HOST)) {
      probe.await(() -> probe.err().contains("watching own/audio"));
      socket.connect(HOST, port);
      String cname = HexFormat.of().formatHex("\033[2J\n".getBytes(UTF_8));
      send(
          socket,
          HexFormat.of().parseHex("80c900010000000781ca000300000007" + "0105" + cname + "00"));
      signal(probe, "-STOP");
      for (int i = 0; i < 2500; i++) {
        if (i != 5) {
          send(socket, packet(i, i == 3 ? 2 : 1));
        }
      }
      signal(probe, "-CONT");
      probe.await(() -> probe.out().contains("packets_host_dropped"));
      byte[] marked = packet(2500, 1);
      marked[1] |= (byte) 0x80;
      send(socket, marked);
      signal(probe, "-TERM");
      probe.expectExit(0);

      List<String> lines = probe.out().lines().toList();
      Map<?, ?> last = (Map<?, ?>) Cli.parseJson(lines.get(lines.size() - 1));
      long dropped = ((Number) last.get("packets_host_dropped_total")).longValue();
      assertThat(dropped).isGreaterThan(0);
      assertThat(((Number) last.get("packets_lost_total")).longValue()).isEqualTo(dropped + 1);
      assertThat(((Number) last.get("payload_errors_total")).longValue()).isEqualTo(2);
      assertThat(last).containsKey("speech_mos");
      assertThat(last.get("cname")).isEqualTo("\033[2J\n");
      assertThat(probe.out()).doesNotContain("\033");
    }
  }

  private static byte[] packet(int sequence, int version) {
    ByteBuffer packet =
        ByteBuffer.allocate(8000).putShort((short) 0x8060).putShort((short) sequence);
    return packet.putInt(160 * sequence).putInt(7).put((byte) version).array();
  }

  private static void send(DatagramSocket socket, byte[] bytes) throws IOException {
    socket.send(new DatagramPacket(bytes, bytes.length));
  }

  private static void signal(Child child, String signal) {
    Run.peer("sh", "-c", "kill " + signal + " " + child.process.pid());
  }
}
