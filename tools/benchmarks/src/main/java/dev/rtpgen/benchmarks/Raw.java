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

  static void copy(byte[] from, int fromAt, Object to, int at, int size) {
    if (to instanceof byte[] array) {
      System.arraycopy(from, fromAt, array, at, size);
    } else {
      ((ByteBuffer) to).put(at, from, fromAt, size);
    }
  }

  static void require(boolean condition) {
    if (!condition) {
      throw new IllegalArgumentException("bad packet");
    }
  }
}
