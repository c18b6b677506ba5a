package dev.rtpgen.formats.internal;

import dev.rtpgen.formats.aptx.AptxPayloadView;
import dev.rtpgen.formats.aptx.AptxPayloadWriter;
import dev.rtpgen.rtp.io.Gap;
import dev.rtpgen.rtp.session.UnitTracker;
import java.nio.ByteBuffer;

/** Carries a stream's {@link AptxSync} pattern on through its gaps, if it has one. */
final class AptxSyncTracker implements UnitTracker {
  private static final int BLOCK_BYTES = 4;
  private static final int CONVINCING_BLOCKS = 4 * AptxSync.PERIOD;

  private final AptxPayloadView view = new AptxPayloadView(2, 16);
  private final AptxPayloadWriter writer = new AptxPayloadWriter(2, 16);

  /** The latest blocks, which are only read when a gap comes. */
  private final ByteBuffer tail =
      ByteBuffer.allocate((CONVINCING_BLOCKS + AptxSync.PERIOD) * BLOCK_BYTES);

  private int phase;
  private int fitting;

  @Override
  public void accept(ByteBuffer units) {
    int added = Math.min(units.remaining(), tail.capacity());
    int dropped = Math.max(0, tail.position() + added - tail.capacity());
    phase = (phase + (dropped + units.remaining() - added) / BLOCK_BYTES) % AptxSync.PERIOD;
    tail.flip().position(dropped).compact();
    tail.put(tail.position(), units, units.limit() - added, added)
        .position(tail.position() + added);
  }

  private void readTail() {
    int blocks = tail.position() == 0 ? 0 : view.wrap(tail.flip()).blocksCount();
    for (int i = 0; i < blocks; i++) {
      boolean sync = AptxSync.isSync(view.blocks(i, 0), view.blocks(i, 1));
      fitting = sync == (phase == AptxSync.LAST) ? Math.min(CONVINCING_BLOCKS, fitting + 1) : 0;
      phase = sync ? 0 : (phase + 1) % AptxSync.PERIOD;
    }
    tail.clear();
  }

  @Override
  public int slipUnits() {
    return AptxSync.SLIP_BLOCKS;
  }

  @Override
  public void gap(Gap gap) {
    readTail();
    if (gap.cause() == Gap.Cause.RESTART) {
      fitting = 0;
    }
  }

  @Override
  public void fill(ByteBuffer units) {
    readTail();
    if (fitting == CONVINCING_BLOCKS) {
      writer.clearBlocks();
      for (int i = 0; i < units.remaining() / BLOCK_BYTES; i++) {
        phase = AptxSync.add(writer, 0, 0, phase);
      }
      writer.write(units, units.position());
    }
  }
}
