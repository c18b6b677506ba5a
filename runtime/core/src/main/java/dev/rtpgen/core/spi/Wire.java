package dev.rtpgen.core.spi;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Big-endian loads and stores of whole bytes, on a {@code byte[]} or a {@link ByteBuffer}. Once
 * inlined, the test for which one it is folds away.
 */
public final class Wire {
  private static final VarHandle ARRAY_16 = array(short[].class);
  private static final VarHandle ARRAY_32 = array(int[].class);
  private static final VarHandle ARRAY_64 = array(long[].class);
  private static final VarHandle BUFFER_16 = buffer(short[].class);
  private static final VarHandle BUFFER_32 = buffer(int[].class);
  private static final VarHandle BUFFER_64 = buffer(long[].class);

  private Wire() {}

  private static VarHandle array(Class<?> type) {
    return MethodHandles.byteArrayViewVarHandle(type, ByteOrder.BIG_ENDIAN);
  }

  private static VarHandle buffer(Class<?> type) {
    return MethodHandles.byteBufferViewVarHandle(type, ByteOrder.BIG_ENDIAN);
  }

  /** One byte, unsigned. */
  public static int u8(Object memory, int at) {
    return (memory instanceof byte[] array ? array[at] : ((ByteBuffer) memory).get(at)) & 0xff;
  }

  /** Two bytes, unsigned. */
  public static int u16(Object memory, int at) {
    return (memory instanceof byte[] array
            ? (short) ARRAY_16.get(array, at)
            : (short) BUFFER_16.get((ByteBuffer) memory, at))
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
        : (int) BUFFER_32.get((ByteBuffer) memory, at);
  }

  /** Four bytes, unsigned. */
  public static long u32(Object memory, int at) {
    return Integer.toUnsignedLong(i32(memory, at));
  }

  /** Eight bytes. */
  public static long i64(Object memory, int at) {
    return memory instanceof byte[] array
        ? (long) ARRAY_64.get(array, at)
        : (long) BUFFER_64.get((ByteBuffer) memory, at);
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

  /** Stores the low two bytes. */
  public static void put16(Object memory, int at, int value) {
    if (memory instanceof byte[] array) {
      ARRAY_16.set(array, at, (short) value);
    } else {
      BUFFER_16.set((ByteBuffer) memory, at, (short) value);
    }
  }

  /** Stores four bytes. */
  public static void put32(Object memory, int at, int value) {
    if (memory instanceof byte[] array) {
      ARRAY_32.set(array, at, value);
    } else {
      BUFFER_32.set((ByteBuffer) memory, at, value);
    }
  }

  /** Stores eight bytes. */
  public static void put64(Object memory, int at, long value) {
    if (memory instanceof byte[] array) {
      ARRAY_64.set(array, at, value);
    } else {
      BUFFER_64.set((ByteBuffer) memory, at, value);
    }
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

  /** Copies bytes, and returns how many. */
  public static int copy(Object from, int fromAt, Object to, int toAt, int size) {
    if (from instanceof byte[] source) {
      if (to instanceof byte[] target) {
        System.arraycopy(source, fromAt, target, toAt, size);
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
}
