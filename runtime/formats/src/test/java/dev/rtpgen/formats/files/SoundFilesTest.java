package dev.rtpgen.formats.files;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.formats.audio.G722;
import dev.rtpgen.formats.audio.L16;
import dev.rtpgen.rtp.io.FrameSink;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.io.TimedFrame;
import dev.rtpgen.testing.Needs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files for the formats that are rows of units. */
class SoundFilesTest {
  private static final Payload<?> PCMU = Media.payload(0, "PCMU/8000", "");
  private static final Payload<?> PCMA = Media.payload(8, "PCMA/8000", "");
  private static final Payload<?> G722 = Media.payload(9, "G722/8000", "");
  private static final Payload<?> L16 = Media.payload(96, "L16/48000/1", "");
  private static final Payload<?> TETRA = Media.payload(96, "TETRA/8000", "");

  private final Path folder;
  private final Media media;
  private final MediaReaders readers;
  private final MediaWriters writers;

  SoundFilesTest(@TempDir Path folder) {
    this.folder = folder;
    media = new Media(folder);
    readers = new MediaReaders(media.warnings::add);
    writers = new MediaWriters(media.warnings::add);
  }

  private static byte[] filled(int size, int value) {
    byte[] bytes = new byte[size];
    Arrays.fill(bytes, (byte) value);
    return bytes;
  }

  @Test
  void aContainerIsKnownByItsContent() throws IOException {
    List<String> kinds = List.of("flac", "aiff", "ogg", "m4a", "mp3", "aac", "wav");
    media.ffmpeg(
        Media.TONE
            + "flac.flac aiff.aiff ogg.ogg m4a.m4a -id3v2_version 0 mp3.mp3 aac.aac -c adpcm_ms wav.wav");
    StringBuilder in = new StringBuilder();
    StringBuilder out = new StringBuilder();
    for (String kind : kinds) {
      Files.move(folder.resolve(kind + "." + kind), folder.resolve(kind));
      in.append(" -i " + kind);
      out.append(" -map " + kinds.indexOf(kind) + " -f s16be expected-" + kind);
    }
    media.run("ffmpeg -v error" + in + out);
    for (String kind : kinds) {
      assertWithMessage(kind)
          .that(Media.readAll(readers.units(L16, folder.resolve(kind))))
          .isEqualTo(Files.readAllBytes(folder.resolve("expected-" + kind)));
    }
  }

  /** Each begins as MP3, AAC, a transport stream or H.264 does, and keeps doing so. */
  @ParameterizedTest
  @ValueSource(strings = {"ff", "fffb9400", "fff14c40107ffc00", "47101010", "0000000167"})
  void rawPayloadIsNeverTakenForAContainer(String period) throws IOException {
    byte[] bytes = HexFormat.of().parseHex(period.repeat(4000));
    for (String name : List.of("raw", "raw.mp3")) {
      Path file = Files.write(folder.resolve(name), bytes);
      assertThat(Media.readAll(readers.units(PCMU, file))).isEqualTo(bytes);
    }
    assertThat(media.warnings).hasSize(1);
  }

  @Test
  void aCaptureIsRefusedBothWays() throws IOException {
    Path capture = Files.write(folder.resolve("c"), HexFormat.of().parseHex("d4c3b2a102000400"));
    assertThat(assertThrows(IOException.class, () -> readers.units(PCMU, capture)))
        .hasMessageThat()
        .contains("is a packet capture");
    assertThat(assertThrows(IOException.class, () -> writers.units(PCMU, folder.resolve("c.pcap"))))
        .hasMessageThat()
        .endsWith("use a name that ends in .wav; packets are recorded with --pcap");
  }

