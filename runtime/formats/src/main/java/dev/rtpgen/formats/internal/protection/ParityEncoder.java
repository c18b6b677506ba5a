package dev.rtpgen.formats.internal.protection;

import dev.rtpgen.formats.ulpfec.UlpFecLevelWriter;
import dev.rtpgen.formats.ulpfec.UlpFecPayloadWriter;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Sums a group of packets into one level of parity that covers them whole (RFC 5109, section 8).
 */
final class ParityEncoder {
  static final int SHORT_MASK = 16;
  static final int LONG_MASK = 48;

  final int payloadType;

  /** The most by which a parity payload exceeds the longest one of its group. */
  final int overhead;

  private final int group;
  private final FixedHeaderView header = new FixedHeaderView();
  private final HeaderSum headers = new HeaderSum();
  private final UlpFecPayloadWriter writer = new UlpFecPayloadWriter();
  private final UlpFecLevelWriter level = writer.addLevels();
  private ByteBuffer payload = ByteBuffer.allocate(0);
  private byte[] sum = new byte[0];
  private int longest;
  private int count;
  private int base;
  private int span;

  /** With its first packet in the highest bit, so that either width can be cut from the top. */
  private long mask;

  /** Those of the latest packet. */
  long ssrc;

  long timestamp;

  ParityEncoder(int payloadType, int group) {
    this.payloadType = payloadType;
    this.group = group;
    level.mask(Long.MIN_VALUE >>> (Long.SIZE - LONG_MASK)).parity(sum);
    overhead = writer.longMask(true).wireSize();
  }

  boolean isEmpty() {
    return count == 0;
  }

  boolean isFull() {
    return count == group || span == LONG_MASK;
  }

  /** Adds a whole RTP packet to a group that is not full, and leaves its position alone. */
  void add(ByteBuffer packet) {
    header.wrap(packet, packet.position(), Packets.HEADER_BYTES);
    int place = Math.floorMod(header.sequenceNumber() - base, Packets.SEQUENCES);
    // After a collision the old SSRC has said BYE, and its parity is of no use.
    if (count == 0 || header.ssrc() != ssrc || place >= LONG_MASK) {
      begin();
      place = 0;
    }
    int start = packet.position() + Packets.HEADER_BYTES;
    int length = packet.limit() - start;
    if (sum.length < length) {
      sum = Arrays.copyOf(sum, length);
    }
    for (int i = 0; i < length; i++) {
      sum[i] ^= packet.get(start + i);
    }
    headers.add(header, length);
    longest = Math.max(longest, length);
    mask |= Long.MIN_VALUE >>> place;
    span = place + 1;
    timestamp = header.timestamp();
    count++;
  }

  private void begin() {
    Arrays.fill(sum, 0, longest, (byte) 0);
    headers.clear();
    longest = 0;
    count = 0;
    mask = 0;
    base = header.sequenceNumber();
    ssrc = header.ssrc();
  }

  /** Ends the group, and gives its parity payload, which lasts until the next. */
  ByteBuffer take() {
    int bits = span > SHORT_MASK ? LONG_MASK : SHORT_MASK;
    headers.copyTo(writer);
    writer.longMask(bits == LONG_MASK).sequenceBase(base);
    level.mask(mask >>> (Long.SIZE - bits)).parity(sum, 0, longest);
    payload = Packets.room(payload, overhead + longest);
    writer.write(payload);
    count = 0;
    span = 0;
    return payload.flip();
  }
}
