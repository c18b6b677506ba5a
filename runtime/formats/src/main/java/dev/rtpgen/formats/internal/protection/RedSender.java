package dev.rtpgen.formats.internal.protection;

import dev.rtpgen.formats.red.RedPayloadWriter;
import dev.rtpgen.rtp.RtpPacketView;
import dev.rtpgen.rtp.session.SendStage;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Wraps each payload in RED, with copies of earlier ones (RFC 2198) or with parity (RFC 5109,
 * section 14.2). Parity that cannot ride with the next payload is the primary of its own packet.
 */
final class RedSender implements SendStage {
  private final int redType;
  private final RedCopies copies;
  private final @Nullable ParityEncoder encoder;
  private final boolean parityRides;
  private final int maxDatagram;
  private final int primaryHeaderBytes;
  private final int blockHeaderBytes;
  private final RtpPacketView view = new RtpPacketView();
  private final RedPayloadWriter red = new RedPayloadWriter();
  private final Packets packets = new Packets();
  private ByteBuffer payload = ByteBuffer.allocate(0);

  /** The parity of the last group, until it has left. */
  private @Nullable ByteBuffer parity;

  /** With {@code parityRides}, the SDP names parity as a redundant block. */
  RedSender(
      int redType,
      RedCopies copies,
      @Nullable ParityEncoder encoder,
      boolean parityRides,
      int maxDatagram) {
    this.redType = redType;
    this.copies = copies;
    this.encoder = encoder;
    this.parityRides = parityRides;
    this.maxDatagram = maxDatagram;
    primaryHeaderBytes = finishPayload(redType, payload, 0, 0).limit();
    RedCopies.addBlock(red, redType, 0, payload, 0);
    blockHeaderBytes = finishPayload(redType, payload, 0, 0).limit() - primaryHeaderBytes;
  }

  @Override
  public void send(ByteBuffer packet, Output output) {
    view.wrap(packet);
    if (encoder != null && parity != null) {
      if (encoder.ssrc != view.ssrc()) {
        parity = null;
      } else if (hasRoom(parity)) {
        RedCopies.addBlock(red, encoder.payloadType, 0, parity, parity.limit());
        parity = null;
      }
    }
    copies.addTo(red, view);
    finishPayload(view.payloadType(), packet, view.payloadOffset(), view.payloadSize());
    copies.keep(view);
    output.send(packets.withPayload(packet, view, redType, payload, 0, payload.limit()));
    if (encoder != null) {
      protect(encoder, packet, output);
    }
  }

  private void protect(ParityEncoder encoder, ByteBuffer packet, Output output) {
    // This packet was too large for the parity, and has taken the next sequence number.
    boolean stranded = parity != null;
    encoder.add(packet);
    sendParity(output);
    if (encoder.isFull()) {
      parity = encoder.take();
      if (!parityRides || stranded || !hasRoom(parity)) {
        sendParity(output);
      }
    }
  }

  /** Whether that block fits beside the latest packet and its copies. */
  private boolean hasRoom(ByteBuffer block) {
    int others = view.wireSize() + primaryHeaderBytes + copies.bytes(blockHeaderBytes);
    return block.limit() <= RedCopies.MAX_BLOCK_BYTES
        && others + blockHeaderBytes + block.limit() <= maxDatagram;
  }

  @Override
  public void finish(Output output) {
    if (encoder != null && !encoder.isEmpty()) {
      parity = encoder.take();
    }
    sendParity(output);
  }

  private void sendParity(Output output) {
    if (encoder != null && parity != null) {
      finishPayload(encoder.payloadType, parity, 0, parity.limit());
      parity = null;
      int sequence = output.nextSequence();
      output.send(
          packets.plain(
              redType, sequence, encoder.timestamp, encoder.ssrc, payload, 0, payload.limit()));
    }
  }

  /** Writes the blocks that were added, with that primary. */
  private ByteBuffer finishPayload(int type, ByteBuffer from, int offset, int size) {
    red.addHeaders().more(false).payloadType(type);
    red.primary(from, offset, size);
    payload = Packets.room(payload, red.wireSize());
    red.write(payload);
    red.reset();
    return payload.flip();
  }

  @Override
  public int overhead(int payloadBytes) {
    int copied = copies.count() * (blockHeaderBytes + payloadBytes);
    return primaryHeaderBytes + Math.max(copied, encoder == null ? 0 : encoder.overhead);
  }
}
