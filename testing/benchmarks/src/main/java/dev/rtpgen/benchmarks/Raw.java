package dev.rtpgen.benchmarks;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The loads and stores of the hand-written contestants. Each JVM meets one kind of memory only. */
final class Raw {
  private static final ByteOrder BIG = ByteOrder.BIG_ENDIAN;
  private static final VarHandle SHORTS = MethodHandles.byteArrayViewVarHandle(short[].class, BIG);
  private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, BIG);
  private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, BIG);

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Raw() {}

  static byte i8(Object memory, int at) {
    return memory instanceof byte[] array ? array[at] : ((ByteBuffer) memory).get(at);
  }

  static int u8(Object memory, int at) {
    return i8(memory, at) & 0xff;
  }

  static int u16(Object memory, int at) {
    return 0xffff
        & (memory instanceof byte[] array
            ? (short) SHORTS.get(array, at)
            : ((ByteBuffer) memory).getShort(at));
  }

  static int i32(Object memory, int at) {
    return memory instanceof byte[] array
        ? (int) INTS.get(array, at)
        : ((ByteBuffer) memory).getInt(at);
  }

  static long u32(Object memory, int at) {
    return i32(memory, at) & 0xffffffffL;
  }

  static long i64(Object memory, int at) {
    return memory instanceof byte[] array
        ? (long) LONGS.get(array, at)
        : ((ByteBuffer) memory).getLong(at);
  }

  static void put16(Object memory, int at, int value) {
    if (memory instanceof byte[] array) {
      SHORTS.set(array, at, (short) value);
    } else {
      ((ByteBuffer) memory).putShort(at, (short) value);
    }
  }

  static void put32(Object memory, int at, int value) {
    if (memory instanceof byte[] array) {
      INTS.set(array, at, value);
    } else {
      ((ByteBuffer) memory).putInt(at, value);
    }
  }

  static void put64(Object memory, int at, long value) {
    if (memory instanceof byte[] array) {
      LONGS.set(array, at, value);
    } else {
      ((ByteBuffer) memory).putLong(at, value);
    }
  }

  /** Eight bytes that are only being moved, in the order that costs an array nothing. */
  static long word(Object memory, int at) {
    return memory instanceof byte[] array
        ? (long) WORDS.get(array, at)
        : Long.reverseBytes(((ByteBuffer) memory).getLong(at));
  }

  static void putWord(Object memory, int at, long word) {
    if (memory instanceof byte[] array) {
      WORDS.set(array, at, word);
    } else {
      ((ByteBuffer) memory).putLong(at, Long.reverseBytes(word));
    }
  }

  /** The end of a range, which must lie within the capacity. */
  static int end(int at, int size, int capacity) {
    int end = at + size;
    require(end >= 0 && end <= capacity && at >= 0 && at <= end);
    return end;
  }

  static void copy(byte[] from, int fromAt, Object to, int at, int size) {
    if (!(to instanceof byte[] array)) {
      ((ByteBuffer) to).put(at, from, fromAt, size);
    } else if (size < 8 || size > 24) {
      System.arraycopy(from, fromAt, array, at, size);
    } else {
      int middle = Math.min(8, size - 8);
      putWord(array, at + size - 8, word(from, fromAt + size - 8));
      putWord(array, at, word(from, fromAt));
      putWord(array, at + middle, word(from, fromAt + middle));
    }
  }

  static void require(boolean condition) {
    if (!condition) {
      throw new IllegalArgumentException("bad packet");
    }
  }
}
