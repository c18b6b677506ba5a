package dev.rtpgen.cli.stream;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.cli.Cli;
import dev.rtpgen.cli.Main;
import dev.rtpgen.testing.Needs;
import dev.rtpgen.testing.Run;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code receive} does and says while a stream misbehaves. The test is the sender. */
class OperatorTest {
  @TempDir Path folder;
  @AutoClose final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
  private int port;
  private int sequence;

  OperatorTest() throws IOException {}

  private Child listening(Child receiver) throws Exception {
    port = Integer.parseInt(receiver.address().replaceAll(".*:", ""));
    return receiver;
  }

  private Child receive(String words) throws Exception {
    return listening(Child.rtpgen(folder, "receive --bind 127.0.0.1:0 " + words));
  }

  /**
   * Runs a command in this JVM, which is cheaper, until it has its ports. It ends at {@link
   * #sayBye}.
   */
  private FutureTask<Cli> start(String words, Path out) throws Exception {
    try (DatagramSocket free = new DatagramSocket(0, socket.getLocalAddress())) {
      port = free.getLocalPort();
    }
    Path capture = folder.resolve("pcap");
    String line =
        words
            + " --until-bye --duration 40 --bind 127.0.0.1:"
            + port
            + " --out "
            + out
            + " --pcap "
            + capture;
    FutureTask<Cli> command = new FutureTask<>(() -> Cli.run((Object[]) line.split(" ")));
    new Thread(command).start();
    while (!command.isDone() && !Files.exists(capture)) {
      Thread.sleep(10);
    }
    return command;
  }

  private void sayBye(FutureTask<Cli> command) throws Exception {
    byte[] bye = HexFormat.of().parseHex("80c900010000000781cb000100000007");
    socket.send(new DatagramPacket(bye, bye.length, socket.getLocalAddress(), port));
    assertWithMessage(command.get().err()).that(command.get().status()).isEqualTo(0);
  }

  private void send(int type, int timestamp, byte[] payload) throws IOException {
    ByteBuffer packet = ByteBuffer.allocate(12 + payload.length).put((byte) 0x80).put((byte) type);
    packet.putShort((short) sequence++).putInt(timestamp).putInt(7).put(payload);
    socket.send(new DatagramPacket(packet.array(), packet.limit(), socket.getLocalAddress(), port));
  }

  /** Sends apt-X in real time until the condition holds. */
  private void sendAptxUntil(Child receiver, Child.Condition condition) throws Exception {
    receiver.await(
        () -> {
          send(96, 480 * sequence, new byte[480]);
          return condition.holds();
        });
  }

  private static void stop(Child receiver) throws Exception {
    receiver.process.destroy();
    receiver.expectExit(0);
  }

  @Test
  void aCallThatSwitchesFormatPressesAKeyAndPausesIsRecordedWholeAndExplained() throws Exception {
    Files.writeString(
        folder.resolve("sdp"),
        "c=IN IP4 127.0.0.1\nm=audio 5004 RTP/AVP 0 8 101\na=rtpmap:101 telephone-event/8000\n");
    String options = "--dscp AF41 --socket-buffer 1000000000 --warn-stopped 0.3 --verbose --json";
    try (Child receiver = receive("--sdp sdp --out out.wav --jitter-buffer 2000 " + options)) {
      assertThat(Run.peer("ss", "-uan", "--tos", "sport = " + port).out())
          .containsMatch("t(os|class):0x88");
      for (int i = 0; i < 10; i++) {
        send(0, 160 * i, new byte[160]);
      }
      // Key 5 for 100 ms, whose last packet is sent three times.
      for (String event : List.of("050a00a0", "058a0320", "058a0320", "058a0320")) {
        send(101, 1600, HexFormat.of().parseHex(event));
      }
      receiver.await(() -> receiver.err().contains("stopped"));
      sequence++;
      for (int i = 20; i < 30; i++) {
        send(8, 160 * i, new byte[160]);
      }
      receiver.await(() -> receiver.err().contains("0x00000007 sends payload type 8"));
      receiver.await(() -> Files.size(folder.resolve("out.wav")) == Tones.HEADER_BYTES + 2 * 4800);
      stop(receiver);
      assertThat(receiver.err().split("key 5 pressed for 100 ms", -1)).hasLength(2);
      assertThat(receiver.err()).contains("24 packets, 1 missing (4.0%)");
      assertThat(receiver.err()).containsMatch("warning: .*buffer");
      assertThat(((Map<?, ?>) Cli.parseJson(receiver.out())).get("keys")).isEqualTo(List.of("5"));
    }
  }

