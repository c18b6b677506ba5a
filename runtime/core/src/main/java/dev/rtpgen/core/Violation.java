package dev.rtpgen.core;

/**
 * One way in which decoded bytes depart from their schema.
 *
 * @param severity how serious it is
 * @param field the path to the field, such as {@code packets[1].length}; empty for the whole
 * @param offset the byte at which the field starts, counted from the start of what was validated
 * @param message what is wrong
 * @param spec where the rule is written, such as {@code RFC 3550, section 5.1}; empty if unknown
 */
public record Violation(Severity severity, String field, int offset, String message, String spec) {
  /** Whether this is an error rather than a warning. */
  public boolean isError() {
    return severity == Severity.ERROR;
  }

  @Override
  public String toString() {
    return (isError() ? "error" : "warning")
        + (field.isEmpty() ? "" : " in " + field)
        + " at byte "
        + offset
        + ": "
        + message
        + (spec.isEmpty() ? "" : " (" + spec + ")");
  }
}