  @ParameterizedTest
  @ValueSource(strings = {"flac", "aiff"})
  void aContainerIsChosenByNameAndKeepsAllBits(String extension) throws IOException {
    Payload<?> l24 = Media.payload(96, "L24/48000/2", "");
    Path file = Files.writeString(folder.resolve("out." + extension), "an earlier recording");
    try (Sink sink = writers.units(l24, file)) {
      sink.start();
    }
    assertThat(Files.readString(file)).isEqualTo("an earlier recording");
    byte[] samples = new byte[6 * 999];
    new Random(1).nextBytes(samples);
    media.record("out." + extension, List.of(Media.packet(96, 0, 0, false, samples)), l24);
    assertThat(media.run("ffprobe -v error -show_format " + file))
        .contains("format_name=" + extension);
    assertThat(Files.readAllBytes(media.ffmpeg("-i " + file + " -f s24be back")))
        .isEqualTo(samples);
  }

  @Test
  void aContainerThatCannotHoldTheSoundIsRefusedAtOnce() {
    Needs.program("ffmpeg");
    Path file = folder.resolve("out.amr");
    assertThat(assertThrows(IOException.class, () -> writers.units(L16, file)))
        .hasMessageThat()
        .startsWith("cannot write " + file);
    assertThat(Files.exists(file)).isFalse();
  }

  @Test
  void g722HasTwoSamplesForEachTickAndQuietGaps() throws Exception {
    Path wav = media.ffmpeg(Media.TONE + "-ar 16000 in.wav");
    byte[] coded = Media.readAll(readers.units(G722, wav));
    assertThat(coded).isEqualTo(Files.readAllBytes(media.ffmpeg("-i in.wav in.g722")));
    assertThat(coded).hasLength(3200);
    Path out =
        media.record(
            "out.wav",
            List.of(Media.packet(9, 0, 0, false, coded), Media.packet(9, 2, 4800, false, coded)),
            G722);
    assertThat(AudioSystem.getAudioFileFormat(out.toFile()).getFormat().getSampleRate())
        .isEqualTo(16000f);
    short[] sound = media.samples(out);
    assertThat(sound).hasLength(16000);
    assertThat(IntStream.range(8000, 9600).map(i -> Math.abs(sound[i])).max().orElseThrow())
        .isLessThan(200);
    assertThat(Arrays.copyOf(sound, 6400)).isEqualTo(media.samples(folder.resolve("in.g722")));
  }

  @ParameterizedTest
  @ValueSource(ints = {11025, 22050})
  void aptxIsCodedAtTheRatesThatFfmpegLacks(int rate) throws IOException {
    String fmtp =
        "variant=standard; bitresolution=16; embedded-autosync-channels=1; embedded-aux-channels=2";
    Payload<?> aptx = Media.payload(96, "aptx/" + rate + "/2", fmtp);
    Path wav = media.ffmpeg("-f lavfi -i sine=441:r=" + rate + ":d=0.5 -ac 2 in.wav");
    byte[] coded = Media.readAll(readers.units(aptx, wav));
    // The sound ends inside a block of four samples, which is completed.
    assertThat(coded).hasLength((rate / 2 + 4) / 4 * 4);
    assertThat(media.warnings.get(0)).contains("neither writes nor reads autosync");
    assertThat(media.warnings.get(1)).contains("neither writes nor reads auxiliary data");
    short[] heard =
        media.samples(media.record("out.wav", List.of(Media.packet(96, 0, 0, false, coded)), aptx));
    short[] sent = media.samples(wav);
    // The codec's filters delay the sound by 90 samples.
    for (int i = 2000; i < 8000; i++) {
      assertThat((int) heard[i + 2 * 90]).isWithin(60).of(sent[i]);
    }
  }

  @Test
  void soundFollowsASwitchOfFormatAndKeepsTime() throws IOException {
    Path wav = folder.resolve("out.wav");
    try (Sink sink = writers.units(PCMU, wav)) {
      assertThat(sink.canSwitchTo(TETRA)).isFalse();
      sink.write(ByteBuffer.wrap(filled(800, 0x80)));
      for (Payload<?> format : List.of(G722, PCMA)) {
        assertThat(sink.canSwitchTo(format)).isTrue();
        sink.switchTo(format);
        sink.write(ByteBuffer.wrap(filled(800, format == G722 ? 0xff : 0x2a)));
      }
    }
    short[] sound = media.samples(wav);
    assertThat(sound).hasLength(2400);
    assertThat(new short[] {sound[799], (short) (sound[1200] / 50), sound[1600]})
        .isEqualTo(new short[] {32124, 0, -32256});
  }

