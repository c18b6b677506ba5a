package dev.rtpgen.core.spi;

import dev.rtpgen.core.EncodeException;
import java.nio.ByteBuffer;
import java.util.Objects;

/** A writer's reference to the bytes of one field, which are copied only when it writes. */
public final class Slice {
  private static final byte[] NOTHING = {};

  private Object memory = NOTHING;
  private int offset;
  private int size;
  private byte[] text = NOTHING;

  /** An empty slice. */
  public Slice() {}

  /** Points at part of an array. */
  public void set(byte[] bytes, int offset, int size) {
    Wire.limit(offset, size, bytes.length);
    point(bytes, offset, size);
  }

  /** Points at part of a buffer. */
  public void set(ByteBuffer buffer, int offset, int size) {
    Wire.limit(offset, size, buffer.limit());
    point(buffer, offset, size);
  }

  /** Holds text as UTF-8, in an array that is kept for the next text. */
  public void set(String field, CharSequence value) {
    int most = Fits.total(value.length() * 3L);
    if (text.length < most) {
      text = new byte[most];
    }
    int length = Utf8.encode(value, text);
    if (length < 0) {
      clear();
      throw new EncodeException(field, "has half a surrogate pair, which UTF-8 cannot hold");
    }
    point(text, 0, length);
  }

  /** Points at nothing. */
  public void clear() {
    point(NOTHING, 0, 0);
  }

  private void point(Object memory, int offset, int size) {
    // Callers mostly reuse one buffer, and a reference store costs a GC barrier.
    if (this.memory != memory) {
      this.memory = memory;
    }
    this.offset = offset;
    this.size = size;
  }

  /** The number of bytes. */
  public int size() {
    return size;
  }

  /** One of the bytes, unsigned. */
  public int byteAt(int index) {
    return Wire.u8(memory, offset + Objects.checkIndex(index, size));
  }

  /** A {@link Wire#word}, from an index that is known to leave so many. */
  public long wordAt(int index) {
    // Tested here too, so that the JIT learns what slices hold apart from what views read.
    return memory instanceof byte[] array
        ? Wire.word(array, offset + index)
        : Wire.word(memory, offset + index);
  }

  int lastByte() {
    return size >= Long.BYTES
        ? (int) (wordAt(size - Long.BYTES) >>> 56)
        : Wire.u8(memory, offset + size - 1);
  }

  /** Copies the bytes, and returns how many. */
  public int copyTo(Object target, int at) {
    return Wire.copy(memory, offset, target, at, size);
  }

  /** Copies the bytes, whose number is a constant that was checked, so that the JIT can use it. */
  public void copyTo(Object target, int at, int knownSize) {
    Wire.copy(memory, offset, target, at, knownSize);
  }

  /** Copies the first bits to any bit. */
  public void copyBitsTo(Object target, long atBit, long bits) {
    BitWire.insert(memory, offset, target, atBit, bits);
  }
}
