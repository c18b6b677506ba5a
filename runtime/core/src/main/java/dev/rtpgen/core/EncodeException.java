package dev.rtpgen.core;

/** A value does not fit its field or its buffer, or breaks a rule. */
public final class EncodeException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String field;
  private final String reason;

  /** Takes the values that the accessors of the same names return. */
  public EncodeException(String field, String reason) {
    super(field.isEmpty() ? reason : field + ": " + reason);
    this.field = field;
    this.reason = reason;
  }

  /** The path to the field, such as {@code reports[0].jitter}; empty for the whole. */
  public String field() {
    return field;
  }

  /** What is wrong, without the place. */
  public String reason() {
    return reason;
  }
}
