package dev.rtpgen.core.spi;

import dev.rtpgen.core.DecodeException;
import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.Severity;
import dev.rtpgen.core.Violation;

/** The wording of faults, shared by generated code and the interpreter so that they agree. */
public final class Messages {
  /** A pattern for {@link #fill}: a count or a length is below zero. */
  public static final String NEGATIVE = "its length comes out below zero";

  /** A pattern for {@link #fill}: a computed integer width is out of range. */
  public static final String BAD_WIDTH = "a width of {} bits is not in 0..63";

  /** A pattern for {@link #fill}: a computed width in a plain struct. */
  public static final String NOT_WHOLE_BYTES = "{} bits are not a whole number of bytes";

  /** A pattern for {@link #fill}: a list that only its elements' bytes could end. */
  public static final String EMPTY_ELEMENT = "its elements take no room, so it never ends";

  /** A pattern for {@link #fill}: a count that could only be met by empty elements. */
  public static final String TOO_MANY = "{} elements are more than the data has bits";

  /** A pattern for {@link #fill}: trailing padding that does not count itself. */
  public static final String ZERO_TRAILER = "its last byte must count itself, but is 0";

  /** A pattern for {@link #fill}: an Exp-Golomb code that cannot be read. */
  public static final String BAD_GOLOMB = "the Exp-Golomb code is cut short or too long";

  private Messages() {}

  /** Puts a value in a pattern. */
  public static String fill(String pattern, long value) {
    return pattern.replace("{}", Long.toString(value));
  }

  /** Joins {@code field[index].inner}, leaving out an index below zero and empty parts. */
  public static String path(String field, int index, String inner) {
    String outer = index < 0 ? field : field + "[" + index + "]";
    return outer.isEmpty() || inner.isEmpty() ? outer + inner : outer + "." + inner;
  }

  /** A field at a bit needs more bits than the limit leaves, or fewer than none. */
  public static DecodeException shortage(String path, long atBit, long limitBit, long neededBits) {
    int offset = (int) (atBit / 8);
    if (neededBits < 0) {
      return new DecodeException(path, offset, 0, 0, NEGATIVE);
    }
    long needed = neededBits / 8 + (neededBits % 8 + atBit % 8 + 7) / 8;
    int present = (int) Math.max(0, limitBit / 8 - offset);
    String reason = "needs " + bytes(needed) + ", but " + present + (present == 1 ? " is" : " are");
    return new DecodeException(path, offset, needed, present, reason + " present");
  }

  /** A failure to frame, as a violation. */
  public static Violation unframed(DecodeException e) {
    return new Violation(Severity.ERROR, e.field(), e.offset(), e.field() + " " + verb(e), "");
  }

  private static String verb(DecodeException e) {
    return e.needed() > 0 ? e.reason() : "cannot be read: " + e.reason();
  }

  /** The same refusal, seen from the struct around it. */
  public static EncodeException inside(String field, int index, EncodeException e) {
    return new EncodeException(path(field, index, e.field()), e.reason());
  }

  /** A constant, a setting or a derived field has another value. */
  public static String mustBe(String field, Object actual, Object expected) {
    return field + " is " + actual + ", but must be " + expected;
  }

  /** Reserved bits have another value. */
  public static String reserved(long actual, long expected) {
    return "reserved bits are 0x"
        + Long.toHexString(actual)
        + ", not "
        + (expected == 0 ? "0" : "0x" + Long.toHexString(expected));
  }

  /** Alignment bytes are not zero. */
  public static String dirtyAlignment() {
    return "alignment padding is not zero";
  }

  /** A field or parameter is outside the ranges that the schema gives it. */
  public static String notIn(String field, Object actual, String ranges) {
    return field + " is " + actual + ", not in " + ranges;
  }

  /** A field that is flagged as not reported is not zero. */
  public static String unreported(String field, Object actual) {
    return field + " is flagged as not reported, so must be 0, but is " + actual;
  }

  /** Text is not UTF-8. */
  public static String notUtf8(String field) {
    return field + " is not valid UTF-8";
  }

  /** Bytes follow the last field. */
  public static String surplus(long count) {
    return bytes(count) + " after the last field " + (count == 1 ? "is" : "are") + " skipped";
  }

  /** The target is too short. */
  public static String noRoom(int needed, int left) {
    return "needs " + bytes(needed) + ", but the buffer has room for " + left;
  }

  static String bytes(long count) {
    return count + (count == 1 ? " byte" : " bytes");
  }
}
