package dev.rtpgen.formats.internal;

import dev.rtpgen.formats.aptx.AptxPayloadWriter;

/**
 * The codec's sync pattern, which lies outside the payload format: one bit of the left and the
 * right coded sample differs in every eighth block, and in no other. A decoder drops what breaks
 * it.
 */
final class AptxSync {
  static final int PERIOD = 8;
  static final int LAST = PERIOD - 1;

  /** Blocks to drop or add at a time: a multiple of the sync period of every variant. */
  static final int SLIP_BLOCKS = 128;

  private static final long SYNC_BIT = 0x2000;

  private AptxSync() {}

  static boolean isSync(long left, long right) {
    return ((left ^ right) & SYNC_BIT) != 0;
  }

  /** Adds a block, made to fit its place in the pattern, and returns the next place. */
  static int add(AptxPayloadWriter writer, long left, long right, int phase) {
    boolean fits = isSync(left, right) == (phase == LAST);
    writer.addBlocks(left).addBlocks(fits ? right : right ^ SYNC_BIT);
    return (phase + 1) % PERIOD;
  }
}
