package dev.rtpgen.rtp.srtp;

/** A packet cannot be protected safely: the keys are spent, or its index has been used. */
public final class SrtpException extends RuntimeException {
  private static final long serialVersionUID = 1;

  SrtpException(String message) {
    super(message);
  }
}
