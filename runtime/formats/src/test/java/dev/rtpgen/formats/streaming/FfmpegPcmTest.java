package dev.rtpgen.formats.streaming;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.io.Sinks;
import dev.rtpgen.rtp.io.Source;
import dev.rtpgen.rtp.io.Sources;
import dev.rtpgen.rtp.session.Codecs;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.RtpSession;
import dev.rtpgen.testing.Needs;
import dev.rtpgen.testing.Run;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sampled audio to and from ffmpeg over loopback, as coded payload and as WAV files. */
class FfmpegPcmTest {
  private static final int PATIENCE_SECONDS = 40;

  @TempDir Path folder;

  /** Half a second of noise in some format, coded and as the WAV file that ffmpeg makes of it. */
  private final class Noise {
    final String rtpmap;
    final String raw;
    final String pcm;
    final Path coded = folder.resolve("in.raw");
    final Path wav = folder.resolve("in.wav");

    Noise(String rtpmap, String raw, int bytes) throws IOException {
      this.rtpmap = rtpmap;
      this.raw = raw;
      pcm = bytes == 3 ? "s24le" : "s16le";
      List<String> parts = List.of(rtpmap.split("/", -1));
      byte[] noise =
          new byte[Integer.parseInt(parts.get(1)) / 2 * Integer.parseInt(parts.get(2)) * bytes];
      new Random(1).nextBytes(noise);
      Files.write(coded, noise);
      ffmpeg(
          "-f %s -ar %s -ac %s -i %s -c:a pcm_%s %s",
          raw, parts.get(1), parts.get(2), coded, pcm, wav);
    }

    String sdp(int port) {
      String text = "v=0\no=- 1 1 IN IP4 127.0.0.1\ns=-\nc=IN IP4 127.0.0.1\nt=0 0\n";
      int type = rtpmap.equals("PCMU/8000/1") ? 0 : rtpmap.equals("PCMA/8000/1") ? 8 : 97;
      return text
          + "m=audio %d RTP/AVP %d\na=rtpmap:%d %s\na=ptime:4\n"
              .formatted(port, type, type, rtpmap);
    }

    byte[] samplesOf(Path file) throws IOException {
      Path samples = folder.resolve("samples");
      ffmpeg("-y -i %s -f %s %s", file, pcm, samples);
      return Files.readAllBytes(samples);
    }
  }

  /** Each {@code %s} is a word of its own or ends one, and may hold spaces. */
  private static List<String> words(String template, Object... values) {
    List<String> words = new ArrayList<>(List.of("-nostdin", "-loglevel", "error"));
    int next = 0;
    for (String word : template.split(" ", -1)) {
      words.add(word.contains("%s") ? word.formatted(values[next++]) : word);
    }
    return words;
  }

  private static void ffmpeg(String template, Object... values) {
    Run.peer("ffmpeg", words(template, values).toArray(String[]::new));
  }

  private static boolean isBound(int port) throws IOException {
    Path table = Path.of("/proc/net/udp");
    if (!Files.exists(table)) {
      throw Needs.missing("this system does not list its sockets in /proc");
    }
    Path other = Path.of("/proc/net/udp6");
    String sockets = Files.readString(table) + (Files.exists(other) ? Files.readString(other) : "");
    return sockets.contains(":%04X ".formatted(port));
  }

