package dev.rtpgen.core.spi;

import dev.rtpgen.core.EncodeException;
import java.math.BigInteger;

/** The checks made before encoding, shared by generated code and the interpreter. */
public final class Fits {
  /** The largest array that every JVM can make. */
  private static final int LARGEST = Integer.MAX_VALUE - 8;

  private Fits() {}

  /** An unsigned value of 0 to 63 bits. */
  public static void unsigned(String field, long value, int bits) {
    if (value >>> bits != 0) {
      throw tooWide(field, value, bits, 0, (1L << bits) - 1);
    }
  }

  /** A signed value of 0 to 63 bits. */
  public static void signed(String field, long value, int bits) {
    long half = (1L << bits) >>> 1;
    if ((value + half) >>> bits != 0) {
      throw tooWide(field, value, bits, -half, Math.max(0, half - 1));
    }
  }

  /** The refusal of a value that is in none of its ranges. */
  public static EncodeException outside(String field, long value, String ranges) {
    return new EncodeException(field, Messages.notIn(field, value, ranges));
  }

  /** Every element of a list of integers. */
  public static void elements(String field, LongList values, int bits, boolean signed) {
    long half = signed ? (1L << bits) >>> 1 : 0;
    for (int i = 0; i < values.size(); i++) {
      if ((values.get(i) + half) >>> bits != 0) {
        long high = signed ? Math.max(0, half - 1) : (1L << bits) - 1;
        throw tooWide(Messages.path(field, i, ""), values.get(i), bits, -half, high);
      }
    }
  }

  /** The 64 bits of an unsigned value. */
  public static long unsigned64(String field, BigInteger value) {
    if (value.signum() < 0 || value.bitLength() > Long.SIZE) {
      throw tooWide(field, value, Long.SIZE, 0, Long.toUnsignedString(-1));
    }
    return value.longValue();
  }

  private static EncodeException tooWide(
      String field, Object value, int bits, long low, Object high) {
    return new EncodeException(
        field, value + " does not fit in " + bits + " bits (" + low + ".." + high + ")");
  }

  /** The number of bits in an Exp-Golomb code for the value. */
  public static int golomb(String field, long value, boolean signed) {
    long largest = signed ? Integer.MAX_VALUE : ExpGolomb.LARGEST_CODE;
    long smallest = signed ? -largest : 0;
    if (value < smallest || value > largest) {
      throw new EncodeException(field, Messages.notIn(field, value, smallest + ".." + largest));
    }
    return ExpGolomb.bitsFor(value, signed);
  }

  /** The size of a variable-length integer, in units of so many bits. */
  public static int codeSize(String field, long value, IntegerCode code, int unit) {
    return code.bitsFor(field, value) / unit;
  }

  /** A computed integer width; in a plain struct it must be whole bytes. */
  public static int width(String field, long bits, boolean wholeBytes) {
    if (bits < 0 || bits > 63) {
      throw new EncodeException(field, Messages.fill(Messages.BAD_WIDTH, bits));
    }
    if (wholeBytes) {
      wholeBytes(field, bits);
    }
    return (int) bits;
  }

  /** A computed number of bits in a plain struct. */
  public static void wholeBytes(String field, long bits) {
    if (bits % 8 != 0) {
      throw new EncodeException(field, Messages.fill(Messages.NOT_WHOLE_BYTES, bits));
    }
  }

  /** A field's bytes, against the number that the layout asks for. */
  public static void size(String field, long actual, long expected) {
    if (actual != expected) {
      throw new EncodeException(
          field, "has " + Messages.bytes(actual) + ", but must have " + expected);
    }
  }

  /** A list's elements, against the number that the layout asks for. */
  public static void count(String field, long actual, long expected) {
    if (actual != expected) {
      throw new EncodeException(field, "has " + actual + " elements, but must have " + expected);
    }
  }

  /** The number of rows that a flat list of integers makes. */
  public static int rows(String field, int values, long columns) {
    if (columns <= 0 || values % columns != 0) {
      throw new EncodeException(field, values + " values do not make rows of " + columns);
    }
    return (int) (values / columns);
  }

