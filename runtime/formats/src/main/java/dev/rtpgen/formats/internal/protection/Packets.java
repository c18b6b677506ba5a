package dev.rtpgen.formats.internal.protection;

import dev.rtpgen.rtp.RtpPacketView;
import java.nio.ByteBuffer;

/** Puts RTP packets together in a buffer of its own. Each result lasts until the next. */
final class Packets {
  static final int HEADER_BYTES = FixedHeaderView.WIRE_SIZE;
  static final int SEQUENCES = 65536;

  private final HeaderSum fields = new HeaderSum();
  private final FixedHeaderView original = new FixedHeaderView();
  private final FixedHeaderWriter header = new FixedHeaderWriter();
  private ByteBuffer bytes = ByteBuffer.allocate(0);

  /** That buffer, cleared, if it is large enough; or else a new one. */
  static ByteBuffer room(ByteBuffer buffer, int size) {
    return buffer.capacity() < size ? ByteBuffer.allocate(size) : buffer.clear();
  }

  /** From one 16-bit sequence number to another, by the shorter way. */
  static int distance(long from, long to) {
    return (short) (to - from);
  }

  /** A packet with nothing but the fixed header and a payload. */
  ByteBuffer plain(
      int type, int sequence, long timestamp, long ssrc, ByteBuffer from, int offset, int size) {
    bytes = room(bytes, HEADER_BYTES + size);
    fields.clear().copyTo(header).payloadType(type).timestamp(timestamp);
    header.sequenceNumber(sequence).ssrc(ssrc).write(bytes);
    return append(from, offset, size).flip();
  }

  /** The packet that the view has wrapped, with another payload and type, and all else the same. */
  ByteBuffer withPayload(
      ByteBuffer packet, RtpPacketView view, int type, ByteBuffer from, int offset, int size) {
    int start = view.wireOffset();
    int payloadEnd = view.payloadOffset() + view.payloadSize();
    bytes = room(bytes, view.wireSize() - view.payloadSize() + size);
    fields.clear().add(original.wrap(packet, start, HEADER_BYTES), 0);
    fields.copyTo(header).payloadType(type);
    header.sequenceNumber(view.sequenceNumber()).ssrc(view.ssrc()).write(bytes);
    append(packet, start + HEADER_BYTES, view.payloadOffset() - start - HEADER_BYTES);
    append(from, offset, size);
    return append(packet, payloadEnd, start + view.wireSize() - payloadEnd).flip();
  }

  private ByteBuffer append(ByteBuffer from, int offset, int size) {
    return bytes.put(bytes.position(), from, offset, size).position(bytes.position() + size);
  }
}