  @Test
  void l24ThatIsTakenForL16IsNamed() throws Exception {
    FutureTask<Cli> receiver =
        start("receive --format L16/48000/2 --rtcp-mux", folder.resolve("out.wav"));
    while (sequence < 100) {
      send(96, 48 * sequence, new byte[48 * 6]);
    }
    sayBye(receiver);
    assertThat(receiver.get().err()).contains("L24/48000/2");
  }

  /** Half a second of Opus, and then of the other format. The WAV has the chosen format's sound. */
  @ParameterizedTest
  @CsvSource({"18, 20, ''", "18, 20, ' --reopen'", "0, 160, ' --reopen'"})
  void soundFollowsASwitchFromOpus(int type, int size, String options) throws Exception {
    Needs.program("ffmpeg");
    Path sdp =
        Files.writeString(
            folder.resolve("sdp"),
            "c=IN IP4 127.0.0.1\nm=audio 5004 RTP/AVP 111 %s\na=rtpmap:111 opus/48000/2\na=rtcp-mux\n"
                .formatted(type));
    Path wav = folder.resolve("out.wav");
    FutureTask<Cli> receiver = start("receive --sdp " + sdp + options, wav);
    while (sequence < 25) {
      send(111, 960 * sequence, HexFormat.of().parseHex("f8fffe"));
    }
    while (sequence < 50) {
      send(type, 20_000 + 160 * sequence, new byte[size]);
    }
    sayBye(receiver);
    assertThat(receiver.get().err()).doesNotContain("warning");
    assertThat((Files.size(wav) - Tones.HEADER_BYTES) / (48000.0 * 4)).isAtLeast(0.99);
  }

  @Test
  void aLinkRepliesToWhereItsPeerSendsFrom() throws Exception {
    Path in = Files.write(folder.resolve("in"), new byte[8000 * 40]);
    try (DatagramSocket stated = new DatagramSocket(0, socket.getLocalAddress())) {
      String options = "--format PCMU --rtcp-mux --reply-to-source --live-out --in " + in;
      FutureTask<Cli> link =
          start(
              "link " + options + " --to 127.0.0.1:" + stated.getLocalPort(),
              folder.resolve("out"));
      DatagramPacket packet = new DatagramPacket(new byte[1500], 1500);
      stated.setSoTimeout(30_000);
      stated.receive(packet);
      while (sequence < 3) {
        send(0, 160 * sequence, new byte[160]);
      }
      socket.setSoTimeout(30_000);
      socket.receive(packet);
      assertThat(packet.getPort()).isEqualTo(port);
      sayBye(link);
    }
  }

  @Test
  void aTransportStreamNeedsNoDescriptionAndItsFaultsAreSummedUp() throws Exception {
    Path in = folder.resolve("in.ts");
    Run.peer("ffmpeg", "-f", "lavfi", "-i", "testsrc=d=0.4", in.toString());
    try (Child receiver =
        receive("--format MP2T --out out.ts --until-bye --json --roll-over 999999999")) {
      Cli sent = Cli.run("send", "--in", in, "--to", "127.0.0.1:" + port, "--drop", "20");
      assertThat(sent.out()).contains("RTP/AVP 33");
      receiver.expectExit(0);
      assertThat(receiver.err()).containsMatch("transport stream: .*continuity error");
      assertThat(receiver.out()).contains("transport_stream");
    }
    assertThat(String.join(" ", folder.toFile().list())).containsMatch("out-\\d{8}T\\d{6}Z\\.ts");
  }

