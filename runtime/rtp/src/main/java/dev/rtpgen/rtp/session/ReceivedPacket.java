package dev.rtpgen.rtp.session;

import dev.rtpgen.rtp.RtpPacketView;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;

/**
 * An RTP packet that has arrived. It is reused, so copy what must outlive the call that gave it.
 */
public final class ReceivedPacket {
  private static final InetSocketAddress NOWHERE = new InetSocketAddress(0);

  private ByteBuffer bytes = ByteBuffer.allocate(0);
  private int size;
  private int payloadOffset;
  private int payloadSize;
  private int payloadType;
  private int sequence;
  private long timestamp;
  private long ssrc;
  private boolean marker;

  InetSocketAddress from = NOWHERE;
  long arrival;
  long extended;
  long due;
  long missingBefore;
  boolean first;
  boolean consumed;
  boolean rebuilt;

  ReceivedPacket() {}

  /** Copies the packet that the view has wrapped in that buffer. */
  void load(ByteBuffer datagram, RtpPacketView view) {
    copyBytes(datagram, view.wireOffset(), view.wireSize());
    payloadOffset = view.payloadOffset() - view.wireOffset();
    payloadSize = view.payloadSize();
    payloadType = view.payloadType();
    sequence = view.sequenceNumber();
    timestamp = view.timestamp();
    ssrc = view.ssrc();
    marker = view.marker();
    consumed = false;
    rebuilt = false;
  }

  void copy(ReceivedPacket other) {
    copyBytes(other.datagram(), 0, other.size);
    payloadOffset = other.payloadOffset;
    payloadSize = other.payloadSize;
    payloadType = other.payloadType;
    sequence = other.sequence;
    timestamp = other.timestamp;
    ssrc = other.ssrc;
    marker = other.marker;
    from = other.from;
    arrival = other.arrival;
    extended = other.extended;
    consumed = other.consumed;
    rebuilt = other.rebuilt;
  }

  private void copyBytes(ByteBuffer source, int offset, int length) {
    if (bytes.capacity() < length) {
      bytes = ByteBuffer.allocate(2 * Integer.highestOneBit(length));
    }
    source.get(offset, bytes.array(), 0, length);
    size = length;
  }

  int capacity() {
    return bytes.capacity();
  }

  boolean isFrom(long source, InetSocketAddress address) {
    return ssrc == source && from.equals(address);
  }

  /** The whole packet, between position and limit. {@link #payload} moves the same buffer. */
  public ByteBuffer datagram() {
    return bytes.clear().limit(size);
  }

  /** The payload, between position and limit. {@link #datagram} moves the same buffer. */
  public ByteBuffer payload() {
    return bytes.limit(payloadOffset + payloadSize).position(payloadOffset);
  }

  /** The size of the payload, without padding. */
  public int payloadSize() {
    return payloadSize;
  }

  /** The payload type. */
  public int payloadType() {
    return payloadType;
  }

  /** The 16-bit sequence number. */
  public int sequence() {
    return sequence;
  }

  /** The sequence number with its wraps, for a packet of a validated source that is no stray. */
  public long extendedSequence() {
    return extended;
  }

  /** The 32-bit timestamp. */
  public long timestamp() {
    return timestamp;
  }

  /** The source. */
  public long ssrc() {
    return ssrc;
  }

  /** The marker bit. */
  public boolean marker() {
    return marker;
  }

  /** The address that it came from. */
  public InetSocketAddress from() {
    return from;
  }

  /** When it arrived, on the session's {@link RtpClock}. */
  public long arrivalNanos() {
    return arrival;
  }

  /** For a {@link PacketSink}: how many packets are missing since the one that it had before. */
  public long missingBefore() {
    return missingBefore;
  }

  /** For a {@link PacketSink}: whether this is the first of a source, or since its restart. */
  public boolean isFirstOfSource() {
    return first;
  }
}
