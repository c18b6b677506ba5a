package dev.rtpgen.cli.stream;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.cli.Cli;
import dev.rtpgen.cli.Main;
import dev.rtpgen.testing.Run;
import java.io.OutputStream;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SendReceiveTest {
  private static final String RECEIVE = "receive " + Tones.APTX + " --bind 127.0.0.1:0 ";

  @TempDir Path folder;

  private static byte[] random(int size) {
    byte[] bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    return bytes;
  }

  private static List<String> tshark(Path pcap, String address, String filter, String... fields) {
    int port = Integer.parseInt(address.replaceAll(".*:", ""));
    List<String> words =
        new ArrayList<>(List.of("-r", pcap.toString(), "-Y", filter, "-T", "fields"));
    words.addAll(
        List.of("-d", "udp.port==" + port + ",rtp", "-d", "udp.port==" + (port + 1) + ",rtcp"));
    for (String field : fields) {
      words.addAll(List.of("-e", field));
    }
    return Run.tshark(words);
  }

  /** The receiver leads a process group, and the signal goes to all of it, as a terminal's does. */
  @Test
  void ctrlCSaysByeAndLeavesFilesThatFfmpegAndTsharkRead() throws Exception {
    Tones.write(folder.resolve("in.wav"), 1000, 440, 50);
    Path wav = folder.resolve("out.wav");
    Path pcap = folder.resolve("out.pcap");
    List<String> command = new ArrayList<>(List.of("setsid", "env", "--default-signal=INT"));
    command.addAll(Child.java(Main.class, RECEIVE + "--out out.wav --pcap out.pcap --json"));
    String address;
    Map<?, ?> counted;
    try (Child receiver = new Child(folder, Map.of(), command)) {
      address = receiver.address();
      try (Child sender =
          Child.rtpgen(
              folder,
              "send " + Tones.APTX + " --in in.wav --ssrc 0x1234 --cname studio --to " + address)) {
        sender.await(() -> sender.err().contains("sending"));
        // The first sender report comes within 3.1 s.
        receiver.await(() -> Files.size(wav) > 3.2 * 4 * Tones.RATE);
        Run.peer("sh", "-c", "kill -INT -" + receiver.process.pid());
        receiver.expectExit(0);
      }
      counted = (Map<?, ?>) Cli.parseJson(receiver.out());
    }

    long bytes = (Long) counted.get("bytes_received");
    ByteBuffer sound = ByteBuffer.wrap(Files.readAllBytes(wav)).order(ByteOrder.LITTLE_ENDIAN);
    assertThat(sound.limit()).isEqualTo(Tones.HEADER_BYTES + 4 * bytes);
    assertThat(sound.getInt(Tones.HEADER_BYTES - 4)).isEqualTo(4 * bytes);
    assertThat(Tones.heard(wav, 1000, 440)).isAtLeast(3.1);

    List<String> frames =
        tshark(
            pcap,
            address,
            "udp",
            "_ws.expert",
            "_ws.malformed",
            "rtp.ssrc",
            "rtp.p_type",
            "rtp.marker",
            "rtcp.pt",
            "rtcp.length_check",
            "rtcp.sdes.text");
    assertThat(frames.stream().filter(frame -> !frame.startsWith("\t\t")).toList()).isEmpty();
    assertThat(frames.get(0)).startsWith("\t\t0x00001234\t96\t");
    assertThat(frames.stream().filter(frame -> frame.contains("0x00001234\t96")).count())
        .isEqualTo(counted.get("packets_received"));
    assertThat(frames).contains("\t\t\t\t\t200,202\t1\tstudio");
    assertThat(frames.get(frames.size() - 1)).startsWith("\t\t\t\t\t201,202,203\t1\t");
  }

  @Test
  void theReceiverCountsTheFaultsThatTheSenderWasAskedFor() throws Exception {
    Path in = Files.write(folder.resolve("in"), random(192 * 200));
    try (Child receiver =
        Child.rtpgen(folder, RECEIVE + "--out out --json --until-bye --jitter-buffer 5000")) {
      String address = receiver.address();
      // The printed SDP is all that the other side needs.
      Path sdp =
          Files.writeString(
              folder.resolve("sdp"), receiver.err().replaceAll("(?s)listening.*", ""));
      Path pcap = folder.resolve("sent.pcap");
      Cli sent =
          Cli.runOnTerminal(
              "send",
              "--sdp",
              sdp,
              "--in",
              in,
              "--json",
              "--pcap",
              pcap,
              "--drop",
              "5%",
              "--duplicate",
              "4",
              "--reorder",
              "6",
              "--seed",
              "3");
      assertThat(sent.status()).isEqualTo(0);
      assertThat(sent.err()).containsMatch("\r\033\\[K0:00:0\\d  \\d+ packets");
      receiver.expectExit(0);
      Map<?, ?> counted = (Map<?, ?>) Cli.parseJson(receiver.out());
      long dropped = (Long) sent.json("impaired_drops");
      assertThat(dropped).isGreaterThan(0);
      assertThat(counted.get("missing")).isEqualTo(dropped);
      assertThat(counted.get("gap_bytes")).isEqualTo(192 * dropped);
      assertThat(counted.get("reordered")).isEqualTo(sent.json("impaired_reorders"));
      assertThat(((Map<?, ?>) counted.get("fates")).get("duplicate"))
          .isEqualTo(sent.json("impaired_duplicates"));
      List<String> reports =
          tshark(
              pcap,
              address,
              "rtcp",
              "_ws.expert",
              "rtcp.pt",
              "rtcp.sender.packetcount",
              "rtcp.sender.octetcount");
      assertThat(reports).contains("\t200,202,203\t200\t38400");
    }
    assertThat(Files.size(folder.resolve("out"))).isEqualTo(192 * 200);
  }

  @Test
  void aUsersSchemaStreamsFromStandardInputToStandardOutput() throws Exception {
    Files.writeString(
        folder.resolve("own.rtpdl"),
        """
        package com.example;
        struct Beeps { beeps: u24[..]; }
        payload Beep "audio/beep" { ptime default 5; body Beeps; unit beeps lasts 2 ticks; }
        """);
    String beep = "--schema own.rtpdl --format beep/16000 --rtcp-mux";
    byte[] bytes = random(3 * 1000 + 2);
    try (Child receiver =
            Child.rtpgen(folder, "receive " + beep + " --bind 127.0.0.1:0 --out - --until-bye");
        Child sender =
            Child.rtpgen(
                folder, "send " + beep + " --in - --to " + receiver.address() + " -- tr x x")) {
      try (OutputStream input = sender.process.getOutputStream()) {
        input.write(bytes);
      }
      sender.expectExit(1);
      assertThat(sender.err()).contains("ends inside a unit: 2 of its 3 bytes, from offset 3000");
      assertThat(sender.out()).contains("a=rtpmap:96 beep/16000\r\na=ptime:5\r\na=rtcp-mux\r\n");
      receiver.expectExit(0);
      assertThat(Files.readAllBytes(receiver.out)).isEqualTo(Arrays.copyOf(bytes, 3000));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "send --in in.flac --to 127.0.0.1:PORT",
        "receive --out in.flac --bind 127.0.0.1:0"
      })
  void withoutFfmpegAContainerIsRefusedBeforeTheStreamStarts(String words) throws Exception {
    Path flac = Tones.write(folder.resolve("in.flac"), 1000, 440, 0.1);
    byte[] before = Files.readAllBytes(flac);
    try (DatagramSocket own = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        Child child =
            new Child(
                folder,
                Map.of("PATH", folder.toString()),
                Child.java(
                    Main.class,
                    words.replace("PORT", "" + own.getLocalPort()) + " --format PCMU"))) {
      child.expectExit(2);
      assertThat(child.err()).matches("rtpgen: cannot .* in.flac.*ffmpeg: it is not installed.*\n");
    }
    assertThat(Files.readAllBytes(flac)).isEqualTo(before);
  }

  @Test
  void aMissingFfmpegIsNamed() throws Exception {
    try (Child receiver =
        new Child(
            folder,
            Map.of("PATH", folder.toString()),
            Child.java(Main.class, RECEIVE + "--out out.wav"))) {
      receiver.expectExit(2);
      assertThat(receiver.err())
          .isEqualTo("rtpgen: cannot run ffmpeg: it is not installed, or not on the PATH\n");
    }
  }
}
