package dev.rtpgen.formats.streaming;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.rtp.io.Sinks;
import dev.rtpgen.rtp.session.Codecs;
import dev.rtpgen.testing.Run;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * At 44100 Hz a packet is 44 blocks, so every other one starts in the middle of the sync pattern.
 */
class AptxCodecTest {
  private static final int FRAMES = 176 * 250;

  @TempDir Path folder;
  private final Link link =
      new Link("aptx/44100/2", "a=fmtp:96 variant=standard; bitresolution=16");

  private byte[] tone() throws IOException {
    Path coded = folder.resolve("tone.aptx");
    Run.peer(
        "ffmpeg",
        "-f",
        "lavfi",
        "-i",
        "sine=441:r=44100:d=2",
        "-ac",
        "2",
        "-f",
        "aptx",
        coded.toString());
    return Arrays.copyOf(Files.readAllBytes(coded), FRAMES);
  }

  @Test
  void ffmpegDecodesAFileWithGapsToItsFullLength() throws IOException {
    link.lost = sequence -> sequence % 25 == 7;
    Path coded = Files.write(folder.resolve("out.aptx"), link.carry(tone()));
    Path sound = folder.resolve("out.raw");
    Run run =
        Run.peer(
            "ffmpeg",
            "-v",
            "warning",
            "-f",
            "aptx",
            "-i",
            coded.toString(),
            "-f",
            "s16le",
            sound.toString());
    assertThat(run.err()).doesNotContain("Synchronization");
    assertThat(Files.size(sound)).isEqualTo(4 * FRAMES);
  }

  @Test
  void aReceiverThatJoinsLateAndLosesPacketsStillHearsTheTone() throws IOException {
    link.lost = sequence -> sequence == 0 || (sequence >= 50 && sequence < 75);
    Path wav = folder.resolve("out.wav");
    link.carry(tone(), Codecs.decode(link.stream, Sinks.wav(wav, Codecs.pcmFormat(link.stream))));
    ShortBuffer samples =
        ByteBuffer.wrap(Files.readAllBytes(wav))
            .order(ByteOrder.LITTLE_ENDIAN)
            .position(80)
            .asShortBuffer();
    // Four blocks of 4 frames bring the pattern to where ffmpeg expects it.
    assertThat(samples.remaining() / 2).isEqualTo(FRAMES - 176 + 16);
    assertThat(peak(samples, 176 * 65, 176 * 73)).isLessThan(100);
    // The tone has an eighth of full scale, less 3 dB for each of two channels, and 100 frames a
    // period.
    assertThat(peak(samples, 176 * 200, 176 * 240)).isWithin(60).of(2896);
    for (int frame = 176 * 200; frame < 176 * 240; frame++) {
      assertThat((int) samples.get(2 * frame)).isWithin(60).of(-samples.get(2 * (frame + 50)));
    }
  }

  private static int peak(ShortBuffer samples, int from, int to) {
    return IntStream.range(2 * from, 2 * to).map(i -> Math.abs(samples.get(i))).max().orElseThrow();
  }

  @Test
  void noCodecIsClaimedForEnhancedAptx() {
    Link enhanced = new Link("aptx/48000/2", "a=fmtp:96 variant=enhanced; bitresolution=24");
    assertThat(
            assertThrows(
                IOException.class,
                () ->
                    Codecs.decode(
                        enhanced.stream,
                        Sinks.wav(folder.resolve("w"), Codecs.pcmFormat(enhanced.stream)))))
        .hasMessageThat()
        .startsWith("no decoder is known for aptx/48000/2 variant=enhanced");
  }
}
