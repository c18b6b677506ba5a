package dev.rtpgen.rtp.internal.repair;

import dev.rtpgen.rtp.session.ReceiveStage;
import dev.rtpgen.rtp.session.ReceivedPacket;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A stage that repairs one sequence of one source at a time, which bounds its memory. */
public interface Repairer extends ReceiveStage {
  /** Like {@link #receive}, for a packet of another source: nothing is kept or rebuilt. */
  @Nullable ByteBuffer unwrap(ReceivedPacket packet);

  /** Takes a packet of the source's repair stream. */
  void repair(ReceivedPacket packet, Consumer<ByteBuffer> recovered);

  /** Forgets the sequence so far. */
  void reset();

  /** Whether parity can have sequence numbers among those of the media. */
  boolean sharesSequence();
}