  @ParameterizedTest
  @CsvSource({
    "L24/48000/2, s24be, 3, false", "L24/48000/2, s24be, 3, true", "L16/44100/1, s16be, 2, true",
    "PCMU/8000/1, mulaw, 1, false", "PCMU/8000/1, mulaw, 1, true", "PCMA/8000/1, alaw, 1, true"
  })
  void ffmpegPlaysOurs(String rtpmap, String raw, int bytes, boolean fromWav) throws Exception {
    Noise noise = new Noise(rtpmap, raw, bytes);
    int port;
    try (RtpSession probe =
        RtpSession.builder().receive(MediaStream.parse(noise.sdp(0)), Sinks.discard()).open()) {
      port = probe.localAddress().getPort();
    }
    Path sdp = Files.writeString(folder.resolve("in.sdp"), noise.sdp(port));
    Path played = folder.resolve("played");
    Path log = folder.resolve("log");
    // It stops by itself a little before the end, since it would take a BYE before what is queued.
    List<String> command =
        words(
            "-protocol_whitelist file,udp,rtp -analyzeduration 1 -i %s -t 0.48 -f %s %s",
            sdp, noise.pcm, played);
    command.add(0, Needs.program("ffmpeg").toString());
    Process player =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      for (int i = 0; i < 100 * PATIENCE_SECONDS && player.isAlive() && !isBound(port + 1); i++) {
        Thread.sleep(10);
      }
      MediaStream stream = MediaStream.read(sdp);
      Source source =
          fromWav ? Codecs.encode(stream, Sources.wav(noise.wav)) : Sources.file(noise.coded);
      try (RtpSession session = RtpSession.builder().send(stream, source).open()) {
        session.await();
        boolean ended = player.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS);
        assertWithMessage("%s", Files.readString(log))
            .that(ended ? player.exitValue() : -1)
            .isEqualTo(0);
      }
    } finally {
      player.destroyForcibly().waitFor();
    }

    byte[] expected = noise.samplesOf(noise.wav);
    assertThat(Files.readAllBytes(played))
        .isEqualTo(Arrays.copyOf(expected, expected.length / 50 * 48));
  }

  @ParameterizedTest
  @CsvSource({
    "L24/48000/2, s24be, 3, false", "L24/48000/2, s24be, 3, true", "L16/48000/2, s16be, 2, true",
    "PCMU/8000/1, mulaw, 1, false", "PCMU/8000/1, mulaw, 1, true", "PCMA/8000/1, alaw, 1, true"
  })
  void weReceiveFfmpegs(String rtpmap, String raw, int bytes, boolean toWav) throws Exception {
    Noise noise = new Noise(rtpmap, raw, bytes);
    MediaStream stream = MediaStream.parse(noise.sdp(0));
    Path out = folder.resolve("out");
    Sink sink =
        toWav ? Codecs.decode(stream, Sinks.wav(out, Codecs.pcmFormat(stream))) : Sinks.file(out);
    try (RtpSession session = RtpSession.builder().receive(stream, sink).open()) {
      ffmpeg(
          "-re -f %s -ar %s -ac %s -i %s -c:a copy -f rtp rtp://127.0.0.1:%s",
          noise.raw,
          stream.payload().clockRate(),
          stream.payload().channels(),
          noise.coded,
          session.localAddress().getPort());
    }

    assertThat(toWav ? noise.samplesOf(out) : Files.readAllBytes(out))
        .isEqualTo(toWav ? noise.samplesOf(noise.wav) : Files.readAllBytes(noise.coded));
  }

  /**
   * Encoders may differ at a boundary, so each code is judged by the sound that ffmpeg makes of it.
   */
  @ParameterizedTest
  @CsvSource({"0, mulaw", "8, alaw"})
  void compandsEverySampleToWithinHalfAStep(int type, String raw) throws IOException {
    ByteBuffer ramp = ByteBuffer.allocate(2 * 65536).order(ByteOrder.LITTLE_ENDIAN);
    for (int sample = Short.MIN_VALUE; sample <= Short.MAX_VALUE; sample++) {
      ramp.putShort((short) sample);
    }
    Path wav = folder.resolve("ramp.wav");
    ffmpeg("-f s16le -ar 8000 -i %s %s", Files.write(folder.resolve("ramp"), ramp.array()), wav);
    Path back = folder.resolve("back");
    ffmpeg("-f %s -ar 8000 -i %s -f s16le %s", raw, encode(type, wav), back);

    ByteBuffer heard = ByteBuffer.wrap(Files.readAllBytes(back)).order(ByteOrder.LITTLE_ENDIAN);
    for (int sample = Short.MIN_VALUE; sample <= Short.MAX_VALUE; sample++) {
      int error = Math.abs(heard.getShort() - sample);
      // A step is at most a sixteenth of the size; the last one also takes what is clipped.
      assertThat(error).isAtMost(Math.abs(sample) / 31 + 8);
    }
  }

  @Test
  void resamplesSoundOfAnotherRate() throws IOException {
    Path wav = folder.resolve("tone.wav");
    ffmpeg("-f lavfi -i sine=440:r=48000:d=1 -ac 2 %s", wav);
    Path expected = folder.resolve("expected");
    ffmpeg("-i %s -ar 8000 -ac 1 -f mulaw %s", wav, expected);

    assertThat(Files.readAllBytes(encode(0, wav))).isEqualTo(Files.readAllBytes(expected));
  }

  private Path encode(int type, Path wav) throws IOException {
    MediaStream stream = MediaStream.parse("m=audio 5004 RTP/AVP " + type);
    ByteBuffer coded = ByteBuffer.allocate(1 << 17);
    try (Source source = Codecs.encode(stream, Sources.wav(wav))) {
      source.start();
      while (source.read(coded) >= 0) {
        assertThat(coded.hasRemaining()).isTrue();
      }
    }
    return Files.write(folder.resolve("coded"), Arrays.copyOf(coded.array(), coded.position()));
  }
}
