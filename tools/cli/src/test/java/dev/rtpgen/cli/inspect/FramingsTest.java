package dev.rtpgen.cli.inspect;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.cli.inspect.Call.PCMA;
import static dev.rtpgen.cli.inspect.Call.each;
import static dev.rtpgen.cli.inspect.Call.hex;
import static dev.rtpgen.cli.inspect.Call.message;
import static dev.rtpgen.cli.inspect.Call.pcma;
import static dev.rtpgen.cli.inspect.Call.rtp;
import static dev.rtpgen.cli.inspect.Call.sdp;
import static dev.rtpgen.cli.inspect.Call.size;
import static dev.rtpgen.cli.inspect.Call.u16;
import static dev.rtpgen.cli.inspect.Call.u32;
import static dev.rtpgen.cli.inspect.Call.withTwoLost;

import dev.rtpgen.cli.Cli;
import dev.rtpgen.testing.Run;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** RTP inside tunnels, TURN and TCP, and SDP from SAP and BUNDLE. */
class FramingsTest {
  private static final String STUN = "2112a442 000102030405060708090a0b";

  /** 192.0.2.2:5004, XORed with the cookie. */
  private static final String PEER = "0012 0008 0001 329e e112a640";

  private static String framed(String framing, String packet) {
    String padding = "00".repeat(-size(packet) & 3);
    return switch (framing) {
      case "interleaved" -> "2400" + u16(size(packet)) + packet;
      case "RFC 4571" -> u16(size(packet)) + packet;
      case "ChannelData" -> "4001" + u16(size(packet)) + packet + padding;
      default ->
          framing
              + u16(size(packet + padding) + 16L)
              + STUN
              + PEER
              + "0013"
              + u16(size(packet))
              + packet
              + padding;
    };
  }

  private static void hasTheCall(Call call, String carrier) {
    assertThat(call.stream())
        .containsAtLeast(
            "encoding",
            "PCMA",
            "packets",
            48L,
            "lost",
            2L,
            "carrier",
            carrier,
            "violations",
            List.of());
  }

  @Test
  void aTunnelIsOpenedAndEveryFrameIsCountedOnce() {
    Call call =
        new Call()
            .signal(PCMA)
            .ip(1, "0800", 99)
            .ip(50, "00", 99)
            .udp(9, 4500, "00")
            .udp(9, 53, "00");
    call.tcp(1, 80, 0, hex("GET / HTTP/1.1")).tcp(1, 80, 14, "");
    String headers =
        "08000000 00002a00 020000000001 020000000002 0800 450000c8 00000000 40110000 c0000201 c0000202 138c138c 00b40000";
    withTwoLost().forEach(n -> call.at(20.0 * n).udp(999, 4789, headers + pcma(n)));
    hasTheCall(call, "VXLAN");
    Cli result = call.json();
    assertThat(result.json("frames")).isEqualTo(56L);
    assertThat((Map<?, ?>) result.json("frame_kinds"))
        .containsExactly(
            "RTP",
            48L,
            "signalling",
            2L,
            "ICMP",
            1L,
            "IPsec ESP",
            1L,
            "IPsec in UDP",
            1L,
            "other UDP",
            1L,
            "other TCP",
            1L,
            "TCP without data",
            1L);
    assertThat(result.err()).contains("cannot open IPsec ESP");
    assertThat(result.err()).contains("cannot open IPsec in UDP");
  }

  /** 0016 is a Send indication, and 0017 a Data indication. */
  @ParameterizedTest
  @ValueSource(strings = {"ChannelData", "0016", "0017"})
  void turnIsOpened(String framing) {
    Call call = new Call();
    withTwoLost().forEach(n -> call.at(20.0 * n).udp(7000, 3478, framed(framing, pcma(n))));
    hasTheCall(call, "TURN");
  }

  @Test
  void thePeerOfAChannelLeadsToItsSdp() {
    Call call = new Call().answer("m=audio 5004 RTP/AVP 96\r\na=rtpmap:96 L16/8000\r\n");
    call.udp(7000, 3478, "0009 0014" + STUN + "000c 0004 40010000" + PEER);
    withTwoLost()
        .forEach(
            n ->
                call.udp(
                    7000, 3478, framed("ChannelData", rtp("8060", n, 5L * n) + "00".repeat(10))));
    assertThat(call.stream()).containsAtLeast("encoding", "L16", "violations", List.of());
  }

  /**
   * The capture begins inside a packet, the sequence numbers wrap, and segments come twice and
   * late.
   */
  @ParameterizedTest
  @CsvSource({
    "interleaved, RTSP, 1000",
    "interleaved, RTSP, 7",
    "RFC 4571, TCP, 100",
    "RFC 4571, TCP, 1",
    "ChannelData, TURN, 333",
    "0017, TURN, 90"
  })
  void tcpIsReassembled(String framing, String carrier, int segmentSize) {
    String data =
        ("d5".repeat(33)
                + withTwoLost()
                    .mapToObj(n -> framed(framing, pcma(n)))
                    .collect(Collectors.joining()))
            .replace(" ", "");
    List<Integer> starts = new ArrayList<>();
    for (int at = 0; at < size(data); at += segmentSize) {
      starts.add(at);
    }
    Collections.swap(starts, starts.size() / 2, starts.size() / 2 + 2);
    starts.add(5, starts.get(2));
    Call call = new Call();
    for (int at : starts) {
      call.at(at / 9.0)
          .tcp(
              554,
              40000,
              0xfffff000L + at,
              data.substring(2 * at, Math.min(data.length(), 2 * (at + segmentSize))));
    }
    hasTheCall(call, carrier);
  }

