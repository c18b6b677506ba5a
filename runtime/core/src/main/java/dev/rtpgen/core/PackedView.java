package dev.rtpgen.core;

/**
 * A view of a packed struct, whose fields need not lie on byte boundaries.
 *
 * @param <T> the immutable value that the bits stand for
 * @param <V> the view's own class
 */
public abstract class PackedView<T, V extends PackedView<T, V>> extends View<T, V> {
  /** The bit at which the struct starts in {@link #memory}. */
  protected long offsetBit;

  /** For generated classes. */
  protected PackedView() {}

  /** Finds the fields between {@link #offsetBit} and the limit. Returns their end bit, or -1. */
  protected abstract long frameBits(long limit);

  @Override
  protected final int frameFields(int limit) {
    return frameBits(this, memory, offset * 8L, limit * 8L) < 0 ? -1 : end;
  }

  /** Frames a view at a bit. Returns its end bit, or -1. */
  protected static long frameBits(PackedView<?, ?> view, Object memory, long at, long limit) {
    view.memory = memory;
    view.offsetBit = at;
    view.offset = byteOf(at);
    long end = view.frameBits(limit);
    view.end = byteOf(end + 7);
    return end;
  }

  /** The byte that holds a bit. */
  protected static int byteOf(long bit) {
    return (int) (bit >> 3);
  }

  /** Records that one of the fields, listed as {@code name:bits}, passes the limit. Returns -1. */
  protected final long truncatedBits(String fields, long at, long limit) {
    failure().run(fields, at, limit);
    return -1;
  }

  /** Records that a field needs more bits than are left, or fewer than none. Returns -1. */
  protected final long tooFewBits(String field, long at, long needed, long limit) {
    failure().shortage(field, -1, at, limit, needed);
    return -1;
  }
}