  @Test
  void aUsersFramesCrossFromFrameFileToFrameFile() throws Exception {
    Path schema =
        Files.writeString(
            folder.resolve("own.rtpdl"),
            """
            package com.example;
            struct Part { first: bool; reserved u7; data: bytes[..]; }
            payload Own "video/own" { body Part; frame { piece data first if first last if marker; } }
            """);
    ByteBuffer file =
        ByteBuffer.allocate(23 + 2 * 5012).put("RTPF\0\1\0\17video own/90000".getBytes(UTF_8));
    for (long time : new long[] {0, 3000}) {
      byte[] frame = new byte[5000];
      new Random(time).nextBytes(frame);
      file.putInt(frame.length).putLong(1L << 63 | time).put(frame);
    }
    Path in = Files.write(folder.resolve("in"), file.array());
    FutureTask<Cli> receiver =
        start(
            "receive --format own/90000 --rtcp-mux --schema " + schema,
            folder.resolve("out.frames"));
    Cli sent =
        Cli.run("send", "--schema", schema, "--in", in, "--rtcp-mux", "--to", "127.0.0.1:" + port);
    assertThat(sent.err()).contains("sent 8 packets");
    assertThat(receiver.get().status()).isEqualTo(0);
    assertThat(Files.mismatch(in, folder.resolve("out.frames"))).isEqualTo(-1);
  }

  @Test
  void aReceiverWhoseKeyFitsNothingFailsAndKeepsItsFile() throws Exception {
    Cli offer = Cli.run("send", "--format", "PCMU", "--to", "127.0.0.1", "--srtp", "--dry-run");
    Files.writeString(folder.resolve("sdp"), offer.out());
    Path wav = Files.writeString(folder.resolve("out.wav"), "an earlier recording");
    try (Child receiver = receive("--sdp sdp --out out.wav")) {
      receiver.await(
          () -> {
            send(0, 160 * sequence, new byte[160]);
            return receiver.err().contains("warning");
          });
      receiver.process.destroy();
      receiver.expectExit(1);
      assertThat(receiver.err()).contains("no packet was authentic");
    }
    assertThat(Files.readString(wav)).isEqualTo("an earlier recording");
  }

  @Test
  void aCodecThatDiesIsStartedAgainAndTheRecordingGoesOn() throws Exception {
    Needs.program("ffmpeg");
    Path wav = folder.resolve("out.wav");
    try (Child receiver = receive(Tones.APTX + " --out out.wav --reopen")) {
      sendAptxUntil(receiver, () -> wav.toFile().length() > 50_000);
      receiver.process.children().forEach(ProcessHandle::destroyForcibly);
      sendAptxUntil(receiver, () -> receiver.err().contains("opening it again"));
      long before = Files.size(wav);
      sendAptxUntil(
          receiver,
          () -> receiver.err().contains("ffmpeg works again") && Files.size(wav) > before);
      stop(receiver);
    }
  }

  /** The programs are hidden in a mount namespace of the test's own. */
  @ParameterizedTest
  @ValueSource(strings = {"setsid", "setsid perl"})
  void ctrlCSparesTheCodecWithout(String hidden) throws Exception {
    Needs.program("ffmpeg");
    List<String> command = new ArrayList<>(List.of("setsid", "env", "--default-signal=INT"));
    String flags = System.getProperty("user.name").equals("root") ? "-m" : "-rm";
    if (Run.of(new ProcessBuilder(Needs.program("unshare").toString(), flags, "true")).status()
        != 0) {
      throw Needs.missing("this user cannot make a mount namespace");
    }
    String hide =
        "for p in " + hidden + "; do mount --bind /dev/null /usr/bin/$p; done; exec \"$@\"";
    command.addAll(List.of("unshare", flags, "sh", "-ec", hide, "sh"));
    command.addAll(
        Child.java(Main.class, "receive --bind 127.0.0.1:0 --out out.wav --json " + Tones.APTX));
    Path wav = folder.resolve("out.wav");
    try (Child receiver = listening(new Child(folder, Map.of(), command))) {
      sendAptxUntil(receiver, () -> Files.size(wav) > 10_000);
      Run.peer("sh", "-c", "kill -INT -" + receiver.process.pid());
      receiver.expectExit(0);
      long bytes = (Long) ((Map<?, ?>) Cli.parseJson(receiver.out())).get("bytes_received");
      assertThat(Files.size(wav)).isEqualTo(Tones.HEADER_BYTES + 4 * bytes);
    }
  }
}
