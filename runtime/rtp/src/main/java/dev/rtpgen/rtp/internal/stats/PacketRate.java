package dev.rtpgen.rtp.internal.stats;

/** How fast a source's sequence numbers advance, which tells an outage from a restart. */
final class PacketRate {
  /** RFC 3550 appendix A.1 takes a smaller leap for loss without asking. */
  static final int MAX_DROPOUT = 3000;

  private static final int SEQUENCES = 65536;
  private static final double MAX_PACKETS_PER_SECOND = 1e6;

  /** A longer step is a jump of the timestamp, and says nothing of the rate. */
  private static final int MAX_STEP_TICKS = 1 << 20;

  /** So many packets in a row with one timestamp are video. */
  private static final int LONG_PICTURE = 50;

  private boolean started;
  private long lastSequence;
  private long lastTimestamp;
  private long lastArrival;
  private long lastStep;

  // Sums over the packets that followed their predecessor.
  private long steps;
  private long ticks;
  private long nanos;

  void reset() {
    started = false;
    steps = 0;
    ticks = 0;
    nanos = 0;
    lastStep = 0;
  }

  long packetsPerSecond() {
    return (long) (1e9 * steps / Math.max(1, nanos));
  }

  /** Notes a packet whose sequence number is the highest so far. */
  void add(long sequence, long timestamp, long arrival) {
    long step = (int) (timestamp - lastTimestamp);
    if (started && sequence == lastSequence + 1 && Math.abs(step) < MAX_STEP_TICKS) {
      steps++;
      ticks += step;
      nanos += arrival - lastArrival;
      lastStep = step > 0 ? step : lastStep;
    }
    started = true;
    lastSequence = sequence;
    lastTimestamp = timestamp;
    lastArrival = arrival;
  }

  /**
   * The extended sequence number of a packet after an outage: its timestamp has advanced as far as
   * the arrival time, and its sequence number about as far as the source's rate predicts.
   *
   * @param clockRate in Hz; with 0, the rate that the arrival times have shown
   * @return -1 if the packet does not look like that
   */
  long afterOutage(int sequence, long timestamp, long arrival, int clockRate) {
    int leap = Math.floorMod(sequence - lastSequence, SEQUENCES);
    // With the next sequence number, the sender has only paused.
    if (leap == 1
        || (ticks <= 0 && steps < LONG_PICTURE)
        || (clockRate == 0 && (ticks <= 0 || nanos <= 0))) {
      return -1;
    }
    double hertz = clockRate > 0 ? clockRate : 1e9 * ticks / nanos;
    long byArrival = (long) ((arrival - lastArrival) / 1e9 * hertz);
    int difference = (int) (timestamp - lastTimestamp - byArrival);
    double elapsed = (double) byArrival + difference;
    if (Math.abs((double) difference) > hertz + byArrival / 10.0) {
      return -1;
    }
    if (ticks <= 0) {
      // All packets so far were of one picture, so only the time can confirm the leap.
      return elapsed > 0 && leap < SEQUENCES / 2 ? lastSequence + leap : -1;
    }
    double predicted = elapsed * steps / ticks;
    long count = leap + SEQUENCES * Math.max(0, Math.round((predicted - leap) / SEQUENCES));
    // Video sends a whole picture at one timestamp, and speech sends nothing in its pauses.
    double most = 2 * Math.max((elapsed + hertz / 20) * steps / ticks, elapsed / lastStep);
    boolean fits =
        leap < MAX_DROPOUT
            ? Math.abs(count - predicted) <= 2 + predicted / 1000
            : count >= predicted / 4 && count <= most;
    return fits && count <= (elapsed / hertz + 0.05) * MAX_PACKETS_PER_SECOND
        ? lastSequence + count
        : -1;
  }
}
