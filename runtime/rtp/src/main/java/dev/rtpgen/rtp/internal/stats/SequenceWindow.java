package dev.rtpgen.rtp.internal.stats;

import java.util.Arrays;

/** Remembers which of the latest extended sequence numbers have arrived. */
final class SequenceWindow {
  static final int SIZE = 2048;

  private final long[] words = new long[SIZE / Long.SIZE];

  boolean contains(long sequence) {
    return (words[word(sequence)] & (1L << sequence)) != 0;
  }

  void add(long sequence) {
    words[word(sequence)] |= 1L << sequence;
  }

  /** Forgets the old numbers whose places those in {@code (from, to]} take. */
  void advance(long from, long to) {
    for (long sequence = Math.max(from, to - SIZE) + 1; sequence <= to; sequence++) {
      words[word(sequence)] &= ~(1L << sequence);
    }
  }

  void clear() {
    Arrays.fill(words, 0);
  }

  private static int word(long sequence) {
    return (int) (sequence & (SIZE - 1)) / Long.SIZE;
  }
}
