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
  SE;

  /** The type's name in a schema. */
  public String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** What a reference page calls it. */
  public String description() {
    return "an Exp-Golomb code";
  }

  /** Why {@link #bitsAt} can fail. */
  public String fault() {
    return Messages.BAD_GOLOMB;
  }

  /** Whether values can be negative. */
  public boolean isSigned() {
    return this == SE;
  }

  /** The width of a plain integer that holds every value. */
  public int valueBits() {
    return Integer.SIZE;
  }

  /** Whether every code is whole bytes. */
  public boolean isWholeBytes() {
    return false;
  }

  /** The length of the code at a bit, or -1 if it passes the limit or is too long. */
  public int bitsAt(Object memory, long atBit, long limitBit) {
    return ExpGolomb.length(memory, atBit, limitBit);
  }

  /** The value of a code that {@link #bitsAt} accepted. */
  public long get(Object memory, long atBit) {
    return ExpGolomb.get(memory, atBit, isSigned());
  }

  /** The length of a value's code. A value that has none is refused. */
  public int bitsFor(String field, long value) {
    return Fits.golomb(field, value, isSigned());
  }

  /** Stores a value that {@link #bitsFor} accepted, and returns the bits that it took. */
  public int put(Object memory, long atBit, long value) {
    return ExpGolomb.put(memory, atBit, value, isSigned());
  }
}
