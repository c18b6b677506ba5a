package dev.rtpgen.analysis.stream;

import java.util.Arrays;

/**
 * Tells a clock rate from how fast timestamps advance. The rate is only known at the end, so the
 * jitter of RFC 3550 is kept for every usual one.
 */
final class ClockEstimate {
  private static final int[] RATES = {
    8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000, 90000, 96000, 192000
  };
  private static final double[] NANOS_PER_TICK =
      Arrays.stream(RATES).mapToDouble(rate -> 1e9 / rate).toArray();

  private static final long LEAST_NANOS = 200_000_000;

  private final double[] jitter = new double[RATES.length];
  private final double[] maxJitter = new double[RATES.length];
  private final double[] jitterSum = new double[RATES.length];
  private long steps;
  private boolean started;
  private long lastTimestamp;
  private long lastNanos;
  private long ticks;
  private long nanos;

  void update(long timestamp, long arrivalNanos) {
    if (started) {
      // Timestamps wrap at 32 bits, and go back when packets or pictures are out of order.
      int tickStep = (int) (timestamp - lastTimestamp);
      long nanoStep = arrivalNanos - lastNanos;
      steps++;
      ticks += tickStep;
      nanos += nanoStep;
      for (int i = 0; i < RATES.length; i++) {
        jitter[i] += (Math.abs((double) nanoStep - tickStep * NANOS_PER_TICK[i]) - jitter[i]) / 16;
        jitterSum[i] += jitter[i];
        if (jitter[i] > maxJitter[i]) {
          maxJitter[i] = jitter[i];
        }
      }
    }
    started = true;
    lastTimestamp = timestamp;
    lastNanos = arrivalNanos;
  }

  /** The next packet is not to be compared with the last. */
  void interrupt() {
    started = false;
  }

  /** In Hz, or 0 if the stream is too short or near no usual rate. */
  int clockRate() {
    int nearest = nearest();
    return nearest < 0 ? 0 : RATES[nearest];
  }

  /** By the rate that is nearest so far, or NaN. */
  double jitterMillis() {
    int nearest = nearest();
    return nearest < 0 ? Double.NaN : jitter[nearest] / 1e6;
  }

  double maxJitterMillis() {
    return nearest() < 0 ? Double.NaN : maxJitter[nearest()] / 1e6;
  }

  double meanJitterMillis() {
    return nearest() < 0 ? Double.NaN : jitterSum[nearest()] / steps / 1e6;
  }

  /** Video comes in bursts, and a rare rate must not win over a common neighbour by chance. */
  private static double tolerance(int rate) {
    return switch (rate) {
      case 90000 -> 0.1;
      case 8000, 16000, 32000, 44100, 48000 -> 0.05;
      default -> 0.01;
    };
  }

  private int nearest() {
    int nearest = -1;
    double least = 1;
    for (int i = 0; i < RATES.length && nanos >= LEAST_NANOS; i++) {
      double error = Math.abs((double) ticks * NANOS_PER_TICK[i] / (double) nanos - 1);
      if (error < least && error < tolerance(RATES[i])) {
        least = error;
        nearest = i;
      }
    }
    return nearest;
  }
}
