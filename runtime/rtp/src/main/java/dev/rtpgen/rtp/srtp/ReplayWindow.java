package dev.rtpgen.rtp.srtp;

/** The packet indexes that one SSRC has used (RFC 3711, section 3.3.2). */
final class ReplayWindow {
  /** Anything further behind the highest index counts as used. */
  static final int SIZE = 4096;

  private final long[] used = new long[SIZE / Long.SIZE];
  private long highest = -1;

  long next() {
    return highest + 1;
  }

  /** The index with this sequence number that is nearest to the highest (section 3.3.1). */
  long estimate(int sequenceNumber) {
    long nearest = highest + (short) (sequenceNumber - highest);
    return nearest < 0 ? sequenceNumber : nearest;
  }

  boolean isFresh(long index) {
    return index > highest || (highest - index < SIZE && (used[slot(index)] & (1L << index)) == 0);
  }

  void add(long index) {
    for (long skipped = Math.max(highest + 1, index - SIZE); skipped < index; skipped++) {
      used[slot(skipped)] &= ~(1L << skipped);
    }
    used[slot(index)] |= 1L << index;
    highest = Math.max(highest, index);
  }

  private static int slot(long index) {
    return (int) (index & (SIZE - 1)) / Long.SIZE;
  }
}
