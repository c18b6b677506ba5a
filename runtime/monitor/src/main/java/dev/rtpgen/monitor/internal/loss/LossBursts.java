package dev.rtpgen.monitor.internal.loss;

/**
 * Divides a stream into bursts and gaps by the definitions of RFC 3611, section 4.7.2. A bad packet
 * is one that was lost or discarded. Times start at 0, in any unit.
 */
public final class LossBursts {
  /** Totals over bursts. */
  public record Totals(
      long bursts, long packets, long bad, long time, double squaredTime, long longest, long gaps) {
    public double meanBurst() {
      return bursts == 0 ? 0 : (double) time / (double) bursts;
    }

    /** The times before the first burst and after the last are gaps too. */
    public double meanGap(long end) {
      return gaps <= 0 ? 0 : (double) (end - time) / (double) gaps;
    }
  }

  private final int gmin;
  private final boolean countsLoneLosses;
  private Totals closed = new Totals(0, 0, 0, 0, 0, 0, 1);
  private long good;
  private long goodInARow;
  private long end;
  private long runs;

  // The latest burst, which another bad packet may still extend.
  private long openBad;
  private long openPackets;
  private long openStart;
  private long openEnd;
  private boolean opensStream;

  private LossBursts(int gmin, boolean countsLoneLosses) {
    this.gmin = gmin;
    this.countsLoneLosses = countsLoneLosses;
  }

  /** Gmin good packets end a burst, and a lone bad packet lies in a gap. */
  public static LossBursts byGmin(int gmin) {
    return new LossBursts(gmin, false);
  }

  /** Each run of bad packets is a loss period (RFC 3357). Runs that spoil one frame are one. */
  public static LossBursts periods() {
    return new LossBursts(1, true);
  }

  public void good(long packets, long endTime) {
    good += packets;
    goodInARow += packets;
    end = Math.max(end, endTime);
  }

  /** Bad packets in a row. */
  public void bad(int packets, long startTime, long endTime) {
    runs += runs == 0 || goodInARow > 0 ? 1 : 0;
    boolean sameFrame = countsLoneLosses && startTime < openEnd;
    if (openBad > 0 && (goodInARow < gmin || sameFrame)) {
      openPackets += goodInARow;
    } else {
      closed = isOpenABurst() ? withOpen(false) : closed;
      openBad = 0;
      openPackets = 0;
      openStart = Math.max(startTime, openEnd);
      opensStream = good == 0;
    }
    openBad += packets;
    openPackets += packets;
    openEnd = Math.max(openEnd, Math.max(openStart, endTime));
    end = Math.max(end, openEnd);
    goodInARow = 0;
  }

  public Totals totals() {
    return isOpenABurst() ? withOpen(goodInARow == 0) : closed;
  }

  private boolean isOpenABurst() {
    return openBad > (countsLoneLosses ? 0 : 1);
  }

  private Totals withOpen(boolean endsStream) {
    long time = openEnd - openStart;
    return new Totals(
        closed.bursts + 1,
        closed.packets + openPackets,
        closed.bad + openBad,
        closed.time + time,
        closed.squaredTime + (double) time * (double) time,
        Math.max(closed.longest, time),
        closed.gaps + 1 - (opensStream ? 1 : 0) - (endsStream ? 1 : 0));
  }

  /** The runs of bad packets, whatever Gmin is. */
  public long runs() {
    return runs;
  }

  public long end() {
    return end;
  }
}
