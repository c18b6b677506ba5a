package dev.rtpgen.rtp.internal.state;

import dev.rtpgen.core.View;
import dev.rtpgen.core.sdp.spi.ExtensionFormat;
import dev.rtpgen.rtp.RtpPacketView;
import dev.rtpgen.rtp.session.ReceivedPacket;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A reusable copy of a received packet, with what the receive path has learnt about it. */
public final class PacketBuffer extends ReceivedPacket {
  private static final InetSocketAddress NOWHERE = new InetSocketAddress(0);

  private ByteBuffer bytes = ByteBuffer.allocate(0);
  int size;
  private int payloadOffset;
  private int payloadSize;
  private int payloadType;
  private int sequence;
  private long timestamp;
  private long ssrc;
  private boolean marker;

  private @Nullable ReceivedExtensions extensions;
  public InetSocketAddress from = NOWHERE;
  public long arrival;
  public long extended;
  public long due;
  public long missingBefore;
  public boolean first;
  public boolean consumed;
  public boolean rebuilt;

  /** Packets before this one were dropped because the sink was too slow. */
  public boolean afterOverrun;

  /** Copies the packet that the view has wrapped in that buffer. */
  void load(ByteBuffer datagram, RtpPacketView view, ReceivedExtensions extensions) {
    this.extensions = extensions;
    datagram.get(view.wireOffset(), resize(view.wireSize()), 0, view.wireSize());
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

  public void copy(PacketBuffer other) {
    System.arraycopy(other.bytes.array(), 0, resize(other.size), 0, other.size);
    payloadOffset = other.payloadOffset;
    payloadSize = other.payloadSize;
    payloadType = other.payloadType;
    sequence = other.sequence;
    timestamp = other.timestamp;
    ssrc = other.ssrc;
    marker = other.marker;
    extensions = other.extensions;
    from = other.from;
    arrival = other.arrival;
    extended = other.extended;
    consumed = other.consumed;
    rebuilt = other.rebuilt;
    due = other.due;
    missingBefore = other.missingBefore;
    first = other.first;
    afterOverrun = other.afterOverrun;
  }

  private byte[] resize(int length) {
    if (bytes.capacity() < length) {
      bytes = ByteBuffer.allocate(2 * Integer.highestOneBit(length));
    }
    size = length;
    return bytes.array();
  }

  public int capacity() {
    return bytes.capacity();
  }

  public boolean isFrom(long source, InetSocketAddress address) {
    return ssrc == source && from.equals(address);
  }

  @Override
  public ByteBuffer datagram() {
    return bytes.clear().limit(size);
  }

  @Override
  public ByteBuffer payload() {
    return bytes.limit(payloadOffset + payloadSize).position(payloadOffset);
  }

  @Override
  public int payloadSize() {
    return payloadSize;
  }

  @Override
  public int payloadType() {
    return payloadType;
  }

  @Override
  public int sequence() {
    return sequence;
  }

  @Override
  public long extendedSequence() {
    return extended;
  }

  @Override
  public long timestamp() {
    return timestamp;
  }

  @Override
  public long ssrc() {
    return ssrc;
  }

  @Override
  public boolean marker() {
    return marker;
  }

  @Override
  public boolean extension(ExtensionFormat<?> format, View<?, ?> element) {
    return extensions != null && extensions.read(datagram(), format, element);
  }

  @Override
  public InetSocketAddress from() {
    return from;
  }

  @Override
  public long arrivalNanos() {
    return arrival;
  }

  @Override
  public long missingBefore() {
    return missingBefore;
  }

  @Override
  public boolean isFirstOfSource() {
    return first;
  }
}
