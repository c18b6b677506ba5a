package dev.rtpgen.core.spi;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;

/**
 * Big-endian loads and stores of whole bytes, on a {@code byte[]} or a {@link ByteBuffer}. Once
 * inlined, the test for which one it is folds away.
 */
public final class Wire {
  private static final VarHandle ARRAY_16 = array(short[].class);
  private static final VarHandle ARRAY_32 = array(int[].class);
  private static final VarHandle ARRAY_64 = array(long[].class);
  private static final VarHandle ARRAY_WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Wire() {}

  private static VarHandle array(Class<?> type) {
    return MethodHandles.byteArrayViewVarHandle(type, ByteOrder.BIG_ENDIAN);
  }

  // A buffer's own methods inline to far less code than a VarHandle over it, but follow its order.
  private static short big(Object buffer, short value) {
    return isBig(buffer) ? value : Short.reverseBytes(value);
  }

  private static int big(Object buffer, int value) {
    return isBig(buffer) ? value : Integer.reverseBytes(value);
  }

  private static long big(Object buffer, long value) {
    return isBig(buffer) ? value : Long.reverseBytes(value);
  }

  private static long little(Object buffer, long value) {
    return isBig(buffer) ? Long.reverseBytes(value) : value;
  }

  private static boolean isBig(Object buffer) {
    return ((ByteBuffer) buffer).order() == ByteOrder.BIG_ENDIAN;
  }

  /** The end of a caller's range, which must lie within so many bytes. */
  public static int limit(int offset, int length, int capacity) {
    int limit = offset + length;
    // In this order the JIT merges the first two tests, and knows that the limit is not negative.
    // The JDK's own test is left to word the error.
    if (limit < 0 || limit > capacity || offset < 0 || offset > limit) {
      Objects.checkFromIndexSize(offset, length, capacity);
    }
    return limit;
  }

  /** Whether it is a buffer, and not an array. */
  public static boolean isBuffer(Object memory) {
    return !(memory instanceof byte[]);
  }

  /** One byte, unsigned. */
  public static int u8(Object memory, int at) {
    return (memory instanceof byte[] array ? array[at] : ((ByteBuffer) memory).get(at)) & 0xff;
  }

  /** Two bytes, unsigned. */
  public static int u16(Object memory, int at) {
    return (memory instanceof byte[] array
            ? (short) ARRAY_16.get(array, at)
            : big(memory, ((ByteBuffer) memory).getShort(at)))
        & 0xffff;
  }

  /** Three bytes, unsigned. */
  public static int u24(Object memory, int at) {
    return u16(memory, at) << 8 | u8(memory, at + 2);
  }

  /** Four bytes, signed. */
  public static int i32(Object memory, int at) {
    return memory instanceof byte[] array
        ? (int) ARRAY_32.get(array, at)
        : big(memory, ((ByteBuffer) memory).getInt(at));
  }

  /** Four bytes, unsigned. */
  public static long u32(Object memory, int at) {
    return Integer.toUnsignedLong(i32(memory, at));
  }

  /** Eight bytes. */
  public static long i64(Object memory, int at) {
    return memory instanceof byte[] array
        ? (long) ARRAY_64.get(array, at)
        : big(memory, ((ByteBuffer) memory).getLong(at));
  }

  /** From 0 to 8 bytes, unsigned. */
  public static long unsigned(Object memory, int at, int size) {
    return switch (size) {
      case 2 -> u16(memory, at);
      case 3 -> u24(memory, at);
      case 4 -> u32(memory, at);
      default -> BitWire.get(memory, at * 8L, size * 8);
    };
  }

  /** The low {@code size} bytes of a value, reversed if the field is little-endian. */
  public static long ordered(long value, int size, boolean little) {
    int spare = Long.SIZE - 8 * size;
    return (little ? Long.reverseBytes(value) : value << spare) >>> spare;
  }

  /** Stores the low byte. */
  public static void put8(Object memory, int at, int value) {
    if (memory instanceof byte[] array) {
      array[at] = (byte) value;
    } else {
      ((ByteBuffer) memory).put(at, (byte) value);
    }
  }

  /** Stores the low bits of a value so many bits into a byte, and keeps the byte's other bits. */
  public static void putBits(Object memory, int at, int skipped, int bits, int value) {
    int shift = 8 - skipped - bits;
    int mask = ((1 << bits) - 1) << shift;
    put8(memory, at, (u8(memory, at) & ~mask) | ((value << shift) & mask));
  }

