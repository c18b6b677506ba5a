package dev.rtpgen.analysis.stream;

import java.util.ArrayList;
import java.util.List;

/**
 * A stream's loss, jitter, gaps and bit rate over time, in slices that widen as it grows longer.
 */
public final class TimeSeries {
  private static final int MAX_SLICES = 240;
  private static final int PACKETS_PER_POINT = 3;

  /** A stretch of time. Its jitter is the highest, or NaN if none is known. */
  public static final class Slice {
    public long packets;
    public long bytes;
    public long lost;
    public double jitterMillis = Double.NaN;

    /** The longest wait for a packet that ended in it, or that lasted through it. */
    public double gapMillis;

    /** From the last arrival before it to its own last, which is what its bytes took. */
    public long nanos;

    private void add(Slice other) {
      packets += other.packets;
      bytes += other.bytes;
      lost += other.lost;
      gapMillis = Math.max(gapMillis, other.gapMillis);
      nanos += other.nanos;
      addJitter(other.jitterMillis);
    }

    private void addJitter(double millis) {
      if (Double.isNaN(jitterMillis) || millis > jitterMillis) {
        jitterMillis = millis;
      }
    }
  }

  private List<Slice> slices = new ArrayList<>();
  private long width = 20_000_000;
  private long start;
  private long elapsed;
  private long lost;

  /** A packet has arrived, and {@code lostSoFar} are missing now. */
  public void add(long nanos, long bytes, long lostSoFar, double jitterMillis) {
    boolean first = slices.isEmpty();
    start = first ? nanos : start;
    long step = Math.max(0, nanos - start - elapsed);
    double gapMillis = step / 1e6;
    elapsed += step;
    while (elapsed / width >= MAX_SLICES) {
      widen();
    }
    while (slices.size() < elapsed / width) {
      Slice silent = new Slice();
      silent.gapMillis = gapMillis;
      silent.nanos = Math.min(width, step);
      step -= silent.nanos;
      slices.add(silent);
    }
    if (slices.size() == elapsed / width) {
      slices.add(new Slice());
    }
    Slice slice = slices.get(slices.size() - 1);
    slice.packets++;
    slice.gapMillis = Math.max(slice.gapMillis, gapMillis);
    slice.bytes += first ? 0 : bytes;
    slice.nanos += step;
    slice.addJitter(jitterMillis);
    slice.lost += Math.max(0, lostSoFar - lost);
    // A packet that was only late is taken back from where it was last missed.
    for (int i = slices.size() - 1; i >= 0 && lost > lostSoFar; i--) {
      long found = Math.min(slices.get(i).lost, lost - lostSoFar);
      slices.get(i).lost -= found;
      lost -= found;
    }
    lost = lostSoFar;
  }

  private void widen() {
    List<Slice> wider = new ArrayList<>();
    for (int i = 0; i < slices.size(); i++) {
      if (i % 2 == 0) {
        wider.add(slices.get(i));
      } else {
        wider.get(i / 2).add(slices.get(i));
      }
    }
    slices = wider;
    width *= 2;
  }

  /** The slices, made wide enough that the gaps between packets do not show as silence. */
  public List<Slice> slices() {
    long packets = slices.stream().mapToLong(slice -> slice.packets).sum();
    while (slices.size() > 1
        && (packets < (long) PACKETS_PER_POINT * (slices.size() - 1) || isMostlyBursts())) {
      widen();
    }
    return slices;
  }

  /** Video sends a frame at once, and nothing until the next. */
  private boolean isMostlyBursts() {
    int loneEmpties = 0;
    for (int i = 1; i < slices.size(); i++) {
      loneEmpties += slices.get(i).packets == 0 && slices.get(i - 1).packets > 0 ? 1 : 0;
    }
    return loneEmpties > 2 && loneEmpties > slices.size() / 16;
  }

  public double sliceSeconds() {
    return (double) width / 1e9;
  }

  public double seconds() {
    return (double) elapsed / 1e9;
  }

  /** The time of the first packet. */
  public long startNanos() {
    return start;
  }
}
