package dev.rtpgen.formats.internal.protection;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.formats.red.RedBlockView;
import dev.rtpgen.formats.red.RedHeaderView;
import dev.rtpgen.formats.red.RedPayloadView;
import dev.rtpgen.rtp.RtpPacketView;
import dev.rtpgen.rtp.internal.repair.Repairer;
import dev.rtpgen.rtp.session.ReceivedPacket;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Unwraps RED and uses parity, however it is carried. A repair stream protects packets as they were
 * sent; parity in the media's own stream protects them without RED (RFC 5109, section 14.2).
 */
final class StreamRepairer implements Repairer {
  /** The payload types of RED, of parity beside it, and of parity in the repair stream. */
  record Types(BitSet red, BitSet parity, BitSet separate, IntPredicate usable) {}

  private static final int MAX_BLOCKS = 16;

  /** No RTP packet, so the session counts it as a bad one. */
  private final ByteBuffer broken = ByteBuffer.allocate(0);

  private final Types types;
  private final Consumer<String> dropped;
  private final CopyPlacer placer;
  private final @Nullable ParityDecoder inline;
  private final @Nullable ParityDecoder separate;
  private final RtpPacketView view = new RtpPacketView();
  private final FixedHeaderView header = new FixedHeaderView();
  private final RedPayloadView red = new RedPayloadView();
  private final Packets primaries = new Packets();
  private final Packets copies = new Packets();
  private final Consumer<ByteBuffer> onUnwrapped = this::onUnwrapped;
  private final Consumer<ByteBuffer> onAsSent = this::onAsSent;
  private Consumer<ByteBuffer> recovered = packet -> {};

  StreamRepairer(Payload<?> payload, Types types, Consumer<String> dropped) {
    this.types = types;
    this.dropped = dropped;
    placer = new CopyPlacer(payload);
    inline = types.parity.isEmpty() ? null : new ParityDecoder(dropped);
    separate = types.separate.isEmpty() ? null : new ParityDecoder(dropped);
  }

  @Override
  public @Nullable ByteBuffer receive(ReceivedPacket packet, Consumer<ByteBuffer> recovered) {
    this.recovered = recovered;
    if (separate != null) {
      separate.addPacket(packet.datagram());
      separate.solve(packet.ssrc(), onAsSent);
    }
    return use(packet.datagram());
  }

  @Override
  public void repair(ReceivedPacket packet, Consumer<ByteBuffer> recovered) {
    this.recovered = recovered;
    if (separate == null || !types.separate.get(packet.payloadType())) {
      dropped.accept("payload type " + packet.payloadType() + " is not the repair stream's parity");
    } else if (packet.payloadSize() > 0) {
      ByteBuffer payload = packet.payload();
      separate.addParity(payload, payload.position(), payload.remaining());
      separate.solve(packet.ssrc(), onAsSent);
    }
  }

  @Override
  public @Nullable ByteBuffer unwrap(ReceivedPacket packet) {
    ByteBuffer primary = primary(packet.datagram());
    return primary == null || (primary.hasRemaining() && isParity(primary)) ? null : primary;
  }

  /** The packet without RED, which leaves the views on it as it came; null for a keep-alive. */
  private @Nullable ByteBuffer primary(ByteBuffer datagram) {
    if (!view.tryWrap(datagram)) {
      return broken;
    } else if (!types.red.get(view.payloadType())) {
      return datagram;
    } else if (view.payloadSize() == 0) {
      return null;
    } else if (!red.tryWrap(datagram, view.payloadOffset(), view.payloadSize())) {
      dropped.accept("the blocks of RED packet " + view.sequenceNumber() + " run past its end");
      return broken;
    }
    int type = red.headers(red.headersCount() - 1).payloadType();
    if (types.red.get(type)) {
      dropped.accept("RED packet " + view.sequenceNumber() + " has RED inside it");
      return broken;
    }
    return primaries.withPayload(
        datagram, view, type, datagram, red.primaryOffset(), red.primarySize());
  }

  /** Takes all that a packet holds, and gives its own media. */
  private @Nullable ByteBuffer use(ByteBuffer datagram) {
    ByteBuffer primary = primary(datagram);
    if (primary == null || !primary.hasRemaining()) {
      return primary;
    }
    boolean wrapped = types.red.get(view.payloadType());
    boolean parity = isParity(primary);
    boolean isNew = note(primary);
    if (inline != null && !parity) {
      inline.addPacket(primary);
    } else if (inline != null && wrapped) {
      inline.addParity(datagram, red.primaryOffset(), red.primarySize());
    } else if (inline != null && view.payloadSize() > 0) {
      inline.addParity(datagram, view.payloadOffset(), view.payloadSize());
    }
    int blocks = wrapped ? red.redundantCount() : 0;
    int first = Math.max(0, blocks - MAX_BLOCKS);
    // Parity goes first, since it restores the exact number and marker, which a copy lacks.
    if (inline != null) {
      for (int i = first; i < blocks; i++) {
        if (types.parity.get(red.headers(i).payloadType())) {
          inline.addParity(datagram, red.redundant(i).dataOffset(), red.redundant(i).dataSize());
        }
      }
      inline.solve(view.ssrc(), onUnwrapped);
    }
    for (int i = blocks - 1; i >= first; i--) {
      useCopy(datagram, red.headers(i), red.redundant(i));
    }
    return isNew && !parity ? primary : null;
  }

  private void useCopy(ByteBuffer datagram, RedHeaderView about, RedBlockView block) {
    int type = about.payloadType();
    int size = block.dataSize();
    if (size == 0 || !isMedia(type) || !types.usable.test(type)) {
      return;
    }
    int offset = about.timestampOffset();
    int sequence = placer.place(view.sequenceNumber(), view.timestamp(), offset, type, size);
    if (sequence != CopyPlacer.NOWHERE) {
      long timestamp = Integer.toUnsignedLong((int) (view.timestamp() - offset));
      recovered.accept(
          copies.plain(type, sequence, timestamp, view.ssrc(), datagram, block.dataOffset(), size));
    }
  }

  private void onAsSent(ByteBuffer rebuilt) {
    ByteBuffer media = use(rebuilt);
    if (media != null) {
      recovered.accept(media);
    }
  }

  private void onUnwrapped(ByteBuffer rebuilt) {
    if (isMedia(headerOf(rebuilt).payloadType()) && note(rebuilt)) {
      recovered.accept(rebuilt);
    }
  }

  private boolean note(ByteBuffer packet) {
    headerOf(packet);
    return types.red.isEmpty()
        || placer.add(header.sequenceNumber(), header.timestamp(), header.payloadType());
  }

  private boolean isMedia(int type) {
    return !types.red.get(type) && !types.parity.get(type);
  }

  private boolean isParity(ByteBuffer packet) {
    return types.parity.get(headerOf(packet).payloadType());
  }

  private FixedHeaderView headerOf(ByteBuffer packet) {
    return header.wrap(packet, packet.position(), Packets.HEADER_BYTES);
  }

  @Override
  public void reset() {
    placer.reset();
    if (inline != null) {
      inline.reset();
    }
    if (separate != null) {
      separate.reset();
    }
  }

  @Override
  public boolean sharesSequence() {
    return inline != null;
  }
}
