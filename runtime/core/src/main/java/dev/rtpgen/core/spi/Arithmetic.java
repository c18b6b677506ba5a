package dev.rtpgen.core.spi;

import java.math.BigInteger;

/** The operations of schema expressions that Java's own do not match. None can throw. */
public final class Arithmetic {
  private Arithmetic() {}

  /** Rounds down; by zero, gives 0. */
  public static long divide(long dividend, long divisor) {
    return divisor == 0 ? 0 : Math.floorDiv(dividend, divisor);
  }

  /** Has the divisor's sign; by zero, gives 0. */
  public static long modulo(long dividend, long divisor) {
    return divisor == 0 ? 0 : Math.floorMod(dividend, divisor);
  }

  /** Multiplies sizes: -1 if either is negative, and the largest long if it would overflow. */
  public static long product(long count, long size) {
    if ((count | size) < 0) {
      return -1;
    }
    long product = count * size;
    return Math.multiplyHigh(count, size) != 0 || product < 0 ? Long.MAX_VALUE : product;
  }

  /** Reads the low {@code bits} of a value as two's complement. */
  public static long signExtend(long value, int bits) {
    return bits == 0 ? 0 : (value << -bits) >> -bits;
  }

  /** The unsigned number that 64 bits spell. */
  public static BigInteger unsigned(long bits) {
    BigInteger low = BigInteger.valueOf(bits & Long.MAX_VALUE);
    return bits < 0 ? low.setBit(Long.SIZE - 1) : low;
  }
}