  @Test
  void aCallThatBeginsInItsSecondFormatIsRecordedAtThatFormatsRate() throws IOException {
    Payload<?> opus = Media.payload(111, "opus/48000/2", "");
    List<TimedFrame> frames = media.frames(opus, media.ffmpeg(Media.TONE + "a.opus"));
    Path wav = folder.resolve("out.wav");
    try (Sink sink = writers.units(PCMU, wav)) {
      sink.start();
      try (FrameSink decoder = sink.switchToFrames(opus).orElseThrow()) {
        Media.play(frames, opus, decoder);
      }
      sink.switchTo(PCMU);
      sink.write(ByteBuffer.allocate(800));
    }
    assertThat(media.samples(wav)).hasLength(2 * (960 * frames.size() + 4800));
  }

  @Test
  void aRecorderFillsTheGapAtASwitchAndNamesWhatItLeavesOut() throws IOException {
    List<byte[]> packets =
        List.of(
            Media.packet(0, 0, 0, false, filled(160, 0x80)),
            Media.packet(96, 1, 160, false, new byte[20]),
            Media.packet(8, 2, 400, false, filled(160, 0x2a)));
    short[] sound = media.samples(media.record("out.wav", packets, PCMU, PCMA, TETRA));
    assertThat(sound).hasLength(560);
    assertThat(new short[] {sound[159], sound[160], sound[400]})
        .isEqualTo(new short[] {32124, 0, -32256});
    assertThat(media.warnings).hasSize(1);
    assertThat(media.warnings.get(0)).contains("payload type 96 is left out");
  }

  @Test
  void tetraCodecFramesBecomePairsOfBlocksAndGapsBecomeBadFrames() throws IOException {
    // Frame 1 has D(1) and D(137); frame 2 is bad and has D(9).
    ByteBuffer words = ByteBuffer.allocate(2 * 276).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.of(1, 137, 138, 138 + 9).forEach(word -> words.putShort(2 * word, (short) 1));
    byte[] blocks =
        Media.readAll(readers.units(TETRA, Files.write(folder.resolve("in"), words.array())));
    assertThat(HexFormat.of().formatHex(blocks))
        .isEqualTo("820080" + "00".repeat(16) + "80" + "02000080" + "00".repeat(16));

    List<byte[]> packets =
        List.of(Media.packet(96, 0, 0, false, blocks), Media.packet(96, 2, 720, false, blocks));
    byte[] bad = new byte[276];
    bad[0] = 1;
    assertThat(Files.readAllBytes(media.record("out.cod", packets, TETRA)))
        .isEqualTo(
            ByteBuffer.allocate(5 * 276).put(words.array()).put(bad).put(words.array()).array());
  }

  @Test
  void aRecordingRollsOverOnTheHourAndLosesNothing() throws IOException {
    Instant[] now = {Instant.parse("2026-01-31T04:59:58Z")};
    writers.rollEvery(Duration.ofHours(1), () -> now[0]);
    try (Sink sink = writers.units(PCMU, folder.resolve("show.wav"))) {
      for (int second = 0; second < 5; second++) {
        sink.write(ByteBuffer.allocate(8000));
        now[0] = now[0].plusSeconds(1);
      }
    }
    assertThat(folder.toFile().list()).hasLength(2);
    assertThat(media.samples(folder.resolve("show-20260131T045958Z.wav"))).hasLength(16000);
    assertThat(media.samples(folder.resolve("show-20260131T050000Z.wav"))).hasLength(24000);
  }
}
