package dev.rtpgen.formats.files;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.rtp.io.FrameSink;
import dev.rtpgen.rtp.io.FrameSource;
import dev.rtpgen.rtp.io.Sources;
import dev.rtpgen.rtp.io.TimedFrame;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.testing.DocSamples;
import dev.rtpgen.testing.Needs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The timing, the parameters and the faults of files of frames. */
class FrameFilesTest {
  private static final String LONGER =
      "-f lavfi -i testsrc=s=64x48:r=30:d=3 -pix_fmt yuv420p -g 70 ";

  private final Path folder;
  private final Media media;

  FrameFilesTest(@TempDir Path folder) {
    this.folder = folder;
    media = new Media(folder);
  }

  /** The presentation times in a container, in the order of coding, at 90 kHz from the first. */
  private List<Long> times(Path file) {
    List<Double> seconds =
        media
            .run("ffprobe -v error -show_entries packet=pts_time -of csv=p=0 " + file)
            .lines()
            .map(Double::valueOf)
            .toList();
    return seconds.stream().map(time -> 3000 * Math.round((time - seconds.get(0)) * 30)).toList();
  }

  private static List<Long> times(List<TimedFrame> frames) {
    return frames.stream().map(frame -> frame.timestamp() - frames.get(0).timestamp()).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "h264, -c libx264 -x264-params b-adapt=0:slices=2",
    "h265, -c libx265 -preset ultrafast -x265-params log-level=0"
  })
  void picturesOutOfOrderGetTheEncodersTimes(String extension, String encoder) throws IOException {
    Path container = media.ffmpeg(LONGER + encoder + " a.mp4");
    Path stream = media.ffmpeg("-i a.mp4 -c copy a." + extension);
    List<Long> expected = times(container);
    assertThat(expected).isNotEqualTo(expected.stream().sorted().toList());
    Payload<?> payload = Media.payloadOf(container);
    assertThat(payload.toString()).isEqualTo(Media.payloadOf(stream).toString());

    List<TimedFrame> frames = media.frames(payload, stream);
    assertThat(times(frames)).isEqualTo(expected);
    assertThat(frames.get(89).sendTime()).isEqualTo(89 * 3000);
    assertThat(times(media.frames(payload, container))).isEqualTo(expected);
    Path recorded = media.record("out.mp4", media.packets(payload, stream), payload);
    assertThat(times(recorded)).isEqualTo(expected);
    List<List<String>> pictures = media.decoded(recorded, container);
    assertThat(pictures.get(0)).isEqualTo(pictures.get(1));
    assertThat(media.warnings).isEmpty();

    FrameSource faster =
        new MediaReaders(media.warnings::add).frameRate(50).frames(payload, stream);
    assertThat(Media.readAll(faster).get(89).sendTime()).isEqualTo(89 * 1800);
  }

  @Test
  void parameterSetsComeFromTheSdpAndBeginEveryFileOfARecording() throws IOException {
    Path container = media.ffmpeg(Media.PICTURES + "-bf 0 -g 6 a.mp4");
    media.run("ffmpeg -v error -i a.mp4 -c copy -t 0 -f rtp -sdp_file sdp -y nothing");
    Payload<?> payload = MediaStream.read(folder.resolve("sdp")).payload();
    assertThat(Media.payloadOf(container).description().fmtp().toLowerCase(Locale.ROOT).split("; "))
        .asList()
        .containsExactlyElementsIn(
            payload.description().fmtp().toLowerCase(Locale.ROOT).split("; "));
    Path bare =
        media.ffmpeg(
            "-i a.mp4 -c copy -bsf h264_mp4toannexb,filter_units=remove_types=7|8 bare.h264");

    Instant[] now = {Instant.EPOCH};
    MediaWriters writers =
        new MediaWriters(media.warnings::add).rollEvery(Duration.ofSeconds(60), () -> now[0]);
    try (FrameFileSink sink = writers.frameFile(payload, folder.resolve("out.h264"))) {
      for (TimedFrame frame : media.frames(payload, bare)) {
        sink.write(frame.data(), frame.timestamp(), frame.key());
        now[0] = Instant.EPOCH.plusSeconds(60);
      }
    }
    assertThat(media.warnings.get(0)).startsWith("no frame rate was found in " + bare);
    List<List<String>> pictures =
        media.decoded(
            container,
            folder.resolve("out-19700101T000000Z.h264"),
            folder.resolve("out-19700101T000100Z.h264"));
    assertThat(pictures.get(1)).isEqualTo(pictures.get(0).subList(0, 6));
    assertThat(pictures.get(2)).isEqualTo(pictures.get(0).subList(6, 12));
  }

  @Test
  void videoThatIsEncodedForModeZeroFitsItsPackets() throws IOException {
    Path file = media.ffmpeg("-f lavfi -i testsrc=s=320x240:d=0.12 -c mpeg4 -q 1 a.avi");
    Payload<?> h264 = Media.payload(96, "H264/90000", "");
    assertThat(media.decoded(media.record("out.h264", media.packets(h264, file), h264)).get(0))
        .hasSize(3);
  }

  @Test
  void theParameterSetsOfADamagedPictureAreKeptForTheNext() throws IOException {
    HexFormat hex = HexFormat.of();
    // A picture; an SPS and the start of a picture whose end is lost; a picture.
    List<byte[]> packets =
        List.of(
            Media.packet(96, 0, 0, true, hex.parseHex("6588aa")),
            Media.packet(96, 1, 3000, false, hex.parseHex("6742001e")),
            Media.packet(96, 2, 3000, false, hex.parseHex("7c8588bb")),
            Media.packet(96, 5, 6000, true, hex.parseHex("419acc")));
    Path file =
        media.record("out.h264", packets, Media.payload(96, "H264/90000", "packetization-mode=1"));
    assertThat(hex.formatHex(Files.readAllBytes(file)))
        .isEqualTo("000000016588aa" + "000000016742001e" + "00000001419acc");
  }

  @Test
  void aDecoderThatGetsNoFrameEndsWell() throws IOException {
    Needs.program("ffmpeg");
    Path wav = folder.resolve("out.wav");
    try (FrameSink sink =
        new MediaWriters(media.warnings::add).frames(Media.payload(96, "opus/48000/2", ""), wav)) {
      sink.start();
    }
    assertThat(media.samples(wav)).isEmpty();
  }

  @Test
  void aTransportStreamIsPacedByItsPcr() throws IOException {
    // Seven packets of 1504 bits at 752000 bit/s take 14 ms.
    Path file = media.ffmpeg(Media.PICTURES + "-muxrate 752000 a.ts");
    List<TimedFrame> frames = media.frames(Media.payloadOf(file), file);
    for (int i = 2; i < frames.size(); i++) {
      assertThat(frames.get(i).sendTime() - frames.get(i - 1).sendTime()).isWithin(1).of(1260);
    }
    assertThat(frames.stream().mapToLong(frame -> frame.data().remaining()).sum())
        .isEqualTo(Files.size(file));
  }

  @ParameterizedTest
  @CsvSource({"a.opus, 960", "a.aac, 1024", "a.amr, 160"})
  void lostSoundIsFilledToItsLength(String name, int frameSamples) throws IOException {
    Path file = name.endsWith("amr") ? media.amr(name, false, 20) : media.ffmpeg(Media.TONE + name);
    Payload<?> payload =
        PayloadFormats.installed()
            .payload(
                MediaReaders.describe(file).orElseThrow().withPtime(Duration.ofMillis(20), null));
    List<byte[]> packets = media.packets(payload, file);
    int frames = media.frames(payload, file).size();
    packets.subList(3, 6).clear();
    Path coded = media.record("out" + name, packets, payload);
    assertThat(media.run("ffprobe -v error -count_packets -show_streams " + coded))
        .contains("nb_read_packets=" + frames + "\n");
    assertThat(media.samples(media.record("out.wav", packets, payload)))
        .hasLength(frames * frameSamples * payload.channels());
  }

  @Test
  void soundIsEncodedForAFormatOfFrames() throws IOException {
    Path wav = media.ffmpeg(Media.TONE + "a.wav");
    Payload<?> opus = Media.payload(96, "opus/48000/2", "");
    short[] heard = media.samples(media.record("out.flac", media.packets(opus, wav), opus));
    short[] sent = media.samples(wav);
    // The encoder's delay is 312 samples.
    for (int i = 4000; i < 16000; i++) {
      assertThat((int) heard[2 * (i + 312)]).isWithin(200).of(sent[i]);
    }
    FrameSource live = new MediaReaders(media.warnings::add).encode(opus, Sources.wav(wav));
    assertThat(Media.readAll(live).get(20).timestamp()).isEqualTo(20 * 960);
  }

  @Test
  void theFrameFileIsAsTheManualShowsIt() throws IOException {
    Payload<?> vp8 = Media.payload(96, "VP8/90000", "max-fr=30");
    List<byte[]> packets =
        List.of(
            Media.packet(96, 0, 5000, true, HexFormat.of().parseHex("10aabbcc")),
            Media.packet(96, 1, 8000, true, HexFormat.of().parseHex("10ddeeff")));
    Path file = media.record("out.frames", packets, vp8);
    String listing = DocSamples.in("docs/reference/files.md", "hex").get(0);
    assertThat(HexFormat.of().formatHex(Files.readAllBytes(file)))
        .isEqualTo(listing.replaceAll("#.*|\\s", ""));
    assertThat(Media.payloadOf(file).toString()).isEqualTo("VP8/90000 max-fr=30");
    assertThat(media.frames(vp8, file).get(1))
        .isEqualTo(
            new TimedFrame(ByteBuffer.wrap(HexFormat.of().parseHex("ddeeff")), 3000, 3000, false));
  }

  @Test
  void aDamagedFileIsSentUpToTheFaultWhichIsNamed() throws IOException {
    Path file = media.ffmpeg(Media.TONE + "-page_duration 1 a.opus");
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length - 1] ^= 1;
    Files.write(file, bytes);
    try (FrameSource source =
        new MediaReaders(media.warnings::add).frames(Media.payloadOf(file), file)) {
      for (int i = 0; i < 19; i++) {
        assertThat(source.read()).isNotNull();
      }
      assertThat(assertThrows(IOException.class, () -> Media.readAll(source)))
          .hasMessageThat()
          .isEqualTo(
              file + ", offset " + bytes.length + ": the page that ends here has a wrong checksum");
    }
  }

  @Test
  void aFileThatCannotHoldTheStreamIsRefusedWithTheNamesThatCan() {
    MediaWriters writers = new MediaWriters(media.warnings::add);
    Payload<?> h264 = Media.payload(96, "H264/90000", "packetization-mode=1");
    assertThat(assertThrows(IOException.class, () -> writers.frames(h264, folder.resolve("a.wav"))))
        .hasMessageThat()
        .endsWith("use a name that ends in .h264, .mp4, .mov, .mkv, .ts");
    assertThat(folder.toFile().list()).isEmpty();
  }
}
