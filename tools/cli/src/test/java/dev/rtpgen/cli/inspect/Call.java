package dev.rtpgen.cli.inspect;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.rtpgen.cli.Cli;
import dev.rtpgen.core.Bytes;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A capture of raw IP between two hosts, spelled in hex without the code under test. */
final class Call {
  static final long SSRC = 0x11110001;
  static final String PCMA = "m=audio 5004 RTP/AVP 8 101\r\na=rtpmap:101 telephone-event/8000\r\n";

  private final ByteArrayOutputStream file = new ByteArrayOutputStream();
  private long micros;
  private boolean back;

  Call() {
    file.writeBytes(bytes("a1b2c3d4 00020004 00000000 00000000 0000ffff 00000065"));
  }

  static byte[] bytes(String hex) {
    return Bytes.fromHex(hex).toByteArray();
  }

  static String hex(String text) {
    return HexFormat.of().formatHex(text.getBytes(ISO_8859_1));
  }

  static String u16(long value) {
    return HexFormat.of().toHexDigits((short) value);
  }

  static String u32(long value) {
    return HexFormat.of().toHexDigits((int) value);
  }

  static int size(String hex) {
    return bytes(hex).length;
  }

  static String rtp(String start, int sequence, long timestamp) {
    return start + u16(sequence) + u32(timestamp) + u32(SSRC);
  }

  /** The packet that holds a call's 20 ms of this number. */
  static String pcma(int number) {
    return rtp("8008", number, 160L * number) + "d5".repeat(160);
  }

  /** 50 packets, less the two that are lost. */
  static IntStream withTwoLost() {
    return IntStream.range(0, 50).filter(number -> number != 20 && number != 21);
  }

  static String sdp(String host, String media) {
    return "v=0\r\no=- 1 1 IN IP4 "
        + host
        + "\r\ns=-\r\nc=IN IP4 "
        + host
        + "\r\nt=0 0\r\n"
        + media;
  }

  static String message(String head, String body) {
    String type = body.isEmpty() ? "" : "\r\nContent-Type: application/sdp";
    return hex(head + type + "\r\nContent-Length: " + body.length() + "\r\n\r\n" + body);
  }

  /** Sets the time of the frames to come. */
  Call at(double millis) {
    micros = Math.round(millis * 1000);
    return this;
  }

  /** Sends the next frame from 192.0.2.2 to 192.0.2.1, and not the other way. */
  Call back() {
    back = true;
    return this;
  }

  Call offer(String media) {
    return udp(5060, 5060, message("INVITE sip:b@example.com SIP/2.0", sdp("192.0.2.1", media)));
  }

  Call answer(String media) {
    return back().udp(5060, 5060, message("SIP/2.0 200 OK", sdp("192.0.2.2", media)));
  }

  Call signal(String media) {
    return offer(media).answer(media);
  }

  Call udp(String payload) {
    return udp(5004, 5004, payload);
  }

  Call udp(int from, int to, String payload) {
    return ip(17, u16(from) + u16(to) + u16(size(payload) + 8L) + "0000" + payload, 65535);
  }

  Call tcp(int from, int to, long sequence, String payload) {
    return tcp(from, to, sequence, payload, 65535);
  }

  Call tcp(int from, int to, long sequence, String payload, int snapLength) {
    return ip(
        6,
        u16(from) + u16(to) + u32(sequence) + "00000000 5018ffff 00000000" + payload,
        snapLength);
  }

  Call ip(int protocol, String payload, int snapLength) {
    int size = 20 + size(payload);
    int kept = Math.min(size, snapLength);
    String hosts = back ? "c0000202 c0000201" : "c0000201 c0000202";
    file.writeBytes(
        bytes(u32(micros / 1_000_000) + u32(micros % 1_000_000) + u32(kept) + u32(size)));
    file.write(
        bytes("4500" + u16(size) + "00000000" + u16(0x4000L + protocol) + "0000" + hosts + payload),
        0,
        kept);
    back = false;
    return this;
  }

  byte[] bytes() {
    return file.toByteArray();
  }

  Cli run(String command, Object... options) {
    return Cli.runWithInput(
        bytes(), Stream.concat(Stream.of(command, "-"), Arrays.stream(options)).toArray());
  }

  Cli json(Object... options) {
    return run("inspect", Stream.concat(Stream.of("--json"), Arrays.stream(options)).toArray());
  }

  /** The JSON of the only stream. */
  Map<?, ?> stream(Object... options) {
    Cli result = json(options);
    assertThat((List<?>) result.json("streams")).hasSize(1);
    return (Map<?, ?>) result.json("streams", 0);
  }

  /** One key of each entry of a list in a stream or sender. */
  static List<Object> each(Object owner, String list, String key) {
    return ((List<?>) ((Map<?, ?>) owner).get(list))
        .stream().<Object>map(entry -> ((Map<?, ?>) entry).get(key)).toList();
  }
}
