package dev.rtpgen.core.spi;

/** Exp-Golomb codes: n zeros, a one, and n more bits. */
public final class ExpGolomb {
  private static final int MOST_ZEROS = 31;

  /** The largest code number, which has 31 leading zeros. */
  static final long LARGEST_CODE = (1L << 32) - 2;

  private ExpGolomb() {}

  /** The length of the code at a bit, or -1 if it passes the limit or is too long. */
  public static int length(Object memory, long atBit, long limitBit) {
    for (int zeros = 0; zeros <= MOST_ZEROS && atBit + 2L * zeros < limitBit; zeros++) {
      if (BitWire.get(memory, atBit + zeros, 1) != 0) {
        return 2 * zeros + 1;
      }
    }
    return -1;
  }

  /** The value of a code whose {@link #length} was found to be valid. */
  public static long get(Object memory, long atBit, boolean signed) {
    long code = BitWire.get(memory, atBit, length(memory, atBit, Long.MAX_VALUE)) - 1;
    if (!signed) {
      return code;
    }
    return code % 2 == 1 ? (code + 1) / 2 : -(code / 2);
  }

  /** Stores a value that {@link Fits#golomb} accepted. Returns the number of bits. */
  public static int put(Object memory, long atBit, long value, boolean signed) {
    int bits = bitsFor(value, signed);
    BitWire.put(memory, atBit, bits, code(value, signed) + 1);
    return bits;
  }

  static int bitsFor(long value, boolean signed) {
    return 2 * (Long.SIZE - Long.numberOfLeadingZeros(code(value, signed) + 1)) - 1;
  }

  private static long code(long value, boolean signed) {
    if (!signed) {
      return value;
    }
    return value > 0 ? 2 * value - 1 : -2 * value;
  }
}
