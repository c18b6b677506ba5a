package dev.rtpgen.rtp.internal.sound;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.rtp.io.PcmFormat;
import dev.rtpgen.rtp.io.PcmSink;
import dev.rtpgen.rtp.io.Playback;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ResamplerTest {
  private final ByteArrayOutputStream played = new ByteArrayOutputStream();

  private Resampler resampler(PcmFormat format) {
    return new Resampler(
        new PcmSink() {
          @Override
          public void write(ByteBuffer samples) {
            while (samples.hasRemaining()) {
              played.write(samples.get());
            }
          }

          @Override
          public PcmFormat format() {
            return format;
          }

          @Override
          public Optional<Playback> playback() {
            return Optional.of(new Playback() {});
          }
        });
  }

  @Test
  void unstretchedSoundIsUnchanged() throws IOException {
    byte[] sound = new byte[6000];
    new Random(1).nextBytes(sound);
    Resampler resampler = resampler(new PcmFormat(48_000, 2, 24));
    resampler.write(ByteBuffer.wrap(sound, 0, 1001));
    resampler.write(ByteBuffer.wrap(sound, 1001, 4999));
    assertThat(played.toByteArray()).isEqualTo(Arrays.copyOf(sound, 6000 - 16 * 6));
  }

  @Test
  void aStretchedToneIsTheSameToneALittleLower() throws IOException {
    for (int hertz : new int[] {1000, 15_000}) {
      played.reset();
      double radians = 2 * Math.PI * hertz / 48_000;
      ByteBuffer tone = ByteBuffer.allocate(4 * 48_000).order(ByteOrder.LITTLE_ENDIAN);
      IntStream.range(0, 48_000).forEach(i -> tone.putInt((int) (1e9 * Math.sin(radians * i))));
      Resampler resampler = resampler(new PcmFormat(48_000, 1, 32));
      resampler.stretch(1.001);
      resampler.write(tone.flip());
      ByteBuffer heard = ByteBuffer.wrap(played.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
      assertThat(heard.limit() / 4).isWithin(1).of(48_048 - 16);
      for (int i = 32; i < heard.limit() / 4; i++) {
        // 74 dB below the tone.
        assertThat((double) heard.getInt(4 * i))
            .isWithin(2e5)
            .of(1e9 * Math.sin(radians * i / 1.001));
      }
    }
  }
}
