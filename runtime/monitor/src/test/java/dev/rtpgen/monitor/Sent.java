package dev.rtpgen.monitor;

import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.rtp.XrBlock;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;

/** A datagram and its arrival. Tests read and change its bytes by hand, apart from the schemas. */
@SuppressWarnings("ArrayRecordComponent") // Two packets are equal only if they are the same one.
record Sent(byte[] bytes, long nanos) {
  static final long SSRC = 7;
  static final long MILLI = 1_000_000;
  static final MediaFormat AUDIO = MediaFormat.of("audio", 96, "L16", 8000, 1, null);
  static final MediaFormat H264 = MediaFormat.of("video", 96, "H264", 90000, 1, null);
  static final MediaFormat MP2T = MediaFormat.of("video", 33, "MP2T", 90000, 1, null);

  static Sent rtp(int type, long sequence, long timestamp, byte[] payload, long nanos) {
    ByteBuffer packet = ByteBuffer.allocate(12 + payload.length).put((byte) 0x80).put((byte) type);
    packet.putShort((short) sequence).putInt((int) timestamp).putInt((int) SSRC).put(payload);
    return new Sent(packet.array(), nanos);
  }

  /** The packet at that place of a stream with one every 10 ms. */
  static Sent audio(long firstSequence, int index) {
    return rtp(96, firstSequence + index, 80L * index, new byte[2], 10 * MILLI * index);
  }

  static byte[] hex(String text) {
    return HexFormat.of().parseHex(text.replace(" ", ""));
  }

  static List<XrBlock> measure(MediaFormat format, List<Sent> packets) {
    return feed(new Monitor(), format, packets).finish();
  }

  static StreamMonitor feed(Monitor monitor, MediaFormat format, List<Sent> packets) {
    StreamMonitor stream = monitor.stream(packets.get(0).ssrc(), format);
    packets.forEach(packet -> stream.packet(packet.buffer(), packet.nanos));
    return stream;
  }

  static <T> List<T> all(Class<T> type, List<XrBlock> blocks) {
    return blocks.stream().filter(type::isInstance).map(type::cast).toList();
  }

  static <T> T only(Class<T> type, List<XrBlock> blocks) {
    List<T> found = all(type, blocks);
    if (found.size() != 1) {
      throw new AssertionError("not one " + type.getSimpleName() + " in " + blocks);
    }
    return found.get(0);
  }

  ByteBuffer buffer() {
    return ByteBuffer.wrap(bytes);
  }

  Sent later(long by) {
    return new Sent(bytes, nanos + by);
  }

  boolean isRtcp() {
    return bytes[1] == (byte) 200;
  }

  long timestamp() {
    return Integer.toUnsignedLong(buffer().getInt(4));
  }

  long ssrc() {
    return Integer.toUnsignedLong(buffer().getInt(8));
  }
}
