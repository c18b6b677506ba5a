package dev.rtpgen.analysis.stream;

import dev.rtpgen.analysis.packet.StreamPacket;
import dev.rtpgen.rtp.internal.stats.Arrival;
import dev.rtpgen.rtp.internal.stats.ReceptionStatistics;

/** A stream's loss, jitter and gaps between arrivals. */
public final class Reception {
  private static final int TELEPHONE_EVENT_SIZE = 4;
  private static final int PACKETS_PER_ESTIMATE = 16;

  /** A capture that sees a packet on two interfaces sees both copies within this time. */
  private static final double ECHO_MILLIS = 2;

  private final ReceptionStatistics counts = ReceptionStatistics.capture(0);
  private final ClockEstimate estimate = new ClockEstimate();
  private int estimatedClockRate;
  private int lastSequence = -1;
  private long firstNanos;
  private long lastNanos;
  private long expectedBefore;
  private double gapMillis;
  private double maxGapMillis;
  private double jitterSum;
  private long timedPackets;
  private long echoes;

  /** The packets of a telephone event, for one, all have the timestamp of its start. */
  static boolean isTimed(StreamPacket packet, NegotiatedType type) {
    return !type.auxiliary
        && (type.clockRate > 0
            || !packet.isWhole()
            || packet.view().payloadSize() != TELEPHONE_EVENT_SIZE);
  }

  public Arrival update(StreamPacket packet, NegotiatedType type, boolean timestampJumped) {
    int sequence = packet.header().sequenceNumber();
    long timestamp = packet.header().timestamp();
    long nanos = packet.datagram().timeNanos();
    firstNanos = lastSequence < 0 ? nanos : firstNanos;
    gapMillis = lastSequence < 0 ? 0 : (nanos - lastNanos) / 1e6;
    maxGapMillis = Math.max(maxGapMillis, gapMillis);
    boolean timed = isTimed(packet, type) && (sequence != lastSequence || gapMillis > ECHO_MILLIS);
    expectedBefore = counts.expected();
    lastSequence = sequence;
    lastNanos = nanos;
    if (timestampJumped) {
      counts.timestampJump();
      estimate.interrupt();
    }
    if (timed && type.clockRate > 0) {
      counts.clockRate(type.clockRate);
    }
    Arrival arrival =
        timed && type.clockRate == counts.clockRate()
            ? counts.update(sequence, timestamp, nanos)
            : counts.update(sequence);
    echoes += arrival == Arrival.DUPLICATE && gapMillis <= ECHO_MILLIS ? 1 : 0;
    if (arrival == Arrival.JUMP) {
      estimate.interrupt();
    } else if (timed && type.clockRate > 0) {
      jitterSum += counts.jitterMillis();
      timedPackets++;
    } else if (timed) {
      estimate.update(timestamp, nanos);
      if (counts.packets() % PACKETS_PER_ESTIMATE == 0) {
        int rate = estimate.clockRate();
        estimatedClockRate = rate > 0 ? rate : estimatedClockRate;
      }
    }
    return arrival;
  }

  public ReceptionStatistics counts() {
    return counts;
  }

  /** Whether nearly every packet came twice at once, which is the capture's doing. */
  public boolean isDoubled() {
    return echoes > 1 && echoes >= 0.8 * (counts.packets() - counts.duplicates());
  }

  /** The share of the packets that never arrived, from 0 to 1. */
  public double missingShare() {
    return (double) counts.missing() / (double) counts.expected();
  }

  /** The time since the packet before the last. */
  public double gapMillis() {
    return gapMillis;
  }

  /** The usual time from one packet to the next, before the last gap. */
  double meanIntervalMillis() {
    return expectedBefore < 2
        ? gapMillis
        : ((lastNanos - firstNanos) / 1e6 - gapMillis) / (expectedBefore - 1);
  }

  public double maxGapMillis() {
    return maxGapMillis;
  }

  /** The last usual rate that the timestamps were near, or 0. */
  int estimatedClockRate() {
    return estimatedClockRate;
  }

  /** In Hz, or 0 if it is neither known nor to be told from the packets. */
  public int clockRate() {
    return counts.clockRate() > 0 ? counts.clockRate() : estimate.clockRate();
  }

  public boolean isClockEstimated() {
    return counts.clockRate() == 0 && estimate.clockRate() > 0;
  }

  // Each jitter is NaN while the clock rate is unknown.

  public double jitterMillis() {
    return counts.clockRate() > 0 ? counts.jitterMillis() : estimate.jitterMillis();
  }

  public double maxJitterMillis() {
    return counts.clockRate() > 0 ? counts.maxJitterMillis() : estimate.maxJitterMillis();
  }

  public double meanJitterMillis() {
    return counts.clockRate() > 0
        ? jitterSum / Math.max(1, timedPackets - 1)
        : estimate.meanJitterMillis();
  }
}
