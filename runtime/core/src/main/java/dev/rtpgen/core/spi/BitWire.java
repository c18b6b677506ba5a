package dev.rtpgen.core.spi;

import java.util.Objects;

/** Loads and stores at any bit. They touch only the bytes that hold the bits. */
public final class BitWire {
  private BitWire() {}

  /** From 0 to 64 bits, unsigned. */
  public static long get(Object memory, long atBit, int bits) {
    long value = 0;
    long at = atBit;
    for (int left = bits; left > 0; ) {
      int room = 8 - (int) (at & 7);
      int take = Math.min(room, left);
      int chunk = (Wire.u8(memory, (int) (at >>> 3)) >>> (room - take)) & ((1 << take) - 1);
      value = (value << take) | chunk;
      at += take;
      left -= take;
    }
    return value;
  }

  /** Stores the low 0 to 64 bits of a value, and keeps the bits around them. */
  public static void put(Object memory, long atBit, int bits, long value) {
    long at = atBit;
    for (int left = bits; left > 0; ) {
      int index = (int) (at >>> 3);
      int room = 8 - (int) (at & 7);
      int take = Math.min(room, left);
      int mask = ((1 << take) - 1) << (room - take);
      int chunk = ((int) (value >>> (left - take)) << (room - take)) & mask;
      Wire.put8(memory, index, (Wire.u8(memory, index) & ~mask) | chunk);
      at += take;
      left -= take;
    }
  }

  /** Stores zeros. */
  public static void zero(Object memory, long atBit, long bits) {
    for (long done = 0; done < bits; done += 8) {
      put(memory, atBit + done, (int) Math.min(8, bits - done), 0);
    }
  }

  /** Whether all the bits are zero. */
  public static boolean isZero(Object memory, long atBit, long bits) {
    for (long done = 0; done < bits; done += 8) {
      if (get(memory, atBit + done, (int) Math.min(8, bits - done)) != 0) {
        return false;
      }
    }
    return true;
  }

  /**
   * From 0 to 64 bits of a bit string, which starts so many bits into a byte. With constants for a
   * place, this folds to one load.
   *
   * @throws IndexOutOfBoundsException if the string lacks them, or more than 64 are asked for
   */
  public static long part(Object memory, int start, int skipped, long bits, int at, int count) {
    Objects.checkFromIndexSize(at, count, bits);
    Objects.checkIndex(count, Long.SIZE + 1);
    long first = (long) skipped + at;
    long word = Math.min(first / 8, (skipped + bits + 7) / 8 - Long.BYTES);
    long before = first - 8 * word;
    return word >= 0 && count > 0 && before + count <= Long.SIZE
        ? Wire.i64(memory, start + (int) word) << before >>> (Long.SIZE - count)
        : get(memory, start * 8L + first, count);
  }

  /** Whether the last 0 to 3 of the four bytes before an index are zero. It takes no branch. */
  public static boolean endsInZeros(Object memory, int end, int zeros) {
    return (Wire.i32(memory, end - Integer.BYTES) & ~(-1 << (8 * zeros))) == 0;
  }

  /** Whether whole bytes are all zero. */
  public static boolean areZero(Object memory, int from, int size) {
    for (int at = from; at != from + size; at++) {
      if (Wire.u8(memory, at) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Copies bits into whole bytes, left-aligned and filled with zeros. Returns the byte count. */
  public static int extract(Object from, long atBit, long bits, Object to, int toAt) {
    int whole = (int) (bits >>> 3);
    int rest = (int) (bits & 7);
    if ((atBit & 7) == 0) {
      int at = (int) (atBit >>> 3);
      Wire.copy(from, at, to, toAt, whole);
      if (rest != 0) {
        Wire.put8(to, toAt + whole, Wire.u8(from, at + whole) & (0xff00 >>> rest));
      }
    } else {
      for (int i = 0; i < whole; i++) {
        Wire.put8(to, toAt + i, (int) get(from, atBit + 8L * i, 8));
      }
      if (rest != 0) {
        Wire.put8(to, toAt + whole, (int) get(from, atBit + 8L * whole, rest) << (8 - rest));
      }
    }
    return rest == 0 ? whole : whole + 1;
  }

  /** Copies left-aligned bits to any bit, and keeps the bits around them. */
  public static void insert(Object from, int fromAt, Object to, long atBit, long bits) {
    int whole = (int) (bits >>> 3);
    int rest = (int) (bits & 7);
    if ((atBit & 7) == 0) {
      int at = (int) (atBit >>> 3);
      int last = rest == 0 ? 0 : Wire.u8(from, fromAt + whole) >>> (8 - rest);
      Wire.copy(from, fromAt, to, at, whole);
      if (rest != 0) {
        Wire.putBits(to, at + whole, 0, rest, last);
      }
      return;
    }
    for (int i = 0; i < whole; i++) {
      put(to, atBit + 8L * i, 8, Wire.u8(from, fromAt + i));
    }
    if (rest != 0) {
      put(to, atBit + 8L * whole, rest, Wire.u8(from, fromAt + whole) >>> (8 - rest));
    }
  }

  /** Like {@link #insert}, but writes nothing if the array lacks any of the bits. */
  public static void replace(byte[] from, int fromAt, Object to, long atBit, long bits) {
    Wire.limit(fromAt, (int) ((bits + 7) / 8), from.length);
    insert(from, fromAt, to, atBit, bits);
  }
}
