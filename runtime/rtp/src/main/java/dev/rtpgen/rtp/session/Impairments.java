package dev.rtpgen.rtp.session;

import java.time.Duration;

/**
 * Faults that a sender adds to its RTP, for testing receivers. The same seed hits the same packets.
 * Shares lie between 0 and 1. Immutable.
 */
public final class Impairments {
  final long seed;
  double drop;
  double duplicate;
  double reorder;
  double delay;
  long delayNanos;
  long jitterNanos;

  private Impairments(long seed) {
    this.seed = seed;
  }

  /** No faults yet. */
  public static Impairments seeded(long seed) {
    return new Impairments(seed);
  }

  /** Drops that share of the packets. */
  public Impairments drop(double share) {
    Impairments changed = copy();
    changed.drop = checked(share);
    return changed;
  }

  /** Sends that share twice. */
  public Impairments duplicate(double share) {
    Impairments changed = copy();
    changed.duplicate = checked(share);
    return changed;
  }

  /** Sends that share after the packet that follows. */
  public Impairments reorder(double share) {
    Impairments changed = copy();
    changed.reorder = checked(share);
    return changed;
  }

  /** Holds that share back for so long. */
  public Impairments delay(double share, Duration by) {
    Impairments changed = copy();
    changed.delay = checked(share);
    changed.delayNanos = checked(by);
    return changed;
  }

  /** Holds every packet back for a random time up to that long. */
  public Impairments jitter(Duration upTo) {
    Impairments changed = copy();
    changed.jitterNanos = checked(upTo);
    return changed;
  }

  private Impairments copy() {
    Impairments copy = new Impairments(seed);
    copy.drop = drop;
    copy.duplicate = duplicate;
    copy.reorder = reorder;
    copy.delay = delay;
    copy.delayNanos = delayNanos;
    copy.jitterNanos = jitterNanos;
    return copy;
  }

  private static double checked(double share) {
    if (!(share >= 0 && share <= 1)) {
      throw new IllegalArgumentException("a share lies between 0 and 1, not at " + share);
    }
    return share;
  }

  private static long checked(Duration time) {
    if (time.isNegative() || time.toSeconds() > 60) {
      throw new IllegalArgumentException("a packet can be held back for up to a minute");
    }
    return time.toNanos();
  }
}
