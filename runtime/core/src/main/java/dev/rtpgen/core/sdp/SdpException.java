package dev.rtpgen.core.sdp;

import java.util.List;
import java.util.stream.Collectors;

/** A description, or a format in it, cannot be used. */
public final class SdpException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** A message that says why. */
  public SdpException(String message) {
    super(message);
  }

  /** Lists the errors among the violations. */
  public SdpException(List<SdpViolation> violations) {
    this(
        violations.stream()
            .filter(SdpViolation::isError)
            .map(SdpViolation::toString)
            .collect(Collectors.joining("; ")));
  }
}
