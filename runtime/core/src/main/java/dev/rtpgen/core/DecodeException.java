package dev.rtpgen.core;

/** The bytes cannot be divided into the fields of their type. */
public final class DecodeException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String field;
  private final int offset;
  private final long needed;
  private final int present;
  private final String reason;

  /** Takes the values that the accessors of the same names return. */
  public DecodeException(String field, int offset, long needed, int present, String reason) {
    super(field + " at byte " + offset + ": " + reason);
    this.field = field;
    this.offset = offset;
    this.needed = needed;
    this.present = present;
    this.reason = reason;
  }

  /** The path to the field, such as {@code packets[1].length}. */
  public String field() {
    return field;
  }

  /** The byte at which the field starts, counted from the start of what was decoded. */
  public int offset() {
    return offset;
  }

  /** The bytes that the field needs, or 0 if the fault is not a shortage. */
  public long needed() {
    return needed;
  }

  /** The bytes that were left for the field, or 0 if the fault is not a shortage. */
  public int present() {
    return present;
  }

  /** What is wrong, without the place. */
  public String reason() {
    return reason;
  }
}
