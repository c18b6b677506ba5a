package dev.rtpgen.formats.files;

import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.rtpgen.core.frames.FrameDepacketizer;
import dev.rtpgen.core.frames.FramePacketizer;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.rtp.io.FrameSink;
import dev.rtpgen.rtp.io.FrameSource;
import dev.rtpgen.rtp.io.Source;
import dev.rtpgen.rtp.io.TimedFrame;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.testing.Needs;
import dev.rtpgen.testing.Run;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;

/** A folder of media files that peers make and decode. */
final class Media {
  static final String PICTURES = "-f lavfi -i testsrc=s=160x120:r=30:d=0.4 -pix_fmt yuv420p ";
  static final String TONE = "-f lavfi -i sine=440:r=48000:d=0.4 ";

  final Path folder;
  final List<String> warnings = new CopyOnWriteArrayList<>();

  Media(Path folder) {
    this.folder = folder;
  }

  /** Runs a program in the folder, with words that hold no space, and gives its output. */
  String run(String words) {
    Needs.program(words.split(" ", 2)[0]);
    Run run =
        Run.of(new ProcessBuilder(("timeout 60 " + words).split(" ")).directory(folder.toFile()));
    assertWithMessage("%s\n%s", words, run.err()).that(run.status()).isEqualTo(0);
    return run.out();
  }

  /** The file that ffmpeg makes, whose name is the last word. */
  Path ffmpeg(String words) {
    run("ffmpeg -v error -y " + words);
    return folder.resolve(words.replaceAll(".* ", ""));
  }

  /**
   * For each input, the MD5 of each picture or block of sound that ffmpeg decodes, with nothing
   * trimmed. An input is a file, or ffmpeg's options for one. One run decodes them all, since
   * starting ffmpeg is most of the cost.
   */
  List<List<String>> decoded(Object... inputs) throws IOException {
    StringBuilder in = new StringBuilder("ffmpeg -v error -y -vsync passthrough");
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < inputs.length; i++) {
      in.append(
          " -threads 1 -flags2 +skip_manual "
              + (inputs[i] instanceof Path ? "-i " : "")
              + inputs[i]);
      out.append(" -map " + i + " -f framemd5 md5-" + i);
    }
    run(in.toString() + out);
    List<List<String>> all = new ArrayList<>();
    for (int i = 0; i < inputs.length; i++) {
      all.add(hashes(Files.readString(folder.resolve("md5-" + i))));
    }
    return all;
  }

  static List<String> hashes(String framemd5) {
    return framemd5
        .lines()
        .filter(line -> !line.startsWith("#"))
        .map(line -> line.split(", +", -1)[5])
        .toList();
  }

  /** The 16-bit samples of a file, as Java Sound reads a WAV file and ffmpeg any other. */
  short[] samples(Path file) throws IOException {
    Path wav = file.toString().endsWith(".wav") ? file : ffmpeg("-i " + file + " samples.wav");
    byte[] bytes;
    try (InputStream sound = AudioSystem.getAudioInputStream(wav.toFile())) {
      bytes = sound.readAllBytes();
    } catch (UnsupportedAudioFileException e) {
      throw new AssertionError(e);
    }
    short[] samples = new short[bytes.length / 2];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().get(samples);
    return samples;
  }

  /** Frames of the highest mode, with random speech bits. */
  Path amr(String name, boolean wide, int frames) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes((wide ? "#!AMR-WB\n" : "#!AMR\n").getBytes(UTF_8));
    Random random = new Random(1);
    for (int i = 0; i < frames; i++) {
      byte[] frame = new byte[wide ? 61 : 32];
      random.nextBytes(frame);
      frame[0] = (byte) (wide ? 0x44 : 0x3c);
      frame[frame.length - 1] = 0;
      file.writeBytes(frame);
    }
    return Files.write(folder.resolve(name), file.toByteArray());
  }

  static Payload<?> payload(int type, String rtpmap, String fmtp) {
    String kind = rtpmap.contains("/90000") ? "video" : "audio";
    String sdp =
        "c=IN IP4 127.0.0.1\nm=%s 5004 RTP/AVP %d\na=rtpmap:%2$d %s\n"
            .formatted(kind, type, rtpmap);
    return MediaStream.parse(sdp + (fmtp.isEmpty() ? "" : "a=fmtp:" + type + " " + fmtp)).payload();
  }

  static Payload<?> payloadOf(Path file) throws IOException {
    return PayloadFormats.installed().payload(MediaReaders.describe(file).orElseThrow());
  }

  static byte[] packet(int type, int sequence, long timestamp, boolean marker, byte[] payload) {
    return ByteBuffer.allocate(12 + payload.length)
        .put((byte) 0x80)
        .put((byte) (marker ? type | 0x80 : type))
        .putShort((short) sequence)
        .putInt((int) timestamp)
        .putInt(7)
        .put(payload)
        .array();
  }

  static byte[] readAll(Source source) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    try (source) {
      for (ByteBuffer chunk = ByteBuffer.allocate(999); source.read(chunk.clear()) >= 0; ) {
        all.write(chunk.array(), 0, chunk.position());
      }
    }
    return all.toByteArray();
  }

  static List<TimedFrame> readAll(FrameSource source) throws IOException {
    List<TimedFrame> frames = new ArrayList<>();
    try (source) {
      for (TimedFrame frame = source.read(); frame != null; frame = source.read()) {
        frames.add(frame);
      }
    }
    return frames;
  }

  List<TimedFrame> frames(Payload<?> payload, Path file) throws IOException {
    return readAll(new MediaReaders(warnings::add).frames(payload, file));
  }

  /** The RTP packets of a file. Their timestamps and sequence numbers soon wrap. */
  List<byte[]> packets(Payload<?> payload, Path file) throws IOException {
    List<byte[]> packets = new ArrayList<>();
    FramePacketizer packetizer = payload.framePacketizer(1400);
    ByteBuffer bytes = ByteBuffer.allocate(1400);
    List<TimedFrame> frames = frames(payload, file);
    for (int i = 0; i <= frames.size(); i++) {
      if (i < frames.size()) {
        packetizer.add(
            frames.get(i).data(),
            (frames.get(i).timestamp() - 1000) & 0xffff_ffffL,
            frames.get(i).key());
      } else {
        packetizer.flush();
      }
      while (packetizer.next(bytes.clear())) {
        byte[] body = Arrays.copyOf(bytes.array(), bytes.position());
        packets.add(
            packet(
                payload.payloadType(),
                packets.size() - 3,
                packetizer.timestamp(),
                packetizer.marker(),
                body));
      }
    }
    return packets;
  }

  Path record(String name, List<byte[]> packets, Payload<?>... formats) throws IOException {
    try (MediaRecorder recorder =
        MediaRecorder.open(List.of(formats), folder.resolve(name), warnings::add)) {
      for (byte[] packet : packets) {
        recorder.write(ByteBuffer.wrap(packet));
      }
    }
    return folder.resolve(name);
  }

  /** Gives a sink frames that each fit a packet as they are. */
  static void play(List<TimedFrame> frames, Payload<?> format, FrameSink sink) {
    FrameDepacketizer depacketizer =
        format.frameDepacketizer(frame -> assertDoesNotThrow(() -> sink.write(frame)));
    for (int i = 0; i < frames.size(); i++) {
      ByteBuffer data = frames.get(i).data();
      depacketizer.accept(i, frames.get(i).timestamp(), false, data, 0, data.limit());
    }
    depacketizer.flush();
  }
}
