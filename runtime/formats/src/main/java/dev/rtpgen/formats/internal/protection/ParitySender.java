package dev.rtpgen.formats.internal.protection;

import dev.rtpgen.rtp.session.SendStage;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Follows each group with a parity packet (RFC 5109, section 14.1). */
final class ParitySender implements SendStage {
  private final ParityEncoder encoder;
  private final SendStage inner;
  private final @Nullable Output repairStream;
  private final Packets packets = new Packets();
  private final Summing summing = new Summing();

  /**
   * Protects the packets as they leave the inner stage. Without a repair stream, parity goes among
   * the media, with sequence numbers from theirs.
   */
  ParitySender(ParityEncoder encoder, @Nullable SendStage inner, @Nullable Output repairStream) {
    this.encoder = encoder;
    this.inner = inner != null ? inner : (packet, output) -> output.send(packet);
    this.repairStream = repairStream;
  }

  @Override
  public void send(ByteBuffer packet, Output output) {
    summing.network = output;
    inner.send(packet, summing);
  }

  @Override
  public void finish(Output output) {
    if (!encoder.isEmpty()) {
      Output to = repairStream != null ? repairStream : output;

      ByteBuffer parity = encoder.take();
      to.send(
          packets.plain(
              encoder.payloadType,
              to.nextSequence(),
              encoder.timestamp,
              encoder.ssrc,
              parity,
              0,
              parity.limit()));
    }
  }

  @Override
  public int overhead(int payloadBytes) {
    return inner.overhead(payloadBytes) + encoder.overhead;
  }

  private final class Summing implements Output {
    @Nullable Output network;

    @Override
    public void send(ByteBuffer packet) {
      Output output = Objects.requireNonNull(network);
      encoder.add(packet);
      output.send(packet);
      if (encoder.isFull()) {
        finish(output);
      }
    }

    @Override
    public int nextSequence() {
      return Objects.requireNonNull(network).nextSequence();
    }
  }
}
