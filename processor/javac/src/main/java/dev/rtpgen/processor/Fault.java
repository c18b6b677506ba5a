package dev.rtpgen.processor;

/** Why the element being lowered has no meaning as a schema. */
final class Fault extends Exception {
  private static final long serialVersionUID = 1;

  /** Whether a class that a later round generates could mend it. */
  final boolean mayPass;

  Fault(String message) {
    this(message, false);
  }

  Fault(String message, boolean mayPass) {
    super(message, null, false, false);
    this.mayPass = mayPass;
  }
}
