package dev.rtpgen.core;

import dev.rtpgen.core.spi.Arithmetic;
import dev.rtpgen.core.spi.BitWire;
import dev.rtpgen.core.spi.Violations;
import dev.rtpgen.core.spi.Wire;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads fields straight from a caller's bytes. Wrap it over one packet after another: bounds are
 * checked when wrapping, and reading allocates nothing. Some fields are read when wrapping, so wrap
 * again after changing the bytes other than through the view's own setters. A view belongs to one
 * thread.
 *
 * <p>Only generated classes extend this one; its protected members are for them.
 *
 * @param <T> the immutable value that the bytes stand for
 * @param <V> the view's own class
 */
public abstract class View<T, V extends View<T, V>> {
  private static final byte[] NOTHING = {};

  /** A {@code byte[]} or a {@link ByteBuffer}. */
  protected Object memory = NOTHING;

  /** Where the struct starts in {@link #memory}. */
  protected int offset;

  /** Where it ends. */
  protected int end;

  private @Nullable Failure failure;

  /** For generated classes. */
  protected View() {}

  /**
   * Reads from the start of the array. Bytes after the struct's end are left alone.
   *
   * @throws DecodeException if the bytes cannot be framed
   */
  public final V wrap(byte[] bytes) {
    return orThrow(tryWrap(bytes));
  }

  /** Like {@link #wrap(byte[])}, over part of the array. */
  public final V wrap(byte[] bytes, int offset, int length) {
    return orThrow(tryWrap(bytes, offset, length));
  }

  /**
   * Like {@link #wrap(byte[])}, over an immutable string of bytes, which setters refuse to change.
   */
  public final V wrap(Bytes bytes) {
    return wrap(ByteBuffer.wrap(bytes.content).asReadOnlyBuffer());
  }

  /** Like {@link #wrap(byte[])}, from the buffer's position to its limit. Neither is moved. */
  public final V wrap(ByteBuffer buffer) {
    return orThrow(tryWrap(buffer));
  }

  /** Like {@link #wrap(byte[])}, over part of the buffer, whatever its position. */
  public final V wrap(ByteBuffer buffer, int offset, int length) {
    return orThrow(tryWrap(buffer, offset, length));
  }

  /** Like {@link #wrap(byte[])}, but answers false instead of throwing; see {@link #wrapError}. */
  public final boolean tryWrap(byte[] bytes) {
    return start(bytes, 0, bytes.length);
  }

  /** Like {@link #tryWrap(byte[])}, over part of the array. */
  public final boolean tryWrap(byte[] bytes, int offset, int length) {
    return start(bytes, offset, Wire.limit(offset, length, bytes.length));
  }

  /** Like {@link #tryWrap(byte[])}, from the buffer's position to its limit. */
  public final boolean tryWrap(ByteBuffer buffer) {
    return start(buffer, buffer.position(), buffer.limit());
  }

  /** Like {@link #tryWrap(byte[])}, over part of the buffer, whatever its position. */
  public final boolean tryWrap(ByteBuffer buffer, int offset, int length) {
    return start(buffer, offset, Wire.limit(offset, length, buffer.limit()));
  }

  /**
   * Like {@link #tryWrap(byte[])}, over part of the array or buffer that another view reads: {@code
   * payload.tryWrap(rtp, rtp.payloadOffset(), rtp.payloadSize())}.
   */
  public final boolean tryWrap(View<?, ?> outer, int offset, int length) {
    Objects.checkFromIndexSize(offset - outer.offset, length, outer.wireSize());
    return start(outer.memory, offset, offset + length);
  }

  /** Why the last {@code tryWrap} answered false. */
  public final DecodeException wrapError() {
    if (failure == null || memory != NOTHING) {
      throw new IllegalStateException("the last wrap did not fail");
    }
    return failure.toException(offset);
  }

  /** The index at which the struct starts in the wrapped array or buffer. */
  public final int wireOffset() {
    return offset;
  }

  /** The number of bytes that the struct takes. */
  public final int wireSize() {
    return end - offset;
  }

  /** Every violation, in wire order. Allocates nothing when there is none. */
  public List<Violation> validate() {
    return findViolations();
  }

  /** An immutable copy that outlives the wrapped bytes. */
  public abstract T toValue();

  @Override
  public String toString() {
    return memory == NOTHING ? "(nothing wrapped)" : String.valueOf(toValue());
  }

  private boolean start(Object memory, int offset, int limit) {
    if (frame(this, memory, offset, limit) >= 0) {
      return true;
    }
    unwrap(this, offset);
    return false;
  }

  @SuppressWarnings("unchecked") // V is the generated subclass itself.
  private V orThrow(boolean framed) {
    if (!framed) {
      throw wrapError();
    }
    return (V) this;
  }

  /** Finds the fields between {@link #offset} and the limit. Returns their end, or -1. */
  protected abstract int frameFields(int limit);

  /** Looks at every field and rule. */
  protected abstract List<Violation> findViolations();

