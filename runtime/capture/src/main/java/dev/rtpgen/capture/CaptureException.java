package dev.rtpgen.capture;

import java.io.IOException;

/** The input is no capture, or is damaged so that the rest of it cannot be found. */
public final class CaptureException extends IOException {
  private static final long serialVersionUID = 1;

  CaptureException(String message) {
    super(message);
  }

  static CaptureException at(long position, String fault) {
    return new CaptureException("the capture is damaged at byte " + position + ": " + fault);
  }
}
