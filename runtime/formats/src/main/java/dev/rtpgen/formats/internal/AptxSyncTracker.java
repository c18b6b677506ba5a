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
  private int phase;
  private int fitting;

  @Override
  public void accept(ByteBuffer units) {
    int blocks = view.wrap(units).blocksCount();
    int first = Math.max(0, blocks - CONVINCING_BLOCKS - AptxSync.PERIOD);
    phase = (phase + first) % AptxSync.PERIOD;
    for (int i = first; i < blocks; i++) {
      boolean sync = AptxSync.isSync(view.blocks(i, 0), view.blocks(i, 1));
      fitting = sync == (phase == AptxSync.LAST) ? Math.min(CONVINCING_BLOCKS, fitting + 1) : 0;
      phase = sync ? 0 : (phase + 1) % AptxSync.PERIOD;
    }
  }

  @Override
  public int slipUnits() {
    return AptxSync.SLIP_BLOCKS;
  }

  @Override
  public void gap(Gap gap) {
    if (gap.cause() == Gap.Cause.RESTART) {
      fitting = 0;
    }
  }

  @Override
  public void fill(ByteBuffer units) {
    if (fitting == CONVINCING_BLOCKS) {
      writer.clearBlocks();
      for (int i = 0; i < units.remaining() / BLOCK_BYTES; i++) {
        phase = AptxSync.add(writer, 0, 0, phase);
      }
      writer.write(units, units.position());
    }
  }
}
