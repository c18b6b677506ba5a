package dev.rtpgen.core.spi;

import java.util.Locale;

/**
 * The ways to write an integer so that its own bits say how long it is. The compiler treats them
 * all alike, through these methods.
 */
public enum IntegerCode {
  /** Unsigned Exp-Golomb. */
  UE,
  /** Signed Exp-Golomb. */
  SE,
  /** Unsigned LEB128, as in AV1: 7 bits a byte, lowest first, and a top bit in all but the last. */
  LEB128;

  private static final int MOST_LEB128_BYTES = 8;

  /** The type's name in a schema. */
  public String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** What a reference page calls it. */
  public String description() {
    return this == LEB128 ? "a LEB128 number of 1 to 8 bytes" : "an Exp-Golomb code";
  }

  /** Why {@link #bitsAt} can fail. */
  public String fault() {
    return this == LEB128
        ? "the LEB128 number is cut short or longer than 8 bytes"
        : Messages.BAD_GOLOMB;
  }

  /** Whether values can be negative. */
  public boolean isSigned() {
    return this == SE;
  }

  /** The width of a plain integer that holds every value. */
  public int valueBits() {
    return this == LEB128 ? 7 * MOST_LEB128_BYTES : Integer.SIZE;
  }

  /** Whether every code is whole bytes. */
  public boolean isWholeBytes() {
    return this == LEB128;
  }

  /** The length of the code at a bit, or -1 if it passes the limit or is too long. */
  public int bitsAt(Object memory, long atBit, long limitBit) {
    if (this != LEB128) {
      return ExpGolomb.length(memory, atBit, limitBit);
    }
    for (int bits = 8; bits <= 8 * MOST_LEB128_BYTES && bits <= limitBit - atBit; bits += 8) {
      if (BitWire.get(memory, atBit + bits - 8, 1) == 0) {
        return bits;
      }
    }
    return -1;
  }

  /** The value of a code that {@link #bitsAt} accepted. */
  public long get(Object memory, long atBit) {
    if (this != LEB128) {
      return ExpGolomb.get(memory, atBit, isSigned());
    }
    long value = 0;
    for (int at = bitsAt(memory, atBit, Long.MAX_VALUE) - 8; at >= 0; at -= 8) {
      value = (value << 7) | BitWire.get(memory, atBit + at + 1, 7);
    }
    return value;
  }

  /** The length of a value's shortest code. A value that has none is refused. */
  public int bitsFor(String field, long value) {
    if (this != LEB128) {
      return Fits.golomb(field, value, isSigned());
    }
    Fits.unsigned(field, value, valueBits());
    return 8 * leb128Bytes(value);
  }

  /** Stores a value that {@link #bitsFor} accepted, and returns the bits that it took. */
  public int put(Object memory, long atBit, long value) {
    if (this != LEB128) {
      return ExpGolomb.put(memory, atBit, value, isSigned());
    }
    int bytes = leb128Bytes(value);
    for (int i = 0; i < bytes; i++) {
      BitWire.put(
          memory, atBit + 8L * i, 8, ((value >>> (7 * i)) & 0x7f) | (i < bytes - 1 ? 0x80 : 0));
    }
    return 8 * bytes;
  }

  private static int leb128Bytes(long value) {
    return (Long.SIZE - Long.numberOfLeadingZeros(value | 1) + 6) / 7;
  }
}
