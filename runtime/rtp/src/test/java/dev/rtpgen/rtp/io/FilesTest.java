package dev.rtpgen.rtp.io;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.testing.Run;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class FilesTest {
  @TempDir Path folder;

  private Path fifo() {
    Path fifo = folder.resolve("fifo");
    Run.peer("mkfifo", fifo.toString());
    return fifo;
  }

  @Test
  void aFileKeepsItsContentUntilThereIsSomethingToPutInIt() throws IOException {
    Path file = Files.writeString(folder.resolve("out"), "an earlier recording");
    try (Sink sink = Sinks.file(file)) {
      sink.start();
      sink.write(ByteBuffer.allocate(0));
    }
    try (Sink sink = Sinks.wav(file, new PcmFormat(8000, 1, 16))) {
      sink.start();
      sink.write(ByteBuffer.allocate(0));
    }
    assertThat(Files.readString(file)).isEqualTo("an earlier recording");
    try (Sink sink = Sinks.file(file)) {
      sink.write(ByteBuffer.wrap(new byte[] {'n', 'e', 'w'}));
      assertThat(Files.readString(file)).isEqualTo("new");
    }
  }

  @Test
  void anOutputThatIsAlsoAnInputOrAnotherOutputIsRefused() throws IOException {
    Path file = Files.writeString(folder.resolve("in"), "music");
    Path link = Files.createLink(folder.resolve("link"), file);
    try (Sink early = Sinks.file(link);
        Source source = Sources.file(file)) {
      assertThat(assertThrows(IOException.class, () -> early.write(ByteBuffer.allocate(1))))
          .hasMessageThat()
          .isEqualTo("cannot write " + link + ": it is also an input, " + file);
      assertThat(Streams.readAll(source)).isEqualTo("music".getBytes(UTF_8));
      assertThat(assertThrows(IOException.class, () -> Sinks.file(file)))
          .hasMessageThat()
          .contains("it is also another output");
    }
    Sinks.file(file).close();
  }

  /** The middle of the file is a hole, so the test needs no room on the disk. */
  @Test
  void aWavGoesOnAsRf64() throws IOException {
    Path wav = folder.resolve("long.wav");
    PcmFormat format = new PcmFormat(48000, 8, 24);
    byte[] second = Streams.random(48000 * format.frameBytes());

    try (WavFile.Writer sink = new WavFile.Writer(wav, format)) {
      sink.write(ByteBuffer.wrap(second));
      long hole = 3998L * second.length;
      sink.channel().position(sink.channel().position() + hole);
      sink.grown(hole);
      sink.write(ByteBuffer.wrap(second));
    }
    Path last = folder.resolve("last.raw");
    Run run = Run.peer("ffmpeg", "-ss", "3999", "-i", "" + wav, "-f", "s24le", "" + last);
    assertThat(run.err()).contains("Duration: 01:06:40.00");
    assertThat(Files.readAllBytes(last)).isEqualTo(second);
    try (Source source = Sources.wav(wav)) {
      assertThat(Arrays.copyOf(Streams.read(source, 9999), 9999))
          .isEqualTo(Arrays.copyOf(second, 9999));
    }
  }

  @Test
  void weReadFfmpegsRf64UpToTheLengthInItsDs64Chunk() throws IOException {
    byte[] samples = Streams.random(4000);
    Path raw = Files.write(folder.resolve("in.raw"), samples);
    Path wav = folder.resolve("in.wav");
    Run.peer("ffmpeg", "-f", "s16le", "-i", "" + raw, "-rf64", "always", "" + wav);
    Files.writeString(wav, "JUNK\0\0\0\0", StandardOpenOption.APPEND);
    assertThat(Streams.readAll(Sources.wav(wav))).isEqualTo(samples);
  }

  @Test
  void aNewFileIsMadeOnlyWhenTheSinkStarts() throws IOException {
    Path file = folder.resolve("out");
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    for (Path path : new Path[] {file, link}) {
      Sinks.file(path).close();
      Sinks.wav(path, new PcmFormat(8000, 1, 16)).close();
      assertThat(Files.exists(file)).isFalse();
      try (Sink sink = Sinks.file(path)) {
        sink.start();
      }
      assertThat(Files.deleteIfExists(file)).isTrue();
    }
  }

  @Test
  void aFifoOpensWithoutItsOtherEndAndCarriesBytes() throws Exception {
    Path fifo = fifo();
    byte[] bytes = Streams.random(200_000);
    Source source = Sources.file(fifo);
    FutureTask<byte[]> reading = new FutureTask<>(() -> Streams.readAll(source));
    try (Sink sink = Sinks.file(fifo)) {
      new Thread(reading).start();
      sink.write(ByteBuffer.wrap(bytes));
    }
    assertThat(reading.get()).isEqualTo(bytes);
  }

  @Test
  void closingEndsAReadThatWaitsForAWriter() throws Exception {
    Source source = Sources.file(fifo());
    FutureTask<Integer> reading = new FutureTask<>(() -> source.read(ByteBuffer.allocate(1)));
    new Thread(reading).start();
    Thread.sleep(50);
    source.close();
    try {
      assertThat(reading.get()).isEqualTo(-1);
    } catch (ExecutionException e) {
      assertThat(e).hasCauseThat().isInstanceOf(IOException.class);
    }
  }

  @Test
  void aDeviceNodeIsRead() throws IOException {
    try (Source zero = Sources.file(Path.of("/dev/zero"))) {
      assertThat(Streams.read(zero, 999)).isEqualTo(new byte[999]);
    }
  }

  @Test
  void faultsNameThePlaceAndTheCause() throws IOException {
    Path absent = folder.resolve("absent");
    assertThat(assertThrows(IOException.class, () -> Sources.file(absent)))
        .hasMessageThat()
        .isEqualTo("cannot read " + absent + ": no such file, folder or device");
    assertThat(assertThrows(IOException.class, () -> Sinks.file(folder)))
        .hasMessageThat()
        .endsWith("it is a folder");
    try (Sink full = Sinks.file(Path.of("/dev/full"))) {
      assertThat(assertThrows(IOException.class, () -> full.write(ByteBuffer.allocate(4))))
          .hasMessageThat()
          .startsWith("cannot write /dev/full: the disk is full");
    }
  }

  @Test
  void ffmpegReadsOurWavEvenBeforeItIsClosed() throws IOException {
    byte[] samples = Streams.random(6 * 1000);
    Path wav = folder.resolve("out.wav");
    Path raw = folder.resolve("out.raw");
    try (Sink sink = Sinks.wav(wav, new PcmFormat(44100, 2, 24))) {
      sink.write(ByteBuffer.wrap(samples, 0, 600));
      sink.write(ByteBuffer.wrap(samples, 600, 5400));
      Run run = Run.peer("ffmpeg", "-i", wav.toString(), "-f", "s24le", raw.toString());
      assertThat(run.err()).contains("44100 Hz, stereo, s32 (24 bit)");
      assertThat(Files.readAllBytes(raw)).isEqualTo(samples);
      assertThat(Streams.readAll(Sources.wav(wav))).isEqualTo(samples);
    }
  }

  @Test
  void weReadFfmpegsWavFiles() throws IOException {
    byte[] samples = Streams.random(6 * 1000);
    String raw = Files.write(folder.resolve("in.raw"), samples).toString();
    String wav = folder.resolve("in.wav").toString();
    String floats = folder.resolve("floats.wav").toString();
    Run.peer(
        "ffmpeg",
        "-f",
        "s16le",
        "-ar",
        "96000",
        "-ac",
        "3",
        "-i",
        raw,
        wav,
        "-c",
        "pcm_f32le",
        "-ac",
        "2",
        "-ar",
        "48000",
        floats);
    PcmSource source = Sources.wav(Path.of(wav));
    assertThat(source.format()).isEqualTo(new PcmFormat(96000, 3, 16));
    assertThat(Streams.readAll(source)).isEqualTo(samples);
    assertThat(Streams.readAll(Sources.wav(Path.of(floats)))).hasLength(500 * 2 * 3);
    assertThat(assertThrows(IOException.class, () -> Sources.wav(Path.of(raw))))
        .hasMessageThat()
        .contains("not a WAV file");
  }
}
