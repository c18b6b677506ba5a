package dev.rtpgen.monitor.internal;

/**
 * Divides a stream into bursts and gaps by the definitions of RFC 3611, section 4.7.2. Times start
 * at 0, in any unit.
 */
final class LossBursts {
  /** The bursts so far, by one rule for what counts as a burst. */
  static final class Tally {
    long bursts;
    long packets;
    long bad;
    long time;
    long longest;
    private boolean atStart;
    private boolean atEnd;

    private void add(LossBursts run) {
      atStart |= run.goodBeforeRun == 0;
      bursts++;
      packets += run.runPackets;
      bad += run.runBad;
      time += run.runEnd - run.runStart;
      longest = Math.max(longest, run.runEnd - run.runStart);
    }

    private Tally copy() {
      Tally copy = new Tally();
      copy.bursts = bursts;
      copy.packets = packets;
      copy.bad = bad;
      copy.time = time;
      copy.longest = longest;
      copy.atStart = atStart;
      return copy;
    }

    double meanBurst() {
      return bursts == 0 ? 0 : (double) time / (double) bursts;
    }

    /** The times before the first burst and after the last are gaps too. */
    double meanGap(long end) {
      long gaps = bursts + 1 - (atStart ? 1 : 0) - (atEnd ? 1 : 0);
      return gaps <= 0 ? 0 : (double) (end - time) / (double) gaps;
    }
  }

  private final int gmin;
  private final Tally dense = new Tally();
  private final Tally every = new Tally();
  private long good;
  private long goodInARow;
  private long end;

  // The faults that have not yet been followed by Gmin good packets.
  private long runBad;
  private long runPackets;
  private long runStart;
  private long runEnd;
  private long goodBeforeRun;

  LossBursts(int gmin) {
    this.gmin = gmin;
  }

  void good(long endTime) {
    good++;
    end = Math.max(end, endTime);
    if (++goodInARow == gmin && runBad > 0) {
      every.add(this);
      if (runBad > 1) {
        dense.add(this);
      }
      runBad = 0;
    }
  }

  /** Packets in a row that were lost or discarded. */
  void bad(int packets, long startTime, long endTime) {
    if (runBad == 0) {
      // Two bursts can fall in one frame, whose time must count once.
      runStart = Math.max(startTime, runEnd);
      runPackets = 0;
      goodBeforeRun = good;
    } else {
      runPackets += goodInARow;
    }
    runBad += packets;
    runPackets += packets;
    runEnd = Math.max(runEnd, Math.max(runStart, endTime));
    end = Math.max(end, runEnd);
    goodInARow = 0;
  }

  /** As for voice, where a lone fault lies in a gap. */
  Tally bursts() {
    return withOpenRun(dense, runBad > 1);
  }

  /** As for video, where a lone fault is a loss period too (RFC 3357). */
  Tally periods() {
    return withOpenRun(every, runBad > 0);
  }

  private Tally withOpenRun(Tally closed, boolean counts) {
    Tally all = closed.copy();
    if (counts) {
      all.add(this);
      all.atEnd = goodInARow == 0;
    }
    return all;
  }

  long end() {
    return end;
  }
}
