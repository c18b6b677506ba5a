package dev.rtpgen.core;

import dev.rtpgen.core.spi.BitWire;
import dev.rtpgen.core.spi.Fits;
import dev.rtpgen.core.spi.Messages;

/**
 * A writer of a packed struct, whose fields need not lie on byte boundaries.
 *
 * @param <T> the immutable value that can be written
 */
public abstract class PackedWriter<T> extends Writer<T> {
  private long measuredBits;

  /** For generated classes. */
  protected PackedWriter() {}

  /** Checks the values, and returns their size in bits. */
  protected abstract long measureBits();

  /** Writes what {@link #measureBits} has just accepted. Returns the bit after it. */
  protected abstract long emitBits(Object memory, long offset);

  @Override
  protected final int measure() {
    measuredBits = measureBits();
    return Fits.total((measuredBits + 7) / 8);
  }

  @Override
  protected final int emit(Object memory, int offset) {
    long end = emitBits(memory, offset * 8L);
    BitWire.zero(memory, end, -measuredBits & 7);
    return (int) ((end + 7) / 8);
  }

  /** Measures a nested packed writer, or element {@code index} of a list. */
  protected static long measureBits(PackedWriter<?> inner, String field, int index) {
    try {
      return inner.measureBits();
    } catch (EncodeException e) {
      throw Messages.inside(field, index, e);
    }
  }

  /** Emits a nested packed writer. Returns the bit after it. */
  protected static long emitBitsOf(PackedWriter<?> inner, Object memory, long offset) {
    return inner.emitBits(memory, offset);
  }
}
