package dev.rtpgen.core;

import dev.rtpgen.core.spi.Wire;
import java.nio.ByteBuffer;

/**
 * A view of a struct of fixed size, which can also build the struct in place.
 *
 * @param <T> the immutable value that the bytes stand for
 * @param <V> the view's own class
 */
public abstract class FixedView<T, V extends FixedView<T, V>> extends View<T, V> {
  /** For generated classes. */
  protected FixedView() {}

  /**
   * Writes a blank struct at an index and wraps it, ready for the setters. A blank struct has its
   * constants and its size. Fields that can be absent are absent, and the others are zero.
   *
   * @throws IndexOutOfBoundsException if the struct does not fit; nothing is then written
   */
  public final V wrapBlank(byte[] bytes, int offset) {
    return wrap(bytes, offset, blank(bytes, offset));
  }

  /** Like {@link #wrapBlank(byte[], int)}, whatever the buffer's position. */
  public final V wrapBlank(ByteBuffer buffer, int offset) {
    return wrap(buffer, offset, blank(buffer, offset));
  }

  /** Writes a blank struct, and returns its size. */
  protected abstract int blank(Object memory, int at);

  /** Stores zeros, if there is room for all of them. */
  protected static void zero(Object memory, int at, int size) {
    Wire.limit(
        at, size, memory instanceof byte[] array ? array.length : ((ByteBuffer) memory).limit());
    if (size < Long.BYTES) {
      for (int i = 0; i < size; i++) {
        Wire.put8(memory, at + i, 0);
      }
      return;
    }
    for (int i = 0; i < size - Long.BYTES; i += Long.BYTES) {
      Wire.putWord(memory, at + i, 0);
    }
    Wire.putWord(memory, at + size - Long.BYTES, 0);
  }
}
