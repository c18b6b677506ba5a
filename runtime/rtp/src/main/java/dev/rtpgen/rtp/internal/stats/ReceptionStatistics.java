package dev.rtpgen.rtp.internal.stats;

import java.util.BitSet;

/**
 * The counts of RFC 3550 appendices A.1, A.3 and A.8 for one source. Updating allocates nothing,
 * and is for one thread.
 *
 * <p>Counts are totals over all of the source's restarts. The methods that begin with {@code
 * report} give the fields of a report block, which start again at a restart.
 */
public final class ReceptionStatistics {

  private static final int MAX_MISORDER = 100;
  private static final int WINDOW = 2048;

  /** Raw video sends thousands of packets within the time that a jitter buffer waits. */
  private static final int LIVE_WINDOW = 16384;

  private static final int SEQUENCE_MASK = 0xffff;
  private static final int NONE = -1;

  private final boolean live;
  private final int window;

  /** Which of the latest sequence numbers have arrived, modulo the window. */
  private final BitSet seen;

  private final PacketRate rate = new PacketRate();
  private int clockRate;
  private boolean validated;

  // The run of sequence numbers since the last restart.
  private long lowest;
  private long highest = -1;
  private long receivedInRun;
  private long expectedAtReport;
  private long receivedAtReport;

  private long current;
  private int jump = NONE;
  private long earlierExpected;
  private long earlierReceived;
  private long duplicates;
  private long reordered;
  private long strays;
  private long restarts;

  private boolean timed;
  private long lastTimestamp;
  private long lastArrival;
  private double jitterNanos;
  private double maxJitterNanos;

  private ReceptionStatistics(boolean live, int clockRate) {
    this.live = live;
    window = live ? LIVE_WINDOW : WINDOW;
    seen = new BitSet(window);
    this.validated = !live;
    clockRate(clockRate);
  }

  /**
   * For a receiver: the source is on probation until two packets are in sequence, and strays do not
   * count as packets. Those that arrived during probation do.
   *
   * @param clockRate in Hz; with 0, for unknown, jitter is not measured
   */
  public static ReceptionStatistics live(int clockRate) {
    return new ReceptionStatistics(true, clockRate);
  }

  /**
   * For analysis: there is no probation, and every packet counts. A stray is both expected and
   * received, so it leaves the loss as it is.
   *
   * @param clockRate in Hz; with 0, for unknown, jitter is not measured
   */
  public static ReceptionStatistics capture(int clockRate) {
    return new ReceptionStatistics(false, clockRate);
  }

  /** Sets the clock rate of the packets to come, in Hz; 0 if it is unknown. */
  public void clockRate(int hertz) {
    if (hertz < 0) {
      throw new IllegalArgumentException("the clock rate is " + hertz + " Hz");
    }
    if (hertz != clockRate) {
      timestampJump();
    }
    clockRate = hertz;
  }

  /** Says that the next packet's timestamp is not to be compared with the last one's. */
  public void timestampJump() {
    timed = false;
    rate.reset();
  }

  /** The clock rate in Hz, or 0. */
  public int clockRate() {
    return clockRate;
  }

  /**
   * Counts a packet and measures its jitter. A leap in sequence numbers that the timestamp and the
   * arrival time confirm is loss, however long. {@code arrivalNanos} may have any origin.
   */
  public Arrival update(int sequence, long timestamp, long arrivalNanos) {
    long resumed = rate.afterOutage(sequence, timestamp, arrivalNanos, clockRate);
    Arrival arrival;
    if (validated && resumed - highest >= PacketRate.MAX_DROPOUT) {
      jump = NONE;
      arrival = count(resumed);
    } else {
      arrival = update(sequence);
    }
    if (arrival == Arrival.IN_ORDER || arrival == Arrival.RESTART) {
      rate.add(current, timestamp, arrivalNanos);
    }
    if (arrival != Arrival.JUMP && clockRate != 0) {
      measureJitter(timestamp, arrivalNanos);
    }
    return arrival;
  }

  /** Counts a packet whose timestamp does not tell when it was sent, such as a telephone event. */
  public Arrival update(int sequence) {
    if (receivedInRun == 0) {
      beginRun(sequence);
      return validated ? Arrival.IN_ORDER : Arrival.PROBATION;
    }
    long extended = extend(sequence);
    if (!isNear(extended)) {
      return jumpTo(sequence);
    }
    jump = NONE;
    Arrival arrival = count(extended);
    if (!validated) {
      validated = seen.get(slot(extended - 1)) || seen.get(slot(extended + 1));
    }
    return validated ? arrival : Arrival.PROBATION;
  }

  /** The extended sequence number that is nearest to the highest so far. */
  public long extend(int sequence) {
    return highest + (short) (sequence - highest);
  }

