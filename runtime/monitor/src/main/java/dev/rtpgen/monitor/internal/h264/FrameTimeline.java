package dev.rtpgen.monitor.internal.h264;

import java.util.Arrays;

/**
 * The recent frames' timestamps in presentation order. Sequence numbers say how many packets are
 * lost; only the holes here say how many frames those were.
 */
public final class FrameTimeline {
  private static final int CAPACITY = 512;
  private static final int STEPS_FOR_PERIOD = 64;

  /** A second of the 90 kHz clock: no frame is sent that long after a later one. */
  private static final int MAX_REORDERING = 90_000;

  private long[] times = new long[4];

  /** How many frames of the hole after each time have been counted as lost. */
  private int[] claimed = new int[4];

  private long[] steps = {};
  private int count;
  private long latest;
  private long reordering;
  private long period;
  private boolean regular;

  public void add(long timestamp) {
    long time = extend(timestamp);
    if (count > 0 && time == latest) {
      return;
    }
    latest = time;
    long behind = count == 0 ? 0 : times[count - 1] - time;
    if (behind > 10L * MAX_REORDERING) {
      count = 0;
    } else if (behind <= MAX_REORDERING) {
      reordering = Math.max(reordering, behind);
    }
    makeRoom();
    int found = Arrays.binarySearch(times, 0, count, time);
    if (found < 0) {
      int place = -found - 1;
      System.arraycopy(times, place, times, place + 1, count - place);
      System.arraycopy(claimed, place, claimed, place + 1, count - place);
      times[place] = time;
      claimed[place] = 0;
      count++;
    }
  }

  private void makeRoom() {
    if (count == 2 * CAPACITY) {
      System.arraycopy(times, CAPACITY, times, 0, CAPACITY);
      System.arraycopy(claimed, CAPACITY, claimed, 0, CAPACITY);
      count = CAPACITY;
    } else if (count == times.length) {
      times = Arrays.copyOf(times, 2 * count);
      claimed = Arrays.copyOf(claimed, 2 * count);
    }
  }

  private long extend(long timestamp) {
    return latest + (int) (timestamp - latest);
  }

  /**
   * Counts the frames that were sent between two others and never seen, each only once.
   *
   * @param presumed the answer if no hole shows, and the timestamps are no proof that there is none
   */
  int claim(long before, long after, int atMost, int presumed) {
    measure();
    long reach = reordering == 0 ? 0 : reordering + period;
    long from = Math.min(extend(before), extend(after)) - reach;
    long to = Math.max(extend(before), extend(after)) + reach;
    int frames = 0;
    for (int i = 0; period > 0 && i + 1 < count && times[i] < to && frames < atMost; i++) {
      if (times[i + 1] > from) {
        long hole = (times[i + 1] - times[i] + period / 2) / period - 1 - claimed[i];
        int taken = (int) Math.max(0, Math.min(hole, atMost - frames));
        claimed[i] += taken;
        frames += taken;
      }
    }
    boolean proof = regular && times[count - 1] >= to;
    return frames > 0 || proof ? frames : presumed;
  }

  /** The usual time between two frames, in ticks; 0 before there are two. */
  public long period() {
    measure();
    return period;
  }

  private void measure() {
    int n = Math.min(STEPS_FOR_PERIOD, count - 1);
    regular = false;
    if (n < 1) {
      return;
    }
    steps = steps.length == 0 ? new long[STEPS_FOR_PERIOD] : steps;
    // Sorted by insertion, since the library's sort allocates.
    for (int i = 0; i < n; i++) {
      long step = times[count - 1 - i] - times[count - 2 - i];
      int place = i;
      for (; place > 0 && steps[place - 1] > step; place--) {
        steps[place] = steps[place - 1];
      }
      steps[place] = step;
    }
    period = steps[(n - 1) / 2];
    regular = n >= 4 && steps[3 * (n - 1) / 4] - steps[n / 4] <= period / 4;
  }

  public void clear() {
    count = 0;
  }
}