  /** Stores the low two bytes. */
  public static void put16(Object memory, int at, int value) {
    if (memory instanceof byte[] array) {
      ARRAY_16.set(array, at, (short) value);
    } else {
      ((ByteBuffer) memory).putShort(at, big(memory, (short) value));
    }
  }

  /** Stores four bytes. */
  public static void put32(Object memory, int at, int value) {
    if (memory instanceof byte[] array) {
      ARRAY_32.set(array, at, value);
    } else {
      ((ByteBuffer) memory).putInt(at, big(memory, value));
    }
  }

  /** Stores eight bytes. */
  public static void put64(Object memory, int at, long value) {
    if (memory instanceof byte[] array) {
      ARRAY_64.set(array, at, value);
    } else {
      ((ByteBuffer) memory).putLong(at, big(memory, value));
    }
  }

  /** Stores eight bytes, given as two halves. */
  public static void put64(Object memory, int at, int high, int low) {
    put64(memory, at, ((long) high << Integer.SIZE) | Integer.toUnsignedLong(low));
  }

  /** Stores the low 0 to 8 bytes. */
  public static void put(Object memory, int at, int size, long value) {
    switch (size) {
      case 2 -> put16(memory, at, (int) value);
      case 3 -> {
        put16(memory, at, (int) (value >>> 8));
        put8(memory, at + 2, (int) value);
      }
      case 4 -> put32(memory, at, (int) value);
      default -> BitWire.put(memory, at * 8L, size * 8, value);
    }
  }

  /**
   * Eight bytes on their way to {@link #putWord}, the last one highest: arrays then need no swap.
   */
  public static long word(Object memory, int at) {
    return memory instanceof byte[] array
        ? (long) ARRAY_WORD.get(array, at)
        : little(memory, ((ByteBuffer) memory).getLong(at));
  }

  /** Stores what {@link #word} gave. */
  public static void putWord(Object memory, int at, long word) {
    if (memory instanceof byte[] array) {
      ARRAY_WORD.set(array, at, word);
    } else {
      ((ByteBuffer) memory).putLong(at, little(memory, word));
    }
  }

  /** Copies bytes, and returns how many. */
  public static int copy(Object from, int fromAt, Object to, int toAt, int size) {
    if (from instanceof byte[] source) {
      if (to instanceof byte[] target) {
        copyArrays(source, fromAt, target, toAt, size);
      } else {
        ((ByteBuffer) to).put(toAt, source, fromAt, size);
      }
    } else if (to instanceof byte[] target) {
      ((ByteBuffer) from).get(fromAt, target, toAt, size);
    } else {
      ((ByteBuffer) to).put(toAt, (ByteBuffer) from, fromAt, size);
    }
    return size;
  }

  private static void copyArrays(byte[] from, int fromAt, byte[] to, int toAt, int size) {
    if (size < 8 || size > 24) {
      System.arraycopy(from, fromAt, to, toAt, size);
      return;
    }
    // Three words that may overlap beat a call. The last is stored first, so that a short target
    // stays as it was.
    int middle = Math.min(8, size - 8);
    long first = word(from, fromAt);
    long second = word(from, fromAt + middle);
    putWord(to, toAt + size - 8, word(from, fromAt + size - 8));
    putWord(to, toAt, first);
    putWord(to, toAt + middle, second);
  }

  /**
   * Copies bits that start on a byte boundary, fills the last byte with zeros, and returns the
   * bytes.
   */
  public static int copyBits(Object from, int fromAt, Object to, int toAt, int bits) {
    int size = (bits + 7) / 8;
    if (size < 2) {
      return BitWire.extract(from, fromAt * 8L, bits, to, toAt);
    }
    int last = u16(from, fromAt + size - 2) & (-1 << (-bits & 7));
    copy(from, fromAt, to, toAt, size - 2);
    put16(to, toAt + size - 2, last);
    return size;
  }

  /** Copies {@code count} unsigned integers of up to 3 bytes, {@code stride} bytes apart. */
  public static int gather(
      Object memory, int start, int stride, int size, int[] target, int from, int count) {
    if (size > 3) {
      throw new IllegalStateException("integers of " + size * 8 + " bits need a long");
    }
    Objects.checkFromIndexSize(from, count, target.length);
    for (int i = 0, at = start; i < count; i++, at += stride) {
      target[from + i] = size == 3 ? u24(memory, at) : size == 2 ? u16(memory, at) : u8(memory, at);
    }
    return count;
  }
}
