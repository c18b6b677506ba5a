package dev.rtpgen.core.spi;

import java.util.Arrays;
import java.util.Objects;

/** A list of numbers that keeps its array when cleared, so that reuse allocates nothing. */
public final class LongList {
  private static final long[] NOTHING = {};

  private long[] values = NOTHING;
  private int size;

  /** An empty list. */
  public LongList() {}

  /** The number of elements. */
  public int size() {
    return size;
  }

  /** One element. */
  public long get(int index) {
    return values[Objects.checkIndex(index, size)];
  }

  /** Appends. */
  public void add(long value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, Math.max(8, size * 2));
    }
    values[size++] = value;
  }

  /** Empties the list. */
  public void clear() {
    size = 0;
  }
}
