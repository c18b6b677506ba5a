package dev.rtpgen.core.sdp;

import dev.rtpgen.core.Severity;

/**
 * One way in which a description departs from its specification.
 *
 * @param severity how serious it is
 * @param line the line of the text that was read, from 1; 0 if there is none
 * @param parameter the parameter or attribute concerned; empty for a whole line
 * @param message the value, and the rule that it breaks
 * @param spec where the rule is written; empty if unknown
 */
public record SdpViolation(
    Severity severity, int line, String parameter, String message, String spec) {
  /** Whether this is an error rather than a warning. */
  public boolean isError() {
    return severity == Severity.ERROR;
  }

  @Override
  public String toString() {
    return line == 0 ? message : "line " + line + ": " + message;
  }
}
