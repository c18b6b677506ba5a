package dev.rtpgen.core;

import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.core.spi.Slice;
import java.nio.ByteBuffer;
import java.nio.ReadOnlyBufferException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Collects field values, in any order, and writes them into a caller's bytes. Values stay until
 * they are changed, so one writer serves packet after packet without allocating. Arrays and buffers
 * given to a setter are not copied until {@code write}. A writer belongs to one thread.
 *
 * <p>Only generated classes extend this one; its protected members are for them.
 *
 * @param <T> the immutable value that can be written
 */
public abstract class Writer<T> {
  private @Nullable Slice verbatim;

  /** For generated classes. */
  protected Writer() {}

  /** Sets every field from a value. */
  public abstract Writer<T> set(T value);

  /** Makes every field zero, empty or absent. */
  public abstract Writer<T> reset();

  /**
   * The number of bytes that {@code write} would take.
   *
   * @throws EncodeException if a value does not fit or breaks a rule
   */
  public final int wireSize() {
    return measure();
  }

  /**
   * Writes at an index of the array, and returns the number of bytes.
   *
   * @throws EncodeException if a value does not fit or breaks a rule, or the array is too short
   */
  public final int write(byte[] target, int offset) {
    int size = measureToFit(offset, target.length);
    emit(target, offset);
    return size;
  }

  /**
   * Like {@link #write(byte[], int)}, at the buffer's position, which then moves past the bytes.
   */
  public final int write(ByteBuffer target) {
    int position = target.position();
    int size = write(target, position);
    target.position(position + size);
    return size;
  }

  /** Like {@link #write(byte[], int)}, at an index of the buffer. Its position stays. */
  public final int write(ByteBuffer target, int offset) {
    if (target.isReadOnly()) {
      throw new ReadOnlyBufferException();
    }
    int size = measureToFit(offset, target.limit());
    emit(target, offset);
    return size;
  }

  /** Like {@link #write(byte[], int)}, into a new array of the right size. */
  public final byte[] toByteArray() {
    byte[] bytes = new byte[measure()];
    emit(bytes, 0);
    return bytes;
  }

  /**
   * For generated packetizers. From now on, the struct around a nested writer of variable size
   * writes these bytes in its place, unchecked.
   */
  public static void verbatim(Writer<?> nested, ByteBuffer bytes, int offset, int length) {
    if (nested.verbatim == null) {
      nested.verbatim = new Slice();
    }
    nested.verbatim.set(bytes, offset, length);
  }

  // Each caller emits for itself, so that the JIT compiles one kind of target and not both.
  private int measureToFit(int offset, int limit) {
    int size = measure();
    if (offset < 0 || size > limit - offset) {
      throw noRoom(offset, size, limit);
    }
    return size;
  }

  private static EncodeException noRoom(int offset, int size, int limit) {
    Objects.checkFromToIndex(offset, limit, limit);
    return new EncodeException("", Messages.noRoom(size, limit - offset));
  }

  /** Checks the values, and returns their size in bytes. */
  protected abstract int measure();

  /** Writes what {@link #measure} has just accepted. Returns the index after it. */
  protected abstract int emit(Object memory, int offset);

  /** Whether what has been measured would be decoded together with any bytes after it. */
  protected boolean takesTheRest() {
    return false;
  }

  /** Asks {@link #takesTheRest} of a nested writer. */
  protected static boolean isOpenEnded(Writer<?> inner) {
    return inner.verbatim == null && inner.takesTheRest();
  }

  /** Takes the arguments of the union that this struct is a member of. */
  protected void bind(long[] arguments) {}

  /** Measures a nested writer, or element {@code index} of a list. */
  protected static int measure(Writer<?> inner, String field, int index) {
    try {
      return inner.verbatim == null ? inner.measure() : inner.verbatim.size();
    } catch (EncodeException e) {
      throw Messages.inside(field, index, e);
    }
  }

  /** Emits a nested writer, or element {@code index} of a list. Returns the index after it. */
  protected static int emit(Writer<?> inner, String field, int index, Object memory, int offset) {
    try {
      return inner.verbatim == null
          ? inner.emit(memory, offset)
          : offset + inner.verbatim.copyTo(memory, offset);
    } catch (EncodeException e) {
      throw Messages.inside(field, index, e);
    }
  }

  /** Points a slice at immutable bytes, without copying them. */
  protected static void point(Slice slice, Bytes bytes) {
    slice.set(bytes.content, 0, bytes.content.length);
  }

  /** Frames a view over what was just written, for rules that look into unions. */
  protected static void reread(View<?, ?> view, Object memory, int offset, int end) {
    if (View.frame(view, memory, offset, end) < 0) {
      DecodeException cause = view.failure().toException(offset);
      throw new EncodeException(cause.field(), cause.reason());
    }
  }
}