  /**
   * The end of the struct that starts at a place, if it has no violation; otherwise -1. Only
   * classes generated by release 0.1.0 call or override this.
   */
  protected int endIfValid(Object memory, int offset, int limit) {
    int end = frame(this, memory, offset, limit);
    return end >= 0 && findViolations().isEmpty() ? end : -1;
  }

  /** Calls {@link #endIfValid} of a view that may be in another package. */
  protected static int screen(View<?, ?> view, Object memory, int offset, int limit) {
    return view.endIfValid(memory, offset, limit);
  }

  /** Drops the counts and sizes of the last packet, after a failed wrap. */
  protected void forget() {}

  /** Leaves a nested view, if it has been made, as one that has never been wrapped. */
  protected static void unwrap(@Nullable View<?, ?> inner) {
    if (inner != null) {
      unwrap(inner, 0);
    }
  }

  private static void unwrap(View<?, ?> view, int offset) {
    view.memory = NOTHING;
    view.offset = offset;
    view.end = offset;
    view.forget();
  }

  /** Takes the arguments of the union that this struct is a member of. */
  protected void bind(long[] arguments) {}

  /** Frames a view at a place. Returns its end, or -1. */
  protected static int frame(View<?, ?> view, Object memory, int offset, int limit) {
    // Callers mostly reuse one buffer, and storing a reference costs a GC barrier.
    if (view.memory != memory) {
      view.memory = memory;
    }
    view.offset = offset;
    int end = view.frameFields(limit);
    view.end = end;
    return end;
  }

  /** Moves a view that keeps nothing but its place to other bytes that it has framed. */
  protected static void move(View<?, ?> view, int offset, int end) {
    view.offset = offset;
    view.end = end;
  }

  /** Records that one of the fields, listed as {@code name:bits}, passes the limit. Returns -1. */
  protected final int truncated(String fields, int at, int limit) {
    failure().run(fields, at * 8L, limit * 8L);
    return -1;
  }

  /** Records that a field needs more bytes than are left, or fewer than none. Returns -1. */
  protected final int tooShort(String field, int at, long needed, int limit) {
    failure().shortage(field, -1, at * 8L, limit * 8L, Arithmetic.product(needed, 8));
    return -1;
  }

  /** Records that the bytes end inside an element of a list. Returns -1. */
  protected final int partialElement(String field, int at, long stride, int limit) {
    int whole = (int) ((limit - at) / stride);
    long start = at + whole * stride;
    failure().shortage(field, whole, start * 8, limit * 8L, Arithmetic.product(stride, 8));
    return -1;
  }

  /** Records another fault, whose reason is one of the {@code Messages} patterns. Returns -1. */
  protected final int invalid(String field, int at, String reason, long value) {
    failure().invalid(field, at * 8L, reason, value);
    return -1;
  }

  /** Records that a nested view, or element {@code index} of a list, failed. Returns -1. */
  protected final int failedIn(String field, int index, View<?, ?> inner) {
    failure().inside(field, index, inner.failure());
    return -1;
  }

  /** Copies wrapped bytes. */
  protected final Bytes bytesAt(int at, int size) {
    if (size == 0) {
      return Bytes.EMPTY;
    }
    byte[] copy = new byte[size];
    Wire.copy(memory, at, copy, 0, size);
    return new Bytes(copy);
  }

  /** Copies wrapped bits, left-aligned. */
  protected final Bytes bitsAt(long atBit, long bits) {
    byte[] copy = new byte[(int) ((bits + 7) / 8)];
    BitWire.extract(memory, atBit, bits, copy, 0);
    return new Bytes(copy);
  }

  /** Decodes wrapped UTF-8. */
  protected final String textAt(int at, int size) {
    return new String(bytesAt(at, size).content, StandardCharsets.UTF_8);
  }

  /** Adds a violation at an index of the wrapped bytes. */
  protected final List<Violation> report(
      List<Violation> found, Severity severity, String field, int at, String message, String spec) {
    return Violations.add(found, new Violation(severity, field, at - offset, message, spec));
  }

  /** Adds an error at an index of the wrapped bytes. */
  protected final List<Violation> error(
      List<Violation> found, String field, int at, String message, String spec) {
    return report(found, Severity.ERROR, field, at, message, spec);
  }

  /** Adds a warning at an index of the wrapped bytes. */
  protected final List<Violation> warning(
      List<Violation> found, String field, int at, String message, String spec) {
    return report(found, Severity.WARNING, field, at, message, spec);
  }

  /** Adds the violations of a nested view, or of element {@code index} of a list. */
  protected final List<Violation> include(
      List<Violation> found, String field, int index, View<?, ?> inner) {
    List<Violation> more = inner.findViolations();
    return more.isEmpty()
        ? found
        : Violations.nest(found, field, index, inner.offset - offset, more);
  }

  final Failure failure() {
    if (failure == null) {
      failure = new Failure();
    }
    return failure;
  }
}
