package dev.rtpgen.rtp.session;

import dev.rtpgen.rtp.io.Source;
import dev.rtpgen.rtp.io.Sources;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/** The tests' own format: a unit is a 32-bit number that lasts 1 ms, and a packet holds four. */
final class Pulses {
  static final InetSocketAddress RTP = address(5004);
  static final InetSocketAddress RTCP = address(5005);

  private Pulses() {}

  static InetSocketAddress address(int port) {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
  }

  static MediaStream stream(String... moreLines) {
    return MediaStream.parse(
        "c=IN IP4 127.0.0.1\nm=audio 5004 RTP/AVP 96 101\na=rtpmap:96 pulse/8000\n"
            + "a=rtpmap:101 other/8000\n"
            + String.join("\n", moreLines));
  }

  /** The units 1, 2, 3 and so on. */
  static byte[] counting(int units) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * units);
    IntStream.rangeClosed(1, units).forEach(bytes::putInt);
    return bytes.array();
  }

  static Source source(int units) {
    return Sources.of(counting(units));
  }

  /** An RTP packet, made without the code under test. */
  static byte[] rtp(int type, long ssrc, int sequence, long timestamp, int... units) {
    ByteBuffer packet = ByteBuffer.allocate(12 + 4 * units.length);
    packet.put((byte) 0x80).put((byte) type).putShort((short) sequence);
    packet.putInt((int) timestamp).putInt((int) ssrc);
    IntStream.of(units).forEach(packet::putInt);
    return packet.array();
  }
}
