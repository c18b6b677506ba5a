package dev.rtpgen.cli.stream;

import dev.rtpgen.testing.Run;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/** Stereo sound at 48 kHz, with one frequency on the left and another on the right. */
final class Tones {
  static final String APTX = "--format aptx/48000/2 --fmtp variant=standard;bitresolution=16";
  static final int RATE = 48000;
  static final int AMPLITUDE = 8192;

  static final int HEADER_BYTES = 80;
  private static final int WINDOW = RATE / 20;

  private Tones() {}

  /** Writes them in the format that the file's extension names. */
  static Path write(Path file, int left, int right, double seconds) {
    String wave =
        "aevalsrc=sin(2*PI*%d*t)/4|sin(2*PI*%d*t)/4:s=48000:d=%s".formatted(left, right, seconds);
    Run.peer("ffmpeg", "-f", "lavfi", "-i", wave, file.toString());
    return file;
  }

  /** The longest time, in seconds, that a WAV file has both within 5% of their amplitude. */
  static double heard(Path wav, int left, int right) throws IOException {
    byte[] bytes = Files.exists(wav) ? Files.readAllBytes(wav) : new byte[0];
    ShortBuffer samples =
        ByteBuffer.wrap(bytes)
            .order(ByteOrder.LITTLE_ENDIAN)
            .position(Math.min(bytes.length, HEADER_BYTES))
            .asShortBuffer();
    int windows = 0;
    int longest = 0;
    for (int at = 0; at + 2 * WINDOW <= samples.limit(); at += 2 * WINDOW) {
      windows = isThere(samples, at, left) && isThere(samples, at + 1, right) ? windows + 1 : 0;
      longest = Math.max(longest, windows);
    }
    return (double) longest * WINDOW / RATE;
  }

  private static boolean isThere(ShortBuffer samples, int first, int frequency) {
    double sine = 0;
    double cosine = 0;
    for (int i = 0; i < WINDOW; i++) {
      sine += samples.get(first + 2 * i) * Math.sin(2 * Math.PI * frequency * i / RATE);
      cosine += samples.get(first + 2 * i) * Math.cos(2 * Math.PI * frequency * i / RATE);
    }
    return Math.abs(2 * Math.hypot(sine, cosine) / WINDOW / AMPLITUDE - 1) < 0.05;
  }
}
