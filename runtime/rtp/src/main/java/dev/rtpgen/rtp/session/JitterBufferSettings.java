package dev.rtpgen.rtp.session;

import java.time.Duration;

/**
 * How long received packets are held.
 *
 * @param delay how long a packet that is on time waits, and so how late another may be
 * @param maxDelay how long an early packet may wait; beyond it, the schedule moves
 * @param capacity how many sequence numbers may be waiting; beyond it, the oldest leave early. For
 *     video, the session raises a capacity of 1024 or more to at least 8192, and for raw video to
 *     32768.
 */
public record JitterBufferSettings(Duration delay, Duration maxDelay, int capacity) {
  /** 60 ms. */
  public static final JitterBufferSettings DEFAULT = of(Duration.ofMillis(60));

  /** Checks the ranges. */
  public JitterBufferSettings {
    if (delay.isNegative() || maxDelay.compareTo(delay) < 0 || maxDelay.toSeconds() > 60) {
      throw new IllegalArgumentException(
          "a jitter buffer's delay lies between 0 and its maximum, which is at most a minute");
    }
    if (capacity < 1 || capacity > 32768) {
      throw new IllegalArgumentException(
          "a jitter buffer holds 1 to 32768 packets, not " + capacity);
    }
  }

  /** That delay, twice as much at most, and room for a packet every millisecond or for 1024. */
  public static JitterBufferSettings of(Duration delay) {
    Duration longest = delay.multipliedBy(2);
    return new JitterBufferSettings(
        delay, longest, (int) Math.max(1024, Math.min(32768, longest.toMillis())));
  }
}
