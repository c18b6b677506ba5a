package dev.rtpgen.fuzz;

import static dev.rtpgen.fuzz.Target.check;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.formats.files.FileParsers;
import dev.rtpgen.formats.files.MediaReaders;
import dev.rtpgen.rtp.io.FrameSource;
import dev.rtpgen.rtp.io.Reopening;
import dev.rtpgen.rtp.io.Source;
import dev.rtpgen.rtp.io.Sources;
import dev.rtpgen.rtp.io.TimedFrame;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.testing.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Every reader of media files, and the recognition of files, on the same bytes. */
final class MediaFileTarget implements Target {
  private static final String PICTURES = "-f lavfi -i testsrc=s=64x64:r=30:d=0.2 -pix_fmt yuv420p ";
  private static final String TONE = "-f lavfi -i sine=440:r=48000:d=0.02 ";
  private static final String NO_SEI = "-bsf filter_units=remove_types=";
  private static final List<String> FORMATS =
      List.of(
          "video H264/90000 packetization-mode=1",
          "video H265/90000 level-id=30",
          "video VP8/90000 max-fr=30",
          "video MP2T/90000 x=1",
          "audio opus/48000/2 stereo=1",
          "audio AMR/8000 octet-align=1",
          "audio mpeg4-generic/48000/1 streamtype=5;profile-level-id=1;mode=AAC-hbr;sizelength=13;indexlength=3;indexdeltalength=3;config=1188");

  private final List<Payload<?>> payloads =
      FORMATS.stream().<Payload<?>>map(MediaFileTarget::payload).toList();
  private final Path file;

  MediaFileTarget() {
    try {
      file = Files.createTempFile("rtpgen", ".mp3");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    file.toFile().deleteOnExit();
  }

  private static Payload<?> payload(String words) {
    String sdp = "m=%s 5004 RTP/AVP 96\na=rtpmap:96 %s\na=fmtp:96 %s\n";
    return MediaStream.parse(sdp.formatted((Object[]) words.split(" "))).payload();
  }

  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (String recipe :
        List.of(
            PICTURES + NO_SEI + "6 -f h264",
            PICTURES + NO_SEI + "39 -f hevc",
            PICTURES + NO_SEI + "6 -c libx264 -f mpegts",
            PICTURES + "-c libvpx -f ivf",
            TONE + "-f opus",
            TONE + "-f adts",
            TONE + "-f wav",
            TONE + "-c pcm_f32le -rf64 always -f wav")) {
      Run.peer("ffmpeg", (recipe + " -y " + file).split(" "));
      seeds.add(Files.readAllBytes(file));
    }
    seeds.add("#!AMR\nD12345|".getBytes(UTF_8));
    seeds.add("RTPF\0\1\0\11video a/1\0\0\0\1\0\0\0\0\0\0\0\0x".getBytes(UTF_8));
    seeds.add(new byte[2 * 276]);
    return seeds;
  }

  @Override
  public boolean run(byte[] input) throws IOException {
    Files.write(file, input);
    check(!FileParsers.recognise(file).isEmpty());
    boolean accepted = readsUnits(() -> Sources.wav(file));
    accepted |= readsUnits(() -> FileParsers.tetra(Sources.of(input)));
    accepted |= readsFrames(FileParsers.pictures(Sources.of(input)), input.length);
    accepted |= readsFrames(FileParsers.frameFile(Sources.of(input)), input.length);
    for (Payload<?> payload : payloads) {
      accepted |=
          readsFrames(
              new MediaReaders(warning -> {}).frames(payload, Sources.of(input)), input.length);
    }
    return accepted;
  }

  private static boolean readsUnits(Reopening.Opener<Source> opener) {
    try (Source source = opener.open()) {
      ByteBuffer chunk = ByteBuffer.allocate(4096);
      for (int reads = 0; source.read(chunk.clear()) >= 0; reads++) {
        check(reads < 1_000_000, "it never ends");
      }
      return true;
    } catch (IOException e) {
      check(!e.getMessage().isEmpty());
      return false;
    }
  }

  private static boolean readsFrames(FrameSource source, int inputSize) {
    int frames = 0;
    try (source) {
      long sendTime = 0;
      for (TimedFrame frame = source.read(); frame != null; frame = source.read()) {
        check(frame.sendTime() >= sendTime, "time goes back", frame);
        check(++frames <= inputSize, "more frames than bytes");
        sendTime = frame.sendTime();
      }
    } catch (IOException e) {
      check(e.getMessage().contains(source.name()), e);
    }
    return frames > 0;
  }

  /** Each reader's buffer, and the WAV reader's 20 ms at the highest rate that it takes. */
  @Override
  public long allowance(int inputSize) {
    return (32 << 20) + 16384L * inputSize;
  }

  @Override
  public String instrumented() {
    return "dev.rtpgen.formats.files.**:dev.rtpgen.rtp.io.**";
  }
}