  /** The lengths of the rows that a flat list was made from. */
  public static void rowLengths(String field, LongList lengths, long columns) {
    for (int row = 0; row < lengths.size(); row++) {
      if (lengths.get(row) != columns) {
        count(Messages.path(field, row, ""), lengths.get(row), columns);
      }
    }
  }

  /** A bit string: the right number of bytes, and no bit set after the last. */
  public static void bits(String field, Slice value, long bits) {
    if (bits < 0) {
      throw new EncodeException(field, Messages.NEGATIVE);
    }
    size(field, value.size(), (bits + 7) / 8);
    int spare = (int) (-bits & 7);
    if (spare != 0 && (value.lastByte() & ((1 << spare) - 1)) != 0) {
      throw new EncodeException(field, "has bits set after the first " + bits);
    }
  }

  /** Trailing padding, whose last byte is its length. */
  public static void trailer(String field, Slice value) {
    if (value.size() == 0 || value.lastByte() != value.size()) {
      throw new EncodeException(
          field, "must end in a byte that gives its length, which is " + value.size());
    }
  }

  /** A field that is on the wire exactly when its condition holds. */
  public static void presence(String field, boolean given, boolean holds, String condition) {
    if (given != holds) {
      throw new EncodeException(
          field, (given ? "has a value, but needs " : "needs a value when ") + condition);
    }
  }

  /** A field that can be absent when decoded, but not when encoded. */
  public static void required(String field, boolean given) {
    if (!given) {
      throw new EncodeException(field, "needs a value");
    }
  }

  /** A value that must not be mistaken for "unavailable". */
  public static void notSentinel(String field, long value, long sentinel) {
    if (value == sentinel) {
      throw new EncodeException(field, value + " means unavailable; leave the value out instead");
    }
  }

  /** An optional field, which only its bytes show to be there. */
  public static void notEmpty(String field, long size) {
    if (size == 0) {
      throw new EncodeException(field, "is empty, so would be read as absent");
    }
  }

  /** An element, or the width of elements, in a list that only its bytes can end. */
  public static void takesRoom(String field, long size) {
    if (size == 0) {
      throw new EncodeException(field, Messages.EMPTY_ELEMENT);
    }
  }

  /** A member's bytes, against the fewest that its union's layout can be read from. */
  public static void atLeast(String field, long actual, long fewest) {
    if (actual < fewest) {
      throw new EncodeException(
          field, "has " + Messages.bytes(actual) + ", but must have at least " + fewest);
    }
  }

  /** One element of a list that ends with the first to meet a condition. */
  public static void ending(String field, int index, int count, boolean ends, String condition) {
    if (ends != (index == count - 1)) {
      throw new EncodeException(
          Messages.path(field, index, ""), "the last element, and no other, needs " + condition);
    }
  }

  /** What a list has after its element {@code index} that runs to the end; -1 is no element. */
  public static void leavesTheRest(String field, int index, long following) {
    if (index >= 0 && following > 0) {
      throw new EncodeException(
          Messages.path(field, index, ""),
          "runs to the end, so what follows it in the list would be decoded as part of it");
    }
  }

  /** The first byte of an element, in a list that ends at a terminator. */
  public static void notTerminator(String field, int index, int firstByte, int terminator) {
    if (firstByte == terminator) {
      throw new EncodeException(
          Messages.path(field, index, ""), "begins with " + terminator + ", which ends the list");
    }
  }

  /** A struct's size, against what its size field would say. */
  public static void expressible(String field, long size, long declared) {
    if (size != declared) {
      throw new EncodeException(field, "cannot express a size of " + Messages.bytes(size));
    }
  }

  /** A struct's size, as an index. */
  public static int total(long size) {
    if (size > LARGEST) {
      throw new EncodeException("", Messages.bytes(size) + " are more than an array can hold");
    }
    return (int) size;
  }
}