  @Test
  void aSegmentThatTheCaptureMissedIsSaidAndLaterOnesKeepTheirTimes() {
    Call call = new Call();
    withTwoLost()
        .forEach(n -> call.at(20.0 * n).tcp(7000, 7002, 174L * n, framed("RFC 4571", pcma(n))));
    hasTheCall(call, "TCP");
    assertThat(call.stream()).containsEntry("max_jitter_ms", 0.0);
    assertThat(call.json().err()).contains("the capture lacks TCP data in 1 place");
  }

  @Test
  void packetsCutByASnapLengthCountOnTcpToo() {
    Call call = new Call();
    for (int n = 0; n < 10; n++) {
      call.at(20.0 * n).tcp(554, 7002, 176L * n, framed("interleaved", pcma(n)), 96);
    }
    assertThat(call.stream()).containsAtLeast("packets", 10L, "cut_packets", 10L, "bytes", 1720L);
  }

  @Test
  void otherTcpGivesNoStream() {
    Call call = new Call();
    Random random = new Random(1);
    byte[] noise = new byte[1400];
    for (int i = 0; i < 600; i++) {
      random.nextBytes(noise);
      call.tcp(
          443,
          1000 + i % 20,
          1400L * (i / 20),
          i % 7 == 0 ? "80".repeat(1400) : HexFormat.of().formatHex(noise));
    }
    assertThat(call.json().json("frame_kinds")).isEqualTo(Map.of("other TCP", 600L));
  }

  @Test
  void eachRtspChannelHasItsTrackAndTsharkCountsTheSame(@TempDir Path folder) throws IOException {
    String tracks =
        "m=audio 0 RTP/AVP 96\r\na=rtpmap:96 L16/8000\r\na=control:a\r\nm=video 0 RTP/AVP 96\r\na=rtpmap:96 H264/90000\r\na=control:v\r\n";
    Call call = new Call();
    long[] sent = new long[2];
    BiConsumer<Boolean, String> send =
        (fromServer, data) -> {
          int side = fromServer ? 1 : 0;
          (fromServer ? call.back() : call)
              .tcp(fromServer ? 554 : 7000, fromServer ? 7000 : 554, sent[side], data);
          sent[side] += size(data);
        };
    send.accept(true, message("RTSP/1.0 200 OK\r\nCSeq: 1", sdp("0.0.0.0", tracks)));
    for (int track = 0; track < 2; track++) {
      String rest =
          "\r\nCSeq: "
              + (2 + track)
              + "\r\nTransport: RTP/AVP/TCP;unicast;interleaved="
              + 2 * track
              + "-"
              + (2 * track + 1);
      send.accept(
          false, message("SETUP rtsp://camera/" + "av".charAt(track) + " RTSP/1.0" + rest, ""));
      send.accept(true, message("RTSP/1.0 200 OK" + rest, ""));
    }
    for (int n = 0; n < 20; n++) {
      call.at(n);
      // Some cameras give both tracks one SSRC.
      send.accept(
          true,
          "2400001c"
              + rtp("8060", n, 8L * n)
              + "00".repeat(16)
              + "2402000e"
              + rtp("80e0", n, 90L * n)
              + "419a");
      if (n == 9) {
        send.accept(true, message("RTSP/1.0 200 OK\r\nCSeq: 4", ""));
      }
    }
    Object report = call.json().json();
    assertThat(each(report, "streams", "encoding")).containsExactly("L16", "H264").inOrder();
    assertThat(each(report, "streams", "packets")).containsExactly(20L, 20L);
    Path file = Files.write(folder.resolve("rtsp.pcap"), call.bytes());
    String theirs =
        Run.peer("tshark", "-r", file.toString(), "-Y", "rtp", "-T", "fields", "-e", "rtp.seq")
            .out();
    assertThat(theirs.strip().split("[,\n]", -1)).hasLength(40);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void sapNamesAStreamThatBeganBeforeIt(boolean compressed) throws IOException {
    ByteArrayOutputStream payload = new ByteArrayOutputStream();
    try (OutputStream out = compressed ? new DeflaterOutputStream(payload) : payload) {
      out.write(
          Call.bytes(
              hex(
                  "application/sdp\0"
                      + sdp(
                          "192.0.2.2", "m=audio 5004 RTP/AVP 97\r\na=rtpmap:97 L24/48000/2\r\n"))));
    }
    Call call = new Call();
    for (int n = 0; n < 30; n++) {
      call.at(n).udp(rtp("8061", n, 48L * n) + "00".repeat(288));
      if (n % 10 == 5) {
        call.udp(
            9875,
            9875,
            (compressed ? "21" : "20")
                + "000001 c0000201"
                + HexFormat.of().formatHex(payload.toByteArray()));
      }
    }
    assertThat(call.stream())
        .containsAtLeast("encodings", List.of("L24"), "packets", 30L, "events", List.of());
  }

  @Test
  void aBundleOnlySectionIsFoundOnTheBundlesPort() {
    Call call =
        new Call()
            .signal(
                "a=group:BUNDLE a v\r\n"
                    + PCMA
                    + "a=mid:a\r\n"
                    + "m=video 0 RTP/AVPF 96\r\na=bundle-only\r\na=mid:v\r\na=rtpmap:96 H264/90000\r\n");
    for (int n = 0; n < 5; n++) {
      call.at(40.0 * n).udp("80e0" + u16(n) + u32(3600L * n) + "33330003 419a");
    }
    assertThat(call.stream()).containsAtLeast("encoding", "H264", "violations", List.of());
  }
}
