package dev.rtpgen.rtp.io;

/**
 * How a serial port is set up. It always has 8 data bits, and never software flow control, since
 * payloads are binary.
 *
 * @param stopBits 1 or 2
 * @param rtsCts whether to use hardware flow control
 */
public record SerialSettings(int baud, Parity parity, int stopBits, boolean rtsCts) {
  /** The parity bit. */
  public enum Parity {
    /** No parity bit. */
    NONE,
    /** Even parity. */
    EVEN,
    /** Odd parity. */
    ODD
  }

  /** Checks the ranges. */
  public SerialSettings {
    if (baud < 1) {
      throw new IllegalArgumentException("the baud rate is " + baud + ", and must be positive");
    }
    if (stopBits != 1 && stopBits != 2) {
      throw new IllegalArgumentException("there are 1 or 2 stop bits, not " + stopBits);
    }
  }

  /** 8N1 at that speed, without flow control. */
  public static SerialSettings baud(int baud) {
    return new SerialSettings(baud, Parity.NONE, 1, false);
  }
}