  private boolean isNear(long extended) {
    long behind = highest - extended;
    if (behind < MAX_MISORDER) {
      return -behind < PacketRate.MAX_DROPOUT;
    }
    // With 1 ms packets MAX_MISORDER is only 100 ms, so one that fills a known hole is late too.
    long reach = Math.min(window, Math.max(WINDOW, rate.packetsPerSecond()));
    return behind < reach && extended > lowest && !seen.get(slot(extended));
  }

  private Arrival count(long extended) {
    current = extended;
    receivedInRun++;
    if (extended > highest) {
      for (long skipped = Math.max(highest, extended - window) + 1; skipped < extended; skipped++) {
        seen.clear(slot(skipped));
      }
      seen.set(slot(extended));
      highest = extended;
      return Arrival.IN_ORDER;
    }
    if (seen.get(slot(extended))) {
      duplicates++;
      return Arrival.DUPLICATE;
    }
    seen.set(slot(extended));
    lowest = Math.min(lowest, extended);
    reordered++;
    return Arrival.REORDERED;
  }

  private Arrival jumpTo(int sequence) {
    if (!validated) {
      strays += receivedInRun;
      duplicates = 0;
      reordered = 0;
      beginRun(sequence);
      return Arrival.PROBATION;
    }
    if (jump == NONE || sequence != ((jump + 1) & SEQUENCE_MASK)) {
      jump = sequence;
      strays++;
      return Arrival.JUMP;
    }
    strays--;
    restarts++;
    earlierExpected += expectedInRun();
    earlierReceived += receivedInRun;
    beginRun(jump);
    count(highest + 1);
    return Arrival.RESTART;
  }

  private void beginRun(int sequence) {
    lowest = sequence;
    highest = sequence;
    current = sequence;
    receivedInRun = 1;
    expectedAtReport = 0;
    receivedAtReport = 0;
    jump = NONE;
    timed = false;
    rate.reset();
    seen.clear();
    seen.set(slot(sequence));
  }

  private void measureJitter(long timestamp, long arrivalNanos) {
    if (timed) {
      double sentApart = (int) (timestamp - lastTimestamp) * 1e9 / clockRate;
      double difference = Math.abs((double) (arrivalNanos - lastArrival) - sentApart);
      jitterNanos += (difference - jitterNanos) / 16;
      maxJitterNanos = Math.max(maxJitterNanos, jitterNanos);
    }
    timed = true;
    lastTimestamp = timestamp;
    lastArrival = arrivalNanos;
  }

  private int slot(long sequence) {
    return (int) sequence & (window - 1);
  }

  private long expectedInRun() {
    return highest - lowest + 1;
  }

  /** Whether probation is over. */
  public boolean validated() {
    return validated;
  }

  /** Packets received, late ones and duplicates included. */
  public long packets() {
    return earlierReceived + receivedInRun + (live ? 0 : strays);
  }

  /** Packets that the sequence numbers say were sent. */
  public long expected() {
    return earlierExpected + expectedInRun() + (live ? 0 : strays);
  }

  /** Expected minus received. Duplicates lower it, even below zero. */
  public long lost() {
    return expected() - packets();
  }

  /** Sequence numbers that never arrived: the loss, not offset by duplicates. */
  public long missing() {
    return lost() + duplicates;
  }

  /** Packets whose sequence number had arrived before. */
  public long duplicates() {
    return duplicates;
  }

  /** Packets, other than duplicates, that arrived after a higher sequence number. */
  public long reordered() {
    return reordered;
  }

  /** Packets far from the sequence that began no restart. */
  public long strays() {
    return strays;
  }

  /** Times that the source moved to other sequence numbers. */
  public long restarts() {
    return restarts;
  }

  /** The extended number of the last packet that was no jump. It can be negative. */
  public long extendedSequence() {
    return current;
  }

  /** The highest extended sequence number since the last restart: 65536 is added at each wrap. */
  public long highestSequence() {
    return highest;
  }

  /** The interarrival jitter now. */
  public double jitterMillis() {
    return jitterNanos / 1e6;
  }

  /** The highest that the interarrival jitter has been. */
  public double maxJitterMillis() {
    return maxJitterNanos / 1e6;
  }

  /** The jitter in timestamp units, limited to 32 bits. */
  public long reportJitter() {
    return Math.min((long) (jitterNanos * clockRate / 1e9), 0xffff_ffffL);
  }

  /** The loss since the last restart, limited to 24 signed bits. */
  public int reportCumulativeLost() {
    return (int) Math.max(-0x80_0000, Math.min(0x7f_ffff, expectedInRun() - receivedInRun));
  }

  /** The fraction lost since the last call, in 1/256. It begins the next interval. */
  public int reportFractionLost() {
    long expected = expectedInRun() - expectedAtReport;
    long lost = expected - (receivedInRun - receivedAtReport);
    expectedAtReport = expectedInRun();
    receivedAtReport = receivedInRun;
    return lost <= 0 ? 0 : (int) Math.min(255, lost * 256 / expected);
  }
}
