package dev.rtpgen.rtp.io;

/**
 * The clock of a sink that plays in real time, which the session follows to keep the delay steady.
 * It is called on the thread that writes, between writes.
 */
public interface Playback {
  /** The backlog of a sink that cannot tell. The session then goes by the host's clock. */
  long UNKNOWN = Long.MIN_VALUE;

  /**
   * The time that has been written and not yet played, less the reserve that the device needs. It
   * is negative while that reserve is being used up.
   */
  default long backlogNanos() {
    return UNKNOWN;
  }

  /**
   * Makes {@code ratio} samples of each one from now on. The ratio is close to 1.
   *
   * @return false if the sink cannot resample, and the session must drop or add whole units
   */
  default boolean stretch(double ratio) {
    return false;
  }
}
