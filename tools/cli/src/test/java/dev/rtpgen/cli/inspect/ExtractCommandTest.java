package dev.rtpgen.cli.inspect;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.cli.inspect.Call.PCMA;
import static dev.rtpgen.cli.inspect.Call.pcma;
import static dev.rtpgen.cli.inspect.Call.rtp;
import static dev.rtpgen.cli.inspect.Call.u16;
import static dev.rtpgen.cli.inspect.Call.u32;

import com.google.common.collect.Range;
import dev.rtpgen.cli.Cli;
import dev.rtpgen.core.sdp.attribute.Crypto;
import dev.rtpgen.rtp.srtp.SrtpSender;
import dev.rtpgen.testing.DocSamples;
import dev.rtpgen.testing.Needs;
import dev.rtpgen.testing.Run;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExtractCommandTest {
  private static final String L16 = "m=audio 5004 RTP/AVP 96\r\na=rtpmap:96 L16/8000\r\n";
  @TempDir Path folder;

  /** Two samples, which are the packet's number and its negative. */
  private static String numbered(int sequence, int number) {
    return rtp("8060", sequence, 2L * number) + u16(number) + u16(-number);
  }

  /** The samples as ffmpeg decodes them, in mono. */
  private short[] samples(Path file) throws IOException {
    Path raw = folder.resolve("decoded.pcm");
    Run.peer(
        "ffmpeg",
        "-v",
        "error",
        "-y",
        "-i",
        file.toString(),
        "-af",
        "pan=mono|c0=c0",
        "-f",
        "s16le",
        raw.toString());
    ShortBuffer all =
        ByteBuffer.wrap(Files.readAllBytes(raw)).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
    short[] samples = new short[all.remaining()];
    all.get(samples);
    return samples;
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  /** With the SDP last, the capture has to be read twice. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void soundIsPutInOrderAndItsGapsAreFilled(boolean sdpComesLate) throws IOException {
    Call call = sdpComesLate ? new Call() : new Call().signal(L16);
    for (int n : new int[] {2, 1, 3, 3, 6, 5}) {
      call.udp(numbered(65533 + n, n));
    }
    // The sender restarts its sequence numbers.
    call.signal(L16).udp(numbered(30_000, 7)).udp(numbered(30_001, 8));
    Path out = Files.writeString(folder.resolve("call.wav"), "earlier");
    Cli result = call.run("extract", "--out", out);
    assertThat(result.out()).contains("L16, captured over 0.00 s, 1 packet missing");
    assertThat(result.err()).contains("replaced the existing");
    assertThat(names(folder)).containsExactly("call.wav");
    assertThat(samples(out))
        .isEqualTo(new short[] {1, -1, 2, -2, 3, -3, 0, 0, 5, -5, 6, -6, 7, -7, 8, -8});
  }

  @Test
  void aFrameOfWhichNothingIsUsableCountsAsDamaged() throws IOException {
    Call call =
        new Call()
            .signal(
                "m=video 5004 RTP/AVP 96\r\na=rtpmap:96 H264/90000\r\na=fmtp:96 packetization-mode=1\r\n");
    // Whole pictures, but the second has only the last piece of its FU-A.
    call.udp(rtp("80e0", 1, 0) + "6588aa").udp(rtp("80e0", 3, 3000) + "7c45bb");
    call.udp(rtp("80e0", 4, 6000) + "6588cc").udp(rtp("80e0", 5, 9000) + "6588dd");

    assertThat(call.run("extract", "--out", folder.resolve("a.h264")).out())
        .contains("1 damaged frame left out");
  }

  @Test
  void anOutageKeepsItsLength() throws IOException {
    Call call = new Call().signal(PCMA);
    IntStream.range(0, 3600)
        .filter(n -> n < 50 || n >= 3550)
        .forEach(n -> call.at(20.0 * n).udp(pcma(n)));
    assertThat(call.run("extract", "--out", folder.resolve("a.wav")).out())
        .contains("70.0 s of gaps filled");
    assertThat(samples(folder.resolve("a.wav"))).hasLength(3600 * 160);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ulpfec", "rtx"})
  void protectionThatIsLeftOutIsCounted(String encoding) throws IOException {
    String fmtp = encoding.equals("rtx") ? "a=fmtp:97 apt=8\r\n" : "";
    Call call =
        new Call()
            .signal("m=audio 5004 RTP/AVP 8 97\r\na=rtpmap:97 " + encoding + "/8000\r\n" + fmtp);
    for (int n = 0; n < 10; n++) {
      call.at(20.0 * n).udp(n < 7 ? pcma(n) : rtp("8061", n, 160L * n) + "08" + "d5".repeat(160));
    }
    assertThat(call.run("extract", "--out", folder.resolve("a.wav")).out())
        .contains("3 " + encoding + " packets left out");
  }

  /** A folder is written in a second reading. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theSoundInsideRedIsExtracted(boolean toFolder) throws IOException {
    Call call = new Call().signal(L16.replace("AVP 96", "AVP 97 96") + "a=rtpmap:97 red/8000\r\n");
    for (int n : new int[] {1, 2, 4}) {
      call.udp(rtp("8061", n, 2L * n) + "e0000804 60" + u16(n - 1) + u16(1 - n) + u16(n) + u16(-n));
    }
    Path file = folder.resolve("0x11110001.wav");
    assertThat(call.run("extract", "--out", toFolder ? folder : file).out())
        .contains("L16, captured over 0.00 s, 1 packet missing (RED's copies are not used)");
    assertThat(samples(file)).isEqualTo(new short[] {1, -1, 2, -2, 0, 0, 4, -4});
  }

  @Test
  void timeLostAtAChangeOfClockRateIsStated() throws IOException {
    Call call = new Call().signal("m=audio 5004 RTP/AVP 8 96\r\na=rtpmap:96 L16/16000\r\n");
    IntStream.range(0, 6).forEach(n -> call.at(20.0 * n).udp(pcma(n)));
    call.at(600).udp(rtp("8060", 6, 9600) + "0000".repeat(320));
    assertThat(call.run("extract", "--out", folder.resolve("a.wav")).out())
        .contains("500 ms between packets not filled at 1 clock rate change");
  }

  @Test
  void srtpIsDecryptedAndWithoutItsKeyNothingIsTouched() throws IOException {
    String key = "1 AES_CM_128_HMAC_SHA1_80 inline:" + "AB".repeat(20);
    SrtpSender sender = new SrtpSender(Crypto.parse(key));
    Call call = new Call().signal(L16.replace("AVP", "SAVP"));
    for (int n = 1; n < 3; n++) {
      byte[] packet = Arrays.copyOf(Call.bytes(numbered(n, n)), 26);
      sender.protectRtp(packet, 0, 16);
      call.udp(HexFormat.of().formatHex(packet));
    }
    Path out = Files.writeString(folder.resolve("call.wav"), "earlier");
    Cli refused = call.run("extract", "--out", out);
    assertThat(refused.err()).contains("it is encrypted; give --sdp");
    assertThat(refused.status()).isEqualTo(1);
    assertThat(Files.readString(out)).isEqualTo("earlier");
    Path sdp =
        Files.writeString(
            folder.resolve("keys.sdp"),
            Call.sdp("192.0.2.1", L16.replace("AVP", "SAVP") + "a=crypto:" + key + "\r\n"));
    assertThat(call.run("extract", "--out", out, "--sdp", sdp).status()).isEqualTo(0);
    assertThat(samples(out)).isEqualTo(new short[] {1, -1, 2, -2});
  }

  @Test
  void severalStreamsGoToAFolder() throws IOException {
    Call call = new Call();
    for (int n = 0; n < 3; n++) {
      call.at(20.0 * n)
          .udp(9, 9, "8063" + u16(n) + u32(160L * n) + "00000007 00")
          .udp(9, 1234, "4701001" + n + "00".repeat(184));
      for (int port = 0; port < 20; port++) {
        call.udp(6000, 6000 + port, pcma(n));
      }
    }
    Cli result = call.run("extract", "--out", folder.resolve("all"));
    assertThat(names(folder.resolve("all"))).hasSize(21);
    assertThat(names(folder.resolve("all")))
        .containsAtLeast("0x11110001.wav", "0x11110001-20.wav", "port-1234.ts");
    assertThat(Files.size(folder.resolve("all/port-1234.ts"))).isEqualTo(3 * 188);
    assertThat(samples(folder.resolve("all/0x11110001-20.wav"))).hasLength(480);
    assertThat(result.err()).contains("no SDP names payload type 99");
    Path capture = Files.write(folder.resolve("call.pcap"), call.bytes());
    assertThat(Cli.run("extract", capture, "--ssrc", Call.SSRC, "--out", capture).status())
        .isEqualTo(2);
    assertThat(Files.readAllBytes(capture)).isEqualTo(call.bytes());
  }

  @Test
  void aUsersFormatIsExtractedToo() throws IOException {
    Path schema =
        Files.writeString(
            folder.resolve("talk.rtpdl"),
            """
            package com.example;
            struct Frames { frames: u16[..]; }
            payload Talk "audio/x-talk" { rate 8000; body Frames; unit frames lasts 20 ms; }
            """);
    Call call = new Call().signal(L16.replace("L16", "x-talk"));
    List.of(1, 2, 4).forEach(n -> call.udp(rtp("8060", n, 160L * n) + u16(n)));
    Path out = folder.resolve("talk.raw");
    assertThat(call.run("extract", "--out", out).err()).contains("there is no schema for x-talk");
    assertThat(call.run("extract", "--out", out, "--schema", schema).status()).isEqualTo(0);
    assertThat(Files.readAllBytes(out)).isEqualTo(Call.bytes("0001 0002 0000 0004"));
  }

  /**
   * tshark's marked packets say how many pictures there are. In the first capture, a malformed
   * STAP-A takes the parameter sets of 15 pictures with it.
   */
  @ParameterizedTest
  @CsvSource({
    "h264-webrtc.pcap, 126, H264/90000, h264, 15",
    "h264-video-only.pcap, 96, H264/90000, h264, 0",
    "vp8-webrtc.pcap, 96, VP8/90000, ivf, 0"
  })
  void realVideoIsDecodedByFfmpegWithEveryPicture(
      String name, String type, String encoding, String extension, int undecodable)
      throws IOException {
    String capture = Needs.corpus("captures/" + name).toString();
    String lines = DocSamples.in("docs/reference/inspect.md", "sdp").get(0);
    Path sdp =
        Files.writeString(
            folder.resolve("a.sdp"), lines.replace("96", type).replace("H264/90000", encoding));
    String out = folder.resolve("video." + extension).toString();
    assertThat(Cli.run("extract", capture, "--sdp", sdp, "--out", out).status()).isEqualTo(0);
    long pictures =
        Run.peer(
                "tshark",
                "-r",
                capture,
                "--enable-heuristic",
                "rtp_udp",
                "-Y",
                "rtp.marker == 1",
                "-T",
                "fields",
                "-e",
                "rtp.timestamp")
            .out()
            .lines()
            .distinct()
            .count();
    Run decoded =
        Run.peer(
            "ffmpeg", "-v", "error", "-i", out, "-fps_mode", "passthrough", "-f", "framecrc", "-");
    assertThat(decoded.err().isEmpty()).isEqualTo(undecodable == 0);
    assertThat(decoded.out().lines().filter(line -> !line.startsWith("#")).count())
        .isIn(Range.closed(pictures - undecodable, pictures));
  }

  @Test
  void realAmrKeepsItsLength() throws IOException {
    Path capture = Needs.corpus("captures/amr-nb-sll.pcap");
    Path sdp =
        Files.writeString(
            folder.resolve("a.sdp"),
            "m=audio 9 RTP/AVP 113 118\na=rtpmap:113 AMR/8000\na=rtpmap:118 AMR/8000\n");
    assertThat(Cli.run("extract", capture, "--sdp", sdp, "--out", folder.resolve("all")).status())
        .isEqualTo(0);
    Map<?, ?> first = (Map<?, ?>) Cli.run("inspect", capture, "--json").json("streams", 0);
    Path file = folder.resolve("all").resolve("0x" + u32((Long) first.get("ssrc")) + ".amr");
    // Each frame of an AMR file lasts 20 ms.
    String frames =
        Run.peer(
                "ffmpeg", "-v", "error", "-i", file.toString(), "-c", "copy", "-f", "framecrc", "-")
            .out();
    assertThat(0.02 * frames.lines().filter(line -> !line.startsWith("#")).count())
        .isWithin(0.3)
        .of((Double) first.get("duration_s"));
    assertThat(samples(file).length).isGreaterThan(8000);
  }

  @Test
  void baresipsToneIsHeard() throws IOException {
    assertThat(
            Cli.run(
                    "extract",
                    Needs.corpus("captures/baresip-aptx.pcap"),
                    "--out",
                    folder.resolve("all"))
                .status())
        .isEqualTo(0);
    assertThat(names(folder.resolve("all"))).hasSize(2);
    for (String name : names(folder.resolve("all"))) {
      short[] sound = samples(folder.resolve("all").resolve(name));
      long risesInOneSecond =
          IntStream.range(24_000, 72_000).filter(i -> sound[i - 1] < 0 && sound[i] >= 0).count();
      assertThat((double) risesInOneSecond).isWithin(2).of(440);
    }
  }
}
