package dev.rtpgen.monitor.internal.ts;

import dev.rtpgen.monitor.internal.MonitorSettings;
import java.time.Duration;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Judges PCRs and PTSs by their values, in cycles of 27 MHz. Arrival times play no part, so a file,
 * a capture and a live stream get the same counts.
 */
final class TsClocks {
  private static final long CYCLES_PER_MICROSECOND = 27;
  private static final long CYCLES_PER_PTS_TICK = 300;
  private static final long WRAP = CYCLES_PER_PTS_TICK << 33;

  /** Data may wait a second in the decoder's buffers, so PCR and PTS can drift that far apart. */
  private static final long BUFFERING = 27_000_000;

  /** The PCRs or the PTSs of one PID. */
  static final class Series {
    private boolean known;
    private long last;
    private long timeBase;
    private long elapsed;

    /** The elapsed time of the other kind of clock at the last value. */
    private long seenAt;

    private boolean wasMissed;
  }

  private final BiConsumer<PidState, TsIndicator> faults;
  private final long pcrAbsence;
  private final long pcrRepetition;
  private final long pcrDiscontinuity;
  private final long ptsRepetition;
  private final double pcrAccuracy;
  private long pcrElapsed;
  private long ptsElapsed;
  private long timeBase;
  private long interruptions;
  private boolean stuffed;

  TsClocks(MonitorSettings thresholds, BiConsumer<PidState, TsIndicator> faults) {
    this.faults = faults;
    pcrAbsence = (long) cycles(thresholds.pcrAbsence());
    pcrRepetition = (long) cycles(thresholds.pcrRepetition());
    pcrDiscontinuity = (long) cycles(thresholds.pcrDiscontinuity());
    ptsRepetition = (long) cycles(thresholds.ptsRepetition());
    pcrAccuracy = cycles(thresholds.pcrAccuracy());
  }

  private static double cycles(Duration time) {
    return (double) (time.toNanos() * CYCLES_PER_MICROSECOND) / 1000;
  }

  void pcr(PidState pid, long value, long place) {
    if (pid.pcr == null) {
      pid.pcr = new Series();
      pid.pcr.elapsed = pcrElapsed;
    }
    Series series = pid.pcr;
    long step = series.known ? step(series, value) : 0;
    boolean jumped = step < 0 || step > pcrDiscontinuity;
    if (step > pcrAbsence && !series.wasMissed) {
      faults.accept(pid, TsIndicator.PCR);
    }
    if (step > pcrRepetition) {
      faults.accept(pid, TsIndicator.PCR_REPETITION);
    }
    if (jumped) {
      faults.accept(pid, TsIndicator.PCR_DISCONTINUITY);
    }
    checkAccuracy(pid, series.known && !jumped, step, place);
    series.elapsed += step > 0 && step < BUFFERING ? step : 0;
    pcrElapsed = Math.max(pcrElapsed, series.elapsed);
    remember(series, value, ptsElapsed);
  }

  /** Only a stream of constant rate has a right time for each place, and null packets show one. */
  private void checkAccuracy(PidState pid, boolean follows, long step, long place) {
    if (stuffed) {
      pid.line = pid.line == null ? new PcrRegression() : pid.line;
      if (!follows || pid.line.interruptions != interruptions) {
        pid.line.restart(place, interruptions);
      } else if (!pid.line.fits(place, step, pcrAccuracy)) {
        faults.accept(pid, TsIndicator.PCR_ACCURACY);
      }
    }
  }

  void pts(PidState pid, long ticks) {
    if (pid.pts == null) {
      pid.pts = new Series();
      pid.pts.elapsed = ptsElapsed;
    }
    Series series = pid.pts;
    long value = ticks * CYCLES_PER_PTS_TICK;
    long step = series.known && series.timeBase == timeBase ? step(series, value) : 0;
    if (step > ptsRepetition && !series.wasMissed) {
      faults.accept(pid, TsIndicator.PTS);
    }
    series.elapsed += step > 0 && step < BUFFERING ? step : 0;
    ptsElapsed = Math.max(ptsElapsed, series.elapsed);
    // A B frame is shown before the frame that was sent ahead of it, which stays the latest.
    remember(series, step < 0 && step > -BUFFERING ? series.last : value, pcrElapsed);
  }

  private static long step(Series series, long value) {
    return Math.floorMod(value - series.last + WRAP / 2, WRAP) - WRAP / 2;
  }

  private void remember(Series series, long value, long otherClock) {
    series.known = true;
    series.last = value;
    series.timeBase = timeBase;
    series.seenAt = otherClock;
    series.wasMissed = false;
  }

  /** Values that have stopped show no step, so each kind of clock is timed by the other. */
  void checkSilence(PidState pid) {
    if (hasFallenSilent(pid.pcr, ptsElapsed, pcrAbsence)) {
      faults.accept(pid, TsIndicator.PCR);
    }
    if (hasFallenSilent(pid.pts, pcrElapsed, ptsRepetition)) {
      faults.accept(pid, TsIndicator.PTS);
    }
  }

  private static boolean hasFallenSilent(@Nullable Series series, long now, long limit) {
    if (series == null || !series.known || series.wasMissed) {
      return false;
    }
    series.wasMissed = now - series.seenAt > limit + BUFFERING;
    return series.wasMissed;
  }

  /** On a PID with PCRs it begins a new time base, which the PTSs of other PIDs follow. */
  void announceDiscontinuity(PidState pid) {
    if (pid.pcr != null) {
      forget(pid.pcr);
      timeBase++;
    }
  }

  /** The next value is compared with none. */
  static void forget(@Nullable Series series) {
    if (series != null) {
      series.known = false;
    }
  }

  void losePlace() {
    interruptions++;
  }

  void sawStuffing() {
    stuffed = true;
  }

  long elapsedNanos() {
    return (pcrElapsed > 0 ? pcrElapsed : ptsElapsed) / CYCLES_PER_MICROSECOND * 1000;
  }
}
