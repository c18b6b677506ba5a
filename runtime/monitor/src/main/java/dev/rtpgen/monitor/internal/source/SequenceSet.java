package dev.rtpgen.monitor.internal.source;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A set of places in a {@link ReportInterval}, kept as the edges of its runs. Its size follows the
 * number of packets that came, and not the gaps that they claim.
 */
public final class SequenceSet {
  private static final char[] NONE = {};

  private char[] edges = NONE;
  private int count;

  /** Adds those of the places that are absent, and removes the others. */
  void flip(int from, int to) {
    flipFrom(from);
    flipFrom(to);
  }

  private void flipFrom(int place) {
    int at = Arrays.binarySearch(edges, 0, count, (char) place);
    if (at >= 0) {
      System.arraycopy(edges, at + 1, edges, at, --count - at);
      return;
    }
    at = -at - 1;
    if (count == edges.length) {
      edges = Arrays.copyOf(edges, Math.max(4, 2 * count));
    }
    System.arraycopy(edges, at, edges, at + 1, count++ - at);
    edges[at] = (char) place;
  }

  public boolean contains(int place) {
    int at = Arrays.binarySearch(edges, 0, count, (char) place);
    return (at >= 0 ? at + 1 : -at - 1) % 2 == 1;
  }

  public int firstAbsent() {
    return contains(0) ? edges[1] : 0;
  }

  /** Of every {@code stride}th place from {@code first} on, whether it is in the set. */
  public BitSet thinned(int first, int stride) {
    BitSet bits = new BitSet();
    for (int i = 0; i < count; i += 2) {
      bits.set(
          (edges[i] - first + stride - 1) / stride, (edges[i + 1] - first + stride - 1) / stride);
    }
    return bits;
  }

  public void clear() {
    edges = NONE;
    count = 0;
  }
}
