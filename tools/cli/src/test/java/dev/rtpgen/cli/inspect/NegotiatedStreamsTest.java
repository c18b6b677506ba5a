package dev.rtpgen.cli.inspect;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.rtpgen.cli.Cli;
import dev.rtpgen.testing.Needs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NegotiatedStreamsTest {
  private static final String APTX =
      "v=0\r\nc=IN IP4 127.0.0.2\r\nm=audio 5004 RTP/AVP 96\r\na=rtpmap:96 aptx/48000/2\r\na=fmtp:96 variant=standard; bitresolution=16\r\n";
  private static final String TETRA =
      "v=0\r\nc=IN IP4 127.0.0.2\r\nm=audio 5004 RTP/AVP 96\r\na=rtpmap:96 TETRA/8000\r\n";
  private static final String BLOCKS = "00010002".repeat(5);

  @TempDir Path folder;

  private static String hex(String text) {
    return HexFormat.of().formatHex(text.getBytes(ISO_8859_1));
  }

  private static String message(String head, String type, String body) {
    return head
        + "\r\nContent-Type: "
        + type
        + "\r\nContent-Length: "
        + body.length()
        + "\r\n\r\n"
        + body;
  }

  private static String invite(String sdp) {
    return message("INVITE sip:b@example.com SIP/2.0", "application/sdp", sdp);
  }

  private static Traffic call(String invite) throws IOException {
    return new Traffic().send(5060, hex(invite));
  }

  /** Adds a packet of five stereo blocks, which last 20 ticks, for each timestamp. */
  private static Traffic packets(Traffic traffic, long... timestamps) throws IOException {
    for (int i = 0; i < timestamps.length; i++) {
      traffic.send(5004, Traffic.rtp("8060", i, timestamps[i], 7) + BLOCKS);
    }
    return traffic;
  }

  private static List<String> violations(Cli run) {
    return ((List<?>) run.json("streams", 0, "violations"))
        .stream()
            .map(Map.class::cast)
            .map(v -> v.get("severity") + " " + v.get("field") + ": " + v.get("message"))
            .toList();
  }

  @Test
  void baresipsCallIsNamedWithNoOptions() {
    Path capture = Needs.corpus("captures/baresip-aptx.pcap");
    Cli run = Cli.run("inspect", capture, "--json");
    assertThat(run.status()).isEqualTo(0);
    for (int stream = 0; stream < 2; stream++) {
      assertThat((Map<?, ?>) run.json("streams", stream))
          .containsAtLeast(
              "encoding",
              "aptx",
              "clock_rate",
              48000L,
              "channels",
              2L,
              "parameters",
              Map.of("variant", "standard", "bitresolution", 16L),
              "violations",
              List.of());
    }
    assertThat(Cli.run("inspect", capture).out())
        .contains("aptx, 48000 Hz, 2 channels, variant=standard, bitresolution=16");
  }

  @Test
  void rtspTracksAreFoundThoughAProxySetThemUp() {
    Cli run = Cli.run("inspect", Needs.corpus("captures/rtsp-quicktime-rtp.pcap"), "--json");
    Map<Object, Object> encodings = new HashMap<>();
    for (Object stream : (List<?>) run.json("streams")) {
      encodings.put(
          ((Map<?, ?>) stream).get("payload_types"), ((Map<?, ?>) stream).get("encoding"));
    }
    assertThat(encodings).containsExactly(List.of(96L), "X-QDM", List.of(97L), "X-SV3V-ES");
  }

  @Test
  void timestampsMayWrapAndPacketsMayBeLostRepeatedOrEmpty() throws IOException {
    Traffic traffic = packets(call(invite(APTX)), 4294967286L, 10, 30);
    traffic
        .send(5004, Traffic.rtp("8060", 2, 30, 7) + BLOCKS)
        .send(5004, Traffic.rtp("8060", 5, 90, 7) + BLOCKS);
    traffic
        .send(5004, Traffic.rtp("80e0", 6, 900, 7) + BLOCKS)
        .send(5004, Traffic.rtp("8060", 7, 920, 7));
    Cli run = traffic.inspect("--json");
    assertThat(run.json("streams", 0, "encoding")).isEqualTo("aptx");
    assertThat(violations(run)).isEmpty();
  }

  @Test
  void wrongStepsAreReported() throws IOException {
    Cli coded = packets(call(invite(APTX)), 0, 5, 10).inspect("--json");
    assertThat(violations(coded))
        .containsExactly("error timestamp: it advances by 5 after a payload of 20 ticks");
    assertThat(coded.status()).isEqualTo(1);
    assertThat(violations(packets(call(invite(APTX)), 0, 40, 80).inspect("--json")))
        .containsExactly(
            "warning timestamp: it advances by 40 after a payload of 20 ticks, and no marker tells of a silence",
            "error timestamp: it advances by 40 after a payload of 20 ticks, again");
  }

  @Test
  void aGivenFileComesBeforeTheCapture() throws IOException {
    Path wide =
        Files.writeString(
            folder.resolve("a.sdp"),
            APTX.replace("standard", "enhanced").replace("=16", "=24").replace("5004", "9"));
    Cli run = packets(call(invite(APTX)), 0, 20).inspect("--json", "--sdp", wide);
    assertThat(run.json("streams", 0, "parameters", "bitresolution")).isEqualTo(24L);
    assertThat(run.json("streams", 0, "violations", 0, "field").toString())
        .startsWith("payload.blocks");
    assertThat(run.json("streams", 0, "violations", 0, "count")).isEqualTo(2L);
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void faultsOfTheDescriptionAreSaidOnce() throws IOException {
    Cli run =
        packets(call(invite(APTX.replace("=16", "=24"))), 0, 20)
            .send(5004, Traffic.rtp("8061", 2, 40, 7) + "00")
            .inspect("--json");
    assertThat(violations(run))
        .containsExactly(
            "error sdp: the SDP of frame 1, line 5: variant=standard, bitresolution=24: standard apt-X is 16 bits only",
            "warning payload_type: the SDP of frame 1 has no payload type 97");
    assertThat(run.json("streams", 0, "violations", 0, "count")).isEqualTo(1L);
  }

  @Test
  void aLongPacketBreaksTheMaxptime() throws IOException {
    assertThat(
            violations(
                packets(call(invite(APTX + "a=maxptime:0.25\r\n")), 0, 20).inspect("--json")))
        .containsExactly("warning payload: it lasts 20 ticks, and the maxptime is 12");
  }

  @Test
  void aLaterOfferChangesTheFormat() throws IOException {
    Traffic traffic = packets(call(invite(APTX)), 0, 20).send(5060, hex(invite(TETRA)));
    Cli run =
        traffic
            .send(5004, Traffic.rtp("80e0", 2, 40, 7) + "80" + "00".repeat(19))
            .inspect("--json", "--packets");
    assertThat(run.json("packets", 0, "body", "blocks", 0)).isEqualTo(List.of(1L, 2L));
    assertThat(run.json("packets", 2, "body", "blocks", 0, "first")).isEqualTo(true);
    assertThat(violations(run)).isEmpty();
  }

  @Test
  void encryptedPayloadsAreNotChecked() throws IOException {
    Cli run = packets(call(invite(APTX.replace("RTP/AVP", "RTP/SAVP"))), 0, 1).inspect("--json");
    assertThat(run.json("streams", 0, "encrypted")).isEqualTo(true);
    assertThat(violations(run)).isEmpty();
  }

  @Test
  void readsMultipartBodiesAndCompactHeaders() throws IOException {
    String body =
        "--b\r\nContent-Type: application/isup\r\n\r\n\1\2\r\n--b\r\nContent-Type: application/sdp\r\n\r\n"
            + APTX
            + "--b--\r\n";
    String invite =
        "INVITE sip:b@example.com SIP/2.0\r\nc: multipart/mixed;\r\n boundary=\"b\"\r\n\r\n" + body;
    assertThat(packets(call(invite), 0).inspect("--json").json("streams", 0, "encoding"))
        .isEqualTo("aptx");
  }

  @Test
  void readsRtspThatIsSplitRepeatedAndReordered() throws IOException {
    String tracks =
        "v=0\r\nm=audio 0 RTP/AVP 96\r\na=rtpmap:96 x-one/8000\r\na=control:t1\r\nm=audio 0 RTP/AVP 96\r\na=rtpmap:96 x-two/8000\r\na=control:t2\r\n";
    String described = message("RTSP/1.0 200 OK\r\nCSeq: 1", "application/sdp", tracks);
    String setup =
        "SETUP rtsp://camera/a/t2 RTSP/1.0\r\nCSeq: 2\r\nTransport: RTP/AVP;unicast;client_port=5004-5005\r\n\r\n";
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(
        HexFormat.of().parseHex("a1b2c3d4000200040000000000000000" + "0000ffff00000065"));
    for (int[] part : new int[][] {{0, 40}, {0, 40}, {90, described.length()}, {40, 90}}) {
      frame(
          file,
          true,
          6,
          tcp(554, 40000, 1000 + part[0]) + hex(described.substring(part[0], part[1])));
    }
    frame(file, false, 6, tcp(40000, 554, 1) + hex(setup));
    for (int i = 0; i < 2; i++) {
      frame(file, true, 17, "1770138c00280000" + Traffic.rtp("8060", i, 20L * i, 7) + BLOCKS);
    }
    assertThat(
            Cli.runWithInput(file.toByteArray(), "inspect", "-", "--json")
                .json("streams", 0, "encoding"))
        .isEqualTo("x-two");
  }

  private static String tcp(int from, int to, int sequence) {
    return String.format(Locale.ROOT, "%04x%04x%08x000000005018ffff00000000", from, to, sequence);
  }

  private static void frame(
      ByteArrayOutputStream file, boolean fromServer, int protocol, String payload) {
    int size = 20 + payload.length() / 2;
    String hosts = fromServer ? "c0000201c0000202" : "c0000202c0000201";
    String headers =
        String.format(
            Locale.ROOT, "%016x%08x%08x4500%04x0000000040%02x0000", 0, size, size, size, protocol);
    file.writeBytes(HexFormat.of().parseHex(headers + hosts + payload));
  }
}
