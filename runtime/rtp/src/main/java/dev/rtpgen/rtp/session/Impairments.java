package dev.rtpgen.rtp.session;

import dev.rtpgen.rtp.internal.state.SessionOptions;
import java.time.Duration;
import java.util.function.Consumer;

/**
 * Faults that a sender adds to its RTP, for testing receivers. The same seed hits the same packets.
 * Shares lie between 0 and 1. Immutable.
 */
public final class Impairments {
  private final long seed;
  private double drop;
  private double duplicate;
  private double reorder;
  private double delay;
  private long delayNanos;
  private long jitterNanos;

  private Impairments(long seed) {
    this.seed = seed;
  }

  /** No faults yet. */
  public static Impairments seeded(long seed) {
    return new Impairments(seed);
  }

  /** Drops that share of the packets. */
  public Impairments drop(double share) {
    return with(copy -> copy.drop = checked(share));
  }

  /** Sends that share twice. */
  public Impairments duplicate(double share) {
    return with(copy -> copy.duplicate = checked(share));
  }

  /** Sends that share after the packet that follows. */
  public Impairments reorder(double share) {
    return with(copy -> copy.reorder = checked(share));
  }

  /** Holds that share back for so long. */
  public Impairments delay(double share, Duration by) {
    return with(copy -> copy.delay = checked(share)).with(copy -> copy.delayNanos = checked(by));
  }

  /** Holds every packet back for a random time up to that long. */
  public Impairments jitter(Duration upTo) {
    return with(copy -> copy.jitterNanos = checked(upTo));
  }

  SessionOptions.Faults faults() {
    return new SessionOptions.Faults(
        seed, drop, duplicate, reorder, delay, delayNanos, jitterNanos);
  }

  private Impairments with(Consumer<Impairments> change) {
    Impairments copy = new Impairments(seed);
    copy.drop = drop;
    copy.duplicate = duplicate;
    copy.reorder = reorder;
    copy.delay = delay;
    copy.delayNanos = delayNanos;
    copy.jitterNanos = jitterNanos;
    change.accept(copy);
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
