package dev.rtpgen.fuzz;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.rtpgen.fuzz.Texts.lines;
import static dev.rtpgen.fuzz.Texts.stream;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.cli.InProcess;
import dev.rtpgen.core.sdp.SessionDescription;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The limits on SDP and captures, in a 64 MB heap. The timeout only ends a hang. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TrafficLimitsTest {
  private static final String PCAP = "a1b2c3d4 00020004 00000000 00000000 7fffffff 00000065";
  private static final String SECTION =
      "0a0d0d0a 0000001c 1a2b3c4d 00010000 ffffffffffffffff 0000001c";
  private static final int SOURCE_PORT = 36;
  private static final String MEDIA = "m=audio 5004 RTP/AVP 96\n";

  private static byte[] hex(String text) {
    return HexFormat.of().parseHex(text.replace(" ", ""));
  }

  private static InputStream text(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  private static InputStream capture(String header, int records, IntFunction<byte[]> record) {
    return stream(records + 1, i -> i == 0 ? hex(header) : record.apply(i - 1));
  }

  /** A pcap record with an IPv4 packet. */
  private static byte[] ip(int id, int fragment, byte[] payload) {
    int size = 20 + payload.length;
    ByteBuffer record = ByteBuffer.allocate(16 + size).putLong(0).putInt(size).putInt(size);
    record.putShort((short) 0x4500).putShort((short) size);
    record.putShort((short) id).putShort((short) fragment);
    return record.put(hex("40110000 7f000001 7f000002")).put(payload).array();
  }

  private static byte[] udp(byte[] payload) {
    ByteBuffer datagram = ByteBuffer.allocate(8 + payload.length).put(hex("138c 138c"));
    datagram.putShort((short) datagram.capacity()).putShort((short) 0);
    return ip(0, 0, datagram.put(payload).array());
  }

  private static byte[] rtp(int type, int ssrc, int sequence, byte[] payload) {
    ByteBuffer packet = ByteBuffer.allocate(12 + payload.length).put((byte) 0x80).put((byte) type);
    packet.putShort((short) sequence).putInt(160 * sequence).putInt(ssrc);
    return udp(packet.put(payload).array());
  }

  private static void says(String message, InputStream in, String... command) {
    InProcess run = InProcess.run(in, command);
    assertThat(run.err() + run.out()).contains(message);
    assertThat(run.err()).doesNotContainMatch("internal error|too deeply|out of memory");
  }

  @Test
  void endlessInput() {
    IntFunction<byte[]> spaces = i -> " ".repeat(4096).getBytes(UTF_8);
    says("262144 characters", stream(Integer.MAX_VALUE, spaces), "sdp", "check", "-");
    says("8388608 bytes", stream(Integer.MAX_VALUE, spaces), "fmt", "-");
    says("8388608 bytes", stream(Integer.MAX_VALUE, spaces), "decode", "RtpPacket", "--file", "-");
  }

  @Test
  void mediaSections() {
    says("1024 media sections", text(MEDIA.repeat(10_000)), "sdp", "check", "-");
  }

  private static String withFecGroups(int count) {
    return "v=0\n"
        + "a=group:FEC a b\n".repeat(count - 1)
        + "a=group:FEC a c\n"
        + (MEDIA + "a=mid:a\n" + MEDIA + "a=mid:b\n" + MEDIA + "a=mid:c\n");
  }

  @ParameterizedTest
  @CsvSource({"1024, 2, false", "1025, 1, true", "16000, 1, true"})
  void fecGroups(int groups, int partners, boolean refused) {
    String sdp = withFecGroups(groups);
    assertThat(SessionDescription.parse(sdp).media().get(0).fecGroup()).hasSize(partners);
    String report = InProcess.run(text(sdp), "sdp", "check", "-").out();
    assertWithMessage(report)
        .that(report.lines().anyMatch(line -> line.matches(".*1026.*more than 1024 FEC groups.*")))
        .isEqualTo(refused);
  }

  @Test
  void rtcpXrTokens() {
    String sdp = "v=0\na=rtcp-xr:" + "x ".repeat(100_000) + "\n" + MEDIA.repeat(1024);
    says("more than 4096 characters", text(sdp), "sdp", "answer", "-");
  }

  @Test
  void elementsOfAParameter() {
    String fmtp =
        "variant=standard; bitresolution=16; embedded-aux-channels=1" + ",1".repeat(9_999);
    says(
        "at most 256 elements",
        text(MEDIA + "a=rtpmap:96 aptx/48000/2\na=fmtp:96 " + fmtp),
        "sdp",
        "check",
        "-");
  }

  /** Each is as much work as a description can ask for, and is read to its end. */
  @ParameterizedTest
  @ValueSource(
      strings = {"junk", "parameters", "tokens", "types", "shared tokens", "groups", "pairs"})
  void theLongestDescription(String kind) {
    String sdp =
        switch (kind) {
          case "junk" -> "v=0\n" + "?\n".repeat(130_000);
          case "parameters" ->
              MEDIA + "a=rtpmap:96 aptx/48000\na=fmtp:96 " + lines(36_000, "p#;").replace("\n", "");
          case "tokens" -> MEDIA + "a=rtcp-xr:" + "rcvr-rtt ".repeat(29_000);
          case "types" ->
              ("m=audio 1 RTP/AVP " + lines(128, "# ").replace("\n", "") + "\n").repeat(600);
          case "shared tokens" ->
              "v=0\na=rtcp-xr:" + "rcvr-rtt=all ".repeat(300) + "\n" + MEDIA.repeat(1024);
          case "groups" ->
              ("v=0\nc=IN IP4 239.0.0.1/1\n" + "b=A:1\n".repeat(35_000))
                  + "m=audio 5004 RTP/AVP 0\n".repeat(1024);
          default ->
              (MEDIA
                      + "a=rtpmap:96 aptx/48000/2\na=fmtp:96 variant=standard; bitresolution=16;"
                      + (" stereo-channel-pairs=" + "{1,2},".repeat(255) + "{1,2};")
                      + (" embedded-autosync-channels=" + "2,".repeat(255) + "1\n"))
                  .repeat(115);
        };
    for (String command : new String[] {"check", "answer"}) {
      InProcess run = InProcess.run(text(sdp), "sdp", command, "-");
      assertWithMessage("%s: %s", command, run.err().lines().limit(1).toList())
          .that(run.status())
          .isAtMost(1);
    }
  }

  @Test
  void recordSize() {
    says(
        "1048576",
        capture(PCAP, 1, i -> hex("0000000000000000 7ffffff0 7ffffff0")),
        "inspect",
        "-");
    String packetBlock = "00000006 7ffffff0" + "00".repeat(64);
    says("1048576", capture(SECTION, 1, i -> hex(packetBlock)), "inspect", "-");
  }

  @Test
  void interfaces() {
    byte[] block = hex("00000001 00000014 00650000 00000000 00000014");
    says("65536 interfaces", capture(SECTION, Integer.MAX_VALUE - 1, i -> block), "inspect", "-");
  }

  @Test
  void pendingFragments() {
    int lastPlace = 0x2000 | 8000;
    says(
        "the limit of 128 unfinished packets",
        capture(PCAP, 50_000, i -> ip(i, lastPlace, new byte[8])),
        "inspect",
        "-");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 33})
  void streams(int payloadType) {
    byte[] payload = hex("47010010" + "ff".repeat(184));
    says(
        "the limit of 10000 RTP streams",
        capture(PCAP, 24_000, i -> rtp(payloadType, i / 2, i % 2, payload)),
        "inspect",
        "-");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void programIdentifiers(boolean inRtp) {
    IntFunction<byte[]> record =
        i -> {
          int stream = i / 1000;
          ByteBuffer packets = ByteBuffer.allocate(7 * 188);
          for (int n = 0; n < 7; n++) {
            packets.putInt(188 * n, 0x47000010 | (32 + 7 * (i % 1000) + n) << 8);
          }
          byte[] bytes = inRtp ? rtp(33, stream, i % 1000, packets.array()) : udp(packets.array());
          bytes[SOURCE_PORT] = (byte) stream;
          return bytes;
        };
    says("the limit of 16 MiB for measuring", capture(PCAP, 40_000, record), "inspect", "-");
  }

  @Test
  void rtcpSenders() {
    says(
        "the limit of 10000 RTCP senders",
        capture(PCAP, 30_000, i -> udp(hex("80c90001" + HexFormat.of().toHexDigits(i)))),
        "inspect",
        "-");
  }

  @Test
  void aDatagramOfTheMostPackets() {
    // 8,000 padded BYE packets, each of which breaks a rule.
    byte[] compound = udp(hex("80c90001 00000001" + "a0cb0001 00000004".repeat(8000)));
    says("79990 times", capture(PCAP, 10, i -> compound), "inspect", "-");
  }
}
