package dev.rtpgen.rtp.session;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** The time by which sessions pace, report and stamp arrivals. */
@FunctionalInterface
public interface RtpClock {
  /** Nanoseconds since 1970. They never go back. */
  long nanos();

  /**
   * The time of day now, carried on by the monotonic clock, so that setting the date is harmless.
   */
  static RtpClock system() {
    long offset = ChronoUnit.NANOS.between(Instant.EPOCH, Instant.now()) - System.nanoTime();
    return () -> System.nanoTime() + offset;
  }
}
