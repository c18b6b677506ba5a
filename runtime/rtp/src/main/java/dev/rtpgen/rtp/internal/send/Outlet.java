package dev.rtpgen.rtp.internal.send;

import dev.rtpgen.rtp.internal.transport.Encryption;
import dev.rtpgen.rtp.session.SendStage;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** The way out of one RTP stream: its sequence numbers, its encryption and any impairments. */
final class Outlet implements SendStage.Output {
  static final int SEQUENCES = 65536;

  /** That of the next packet, with its wraps. */
  long sequence;

  private final Encryption encryption;
  private final Consumer<ByteBuffer> sent;
  final Impairer network;

  /** {@code sent} sees each packet that leaves, in the clear. */
  Outlet(Encryption encryption, Consumer<ByteBuffer> sent, Impairer network) {
    this.encryption = encryption;
    this.sent = sent;
    this.network = network;
  }

  @Override
  public void send(ByteBuffer packet) {
    // Before the impairments, so that a duplicate is a copy and not a second use of its index.
    ByteBuffer sealed = encryption.protect(packet, false);
    if (sealed != null) {
      sent.accept(packet);
      network.send(sealed);
    }
  }

  @Override
  public int nextSequence() {
    return (int) (sequence++ % SEQUENCES);
  }
}
