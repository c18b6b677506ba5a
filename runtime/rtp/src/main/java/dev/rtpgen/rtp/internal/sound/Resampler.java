package dev.rtpgen.rtp.internal.sound;

import dev.rtpgen.rtp.io.ForwardingSink;
import dev.rtpgen.rtp.io.PcmFormat;
import dev.rtpgen.rtp.io.PcmSink;
import dev.rtpgen.rtp.io.Playback;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * Stretches sound by the small ratio that a session asks for, to follow a sound card's clock. It
 * interpolates with a windowed sinc, and changes no sample until it is first asked to stretch.
 */
public final class Resampler extends ForwardingSink implements PcmSink, Playback {
  private static final int TAPS = 32;
  private static final int PHASES = 512;
  private static final int CHUNK_BYTES = 4096;
  private static final double[][] KERNEL = new double[PHASES + 1][TAPS];

  static {
    for (int phase = 0; phase <= PHASES; phase++) {
      for (int tap = 0; tap < TAPS; tap++) {
        double x = Math.PI * (tap + 1 - TAPS / 2.0 - (double) phase / PHASES);
        double blackman = 0.42 + 0.5 * Math.cos(2 * x / TAPS) + 0.08 * Math.cos(4 * x / TAPS);
        KERNEL[phase][tap] = x == 0 ? 1 : blackman * Math.sin(x) / x;
      }
    }
  }

  private final PcmFormat format;
  private final Playback playback;
  private final int bits;
  private final ByteBuffer out;
  private final double[] weights = new double[TAPS];

  /** Each channel's latest samples, twice in a row, so that any window of them is in one piece. */
  private final double[][] history;

  private volatile double step = 1;
  private int oldest;
  private int channel;
  private int sample;
  private int sampleBits;

  /** Where the next output lies after the middle of the history, in input samples. */
  private double position = TAPS / 2.0;

  /** The sink must have a {@link Playback}. */
  public Resampler(PcmSink sink) {
    super(sink);
    format = sink.format();
    playback = sink.playback().orElseThrow();

    bits = format.bits();
    history = new double[format.channels()][2 * TAPS];
    out = ByteBuffer.allocate(Math.max(1, CHUNK_BYTES / format.frameBytes()) * format.frameBytes());
  }

  @Override
  public void write(ByteBuffer samples) throws IOException {
    while (samples.hasRemaining()) {
      // Little-endian: the last byte ends up on top, with the sign.
      sample = (sample >>> Byte.SIZE) | (samples.get() << (Integer.SIZE - Byte.SIZE));
      sampleBits = (sampleBits + Byte.SIZE) % bits;
      if (sampleBits == 0) {
        add(sample >> (Integer.SIZE - bits));
      }
    }
    flush();
  }

  private void add(int value) throws IOException {
    history[channel][oldest] = value;
    history[channel][oldest + TAPS] = value;
    channel = (channel + 1) % history.length;
    if (channel == 0) {
      oldest = (oldest + 1) % TAPS;
      for (; position < 1; position += step) {
        interpolate();
      }
      position--;
    }
  }

  private void interpolate() throws IOException {
    int phase = (int) (position * PHASES);
    double between = position * PHASES - phase;
    for (int tap = 0; tap < TAPS; tap++) {
      weights[tap] = KERNEL[phase][tap] * (1 - between) + KERNEL[phase + 1][tap] * between;
    }
    long limit = 1L << (bits - 1);
    for (double[] samples : history) {
      double sum = 0;
      for (int tap = 0; tap < TAPS; tap++) {
        sum += weights[tap] * samples[oldest + tap];
      }
      long value = Math.max(-limit, Math.min(limit - 1, Math.round(sum)));
      for (int shift = 0; shift < bits; shift += Byte.SIZE) {
        out.put((byte) (value >> shift));
      }
    }
    if (!out.hasRemaining()) {
      flush();
    }
  }

  private void flush() throws IOException {
    if (out.flip().hasRemaining()) {
      next.write(out);
    }
    out.clear();
  }

  @Override
  public boolean stretch(double ratio) {
    step = 1 / ratio;
    return true;
  }

  @Override
  public long backlogNanos() {
    return playback.backlogNanos();
  }

  @Override
  public Optional<Playback> playback() {
    return Optional.of(this);
  }

  @Override
  public PcmFormat format() {
    return format;
  }
}
