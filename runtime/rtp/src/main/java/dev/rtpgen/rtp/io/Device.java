package dev.rtpgen.rtp.io;

/**
 * Hardware that a stream can come from or go to.
 *
 * @param name what {@link Sources} and {@link Sinks} take
 */
public record Device(Kind kind, String name, String description) {
  /** What a device does. */
  public enum Kind {
    /** Records sound. */
    CAPTURE,
    /** Plays sound. */
    PLAYBACK,
    /** A serial port. */
    SERIAL
  }
}
