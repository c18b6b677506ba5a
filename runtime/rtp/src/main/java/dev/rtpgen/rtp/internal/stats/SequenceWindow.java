package dev.rtpgen.rtp.internal.stats;

import java.util.Arrays;

/** Remembers which of the latest extended sequence numbers have arrived. */
final class SequenceWindow {
  final int size;

  private final long[] words;

  /** {@code size} is a power of two. */
  SequenceWindow(int size) {
    this.size = size;
    words = new long[size / Long.SIZE];
  }

  boolean contains(long sequence) {
    return (words[word(sequence)] & (1L << sequence)) != 0;
  }

  void add(long sequence) {
    words[word(sequence)] |= 1L << sequence;
  }

  /** Forgets the old numbers whose places those in {@code (from, to]} take. */
  void advance(long from, long to) {
    for (long sequence = Math.max(from, to - size) + 1; sequence <= to; sequence++) {
      words[word(sequence)] &= ~(1L << sequence);
    }
  }

  void clear() {
    Arrays.fill(words, 0);
  }

  private int word(long sequence) {
    return (int) (sequence & (size - 1)) / Long.SIZE;
  }
}
