package dev.rtpgen.rtp.internal.playout;

import dev.rtpgen.rtp.internal.state.RtpTime;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.io.Playback;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.JitterBufferSettings;

/**
 * Decides how to keep the delay of a sink that plays in real time steady. It watches the
 * <em>lag</em>: the time from a packet's turn in the jitter buffer until the sink plays the packet.
 * A small error is resampled away if the sink can do that, and any other is corrected by dropping
 * or inserting units.
 */
public final class DelayControl {
  private static final long WINDOW = 250 * RtpTime.MILLI;

  /** No jitter explains so much lag, so the correction does not wait for the window's end. */
  private static final long SURGE = 100 * RtpTime.MILLI;

  private static final long MAX_RESAMPLED_ERROR = 30 * RtpTime.MILLI;

  /** Resampling removes an error in about this time, which is too slowly to be heard. */
  private static final double SETTLING_NANOS = 10e9;

  private static final double MAX_STRETCH = 0.002;

  private final SessionState session;

  /** The lag to aim at: what keeps the sink from running dry between two writes. */
  private final long cushion;

  private final long bufferDelay;
  private boolean started;
  private long playedUntil;
  private long windowStart;
  private long errors;
  private int samples;
  private double smoothedError;
  private double ratio = 1;
  private double resampledTicks;

  public DelayControl(SessionState session, JitterBufferSettings buffer) {
    this.session = session;
    bufferDelay = buffer.delay().toNanos();
    cushion = Math.max(10 * RtpTime.MILLI, Math.min(20 * RtpTime.MILLI, bufferDelay / 3));
  }

  /**
   * Up to a whole slip waits in the sink. If slips are long, the jitter buffer gives up as much as
   * half of its delay, so that the total stays within twice that delay.
   */
  long bufferDelay(long slipNanos) {
    long left = 2 * bufferDelay - slipNanos - cushion * 3 / 2;
    return Math.max(bufferDelay / 2, Math.min(bufferDelay, left));
  }

  private long error(Playback playback, long due) {
    long now = session.loop.now();
    long backlog = playback.backlogNanos();
    return now
        - due
        + (backlog == Playback.UNKNOWN ? Math.max(0, playedUntil - now) : backlog)
        - cushion;
  }

  /** How many slips of a gap's filler to leave out, since the sink has already sat through them. */
  long surplusOfGap(Playback playback, long due, long gapNanos, long slipNanos) {
    long error = Math.max(error(playback, due), -cushion) + gapNanos;
    return error > Math.max(slipNanos, MAX_RESAMPLED_ERROR)
        ? Math.min(error, gapNanos) / slipNanos
        : 0;
  }

  /** How many slips to insert before a packet; negative to drop them. */
  long correction(Playback playback, long due, long slipNanos) {
    long now = session.loop.now();
    long error = error(playback, due);
    errors += error;
    samples++;
    long slips;
    if (!started) {
      started = true;
      slips = slipsFor(Math.max(error, -cushion), slipNanos);
    } else if (error > SURGE + slipNanos) {
      slips = slipsFor(error, slipNanos);
    } else if (now - windowStart >= WINDOW) {
      slips = resample(playback, errors / samples) ? 0 : slipsFor(errors / samples, slipNanos);
    } else {
      return 0;
    }
    windowStart = now;
    errors = 0;
    samples = 0;
    return slips;
  }

  private long slipsFor(long error, long slipNanos) {
    return Math.abs(error) > cushion / 2 ? -Math.floorDiv(error, slipNanos) : 0;
  }

  private boolean resample(Playback playback, long error) {
    if (error > MAX_RESAMPLED_ERROR || error < -cushion * 3 / 4) {
      return false;
    }
    smoothedError += (error - smoothedError) / 8;
    double wanted =
        1 - Math.max(-MAX_STRETCH, Math.min(MAX_STRETCH, smoothedError / SETTLING_NANOS));
    boolean stretches = playback.stretch(wanted);
    ratio = stretches ? wanted : 1;
    return stretches;
  }

  /** Notes that the sink is about to be given so many ticks. */
  void writing(long ticks, int clockRate) {
    if (!started) {
      return;
    }
    playedUntil =
        Math.max(playedUntil, session.loop.now())
            + Math.round(ticks * ratio * RtpTime.SECOND / clockRate);
    resampledTicks += ticks * Math.abs(ratio - 1);
    session.add(Counter.PLAYOUT_RESAMPLED_TICKS, (long) resampledTicks);
    resampledTicks %= 1;
  }
}
