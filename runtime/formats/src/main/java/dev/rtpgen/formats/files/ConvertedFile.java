package dev.rtpgen.formats.files;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.formats.internal.Ffmpeg;
import dev.rtpgen.rtp.io.PcmFormat;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.io.Sinks;
import dev.rtpgen.rtp.io.Sources;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file that ffmpeg writes. It is started by the first bytes, so an older file stays until then.
 */
final class ConvertedFile implements Sink {
  private final Sink claim;
  private final List<String> command;
  private volatile @Nullable Sink program;

  private ConvertedFile(Path path, String input, String output) throws IOException {
    command = command(input, output, path);
    claim = Sinks.file(path);
  }

  /** For frames that the container takes as they are. */
  static Sink copying(Payload<?> payload, Path path) throws IOException {
    try {
      Sources.process(List.of("ffmpeg", "-version")).close();
    } catch (IOException e) {
      throw refusal(path, e);
    }
    // ffmpeg does not work out decoding times for H.265 in IVF. These are early enough.
    String times = " -bsf setts=pts=PTS:dts=max(PREV_OUTDTS+1\\,PTS-0.5/TB)";
    boolean hevc = FileType.holding(payload) == FileType.H265;
    return new ConvertedFile(path, Conversions.input(payload), "-c copy" + (hevc ? times : ""));
  }

  /** For sound. A trial on a moment of silence shows now whether ffmpeg can write such a file. */
  static Sink encoding(PcmFormat format, Path path) throws IOException {
    String extension = FileType.extension(path);
    // For these, ffmpeg would cut the samples to 16 bits.
    boolean cuts = format.bits() > 16 && extension.matches("aif[fc]?|au|caf|w64");
    String output =
        cuts ? "-c:a pcm_s" + format.bits() + (extension.equals("w64") ? "le" : "be") : "";
    Path trial = Files.createTempFile("rtpgen", "." + extension);
    try (Sink sink = Sinks.process(command(Ffmpeg.pcm(format), output, trial))) {
      sink.write(ByteBuffer.allocate(4096 * format.frameBytes()));
    } catch (IOException e) {
      throw refusal(path, e);
    } finally {
      Files.deleteIfExists(trial);
    }
    return new ConvertedFile(path, Ffmpeg.pcm(format), output);
  }

  private static IOException refusal(Path path, IOException cause) {
    return new IOException(
        "cannot write " + path + ", which needs ffmpeg: " + cause.getMessage(), cause);
  }

  private static List<String> command(String input, String output, Path path) {
    return Ffmpeg.command(
        "-analyzeduration 500000 " + input, "pipe:0", output + " -y", "file:" + path);
  }

  @Override
  public void write(ByteBuffer bytes) throws IOException {
    Sink started = program;
    if (started == null && bytes.hasRemaining()) {
      started = Sinks.process(command);
      program = started;
    }
    if (started != null) {
      started.write(bytes);
    }
  }

  @Override
  public String name() {
    return claim.name();
  }

  @Override
  public void close() throws IOException {
    Sink started = program;
    try (claim) {
      if (started != null) {
        started.close();
      }
    }
  }
}
