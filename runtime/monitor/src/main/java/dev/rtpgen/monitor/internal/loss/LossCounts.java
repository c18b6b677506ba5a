package dev.rtpgen.monitor.internal.loss;

/**
 * The counts behind the 8-bit rates of XR blocks. A bad packet is one that was lost or discarded.
 * The rates are exact, from 0 to 1.
 *
 * @param runs the runs of consecutive bad packets
 * @param bursts the bursts by Gmin (RFC 3611, section 4.7.2)
 */
public record LossCounts(
    long expected,
    long lost,
    long discarded,
    long runs,
    long bursts,
    long packetsInBursts,
    long badInBursts,
    double meanBurstMillis,
    double meanGapMillis) {
  /** Before the first packet. */
  public static final LossCounts NONE = new LossCounts(0, 0, 0, 0, 0, 0, 0, 0, 0);

  public double lossRate() {
    return share(lost, expected);
  }

  public double discardRate() {
    return share(discarded, expected);
  }

  public double burstDensity() {
    return share(badInBursts, packetsInBursts);
  }

  public double gapDensity() {
    return share(lost + discarded - badInBursts, expected - packetsInBursts);
  }

  private static double share(long part, long whole) {
    return whole <= 0 ? 0 : (double) part / (double) whole;
  }
}
