package dev.rtpgen.formats.files;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.formats.h264.H264;
import dev.rtpgen.formats.h265.H265;
import dev.rtpgen.formats.internal.Ffmpeg;
import dev.rtpgen.formats.tetra.TetraFormat;
import dev.rtpgen.rtp.io.FrameSink;
import dev.rtpgen.rtp.io.PcmFormat;
import dev.rtpgen.rtp.io.PcmSink;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.io.Sinks;
import dev.rtpgen.rtp.session.Codecs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Opens media files to be received into. The ending of a file's name chooses its kind, and kinds
 * that are not written here go through ffmpeg. A file that cannot hold the stream is refused at
 * once, and an existing file is only replaced when media comes.
 */
public final class MediaWriters {
  /** Opens one file of a recording. */
  @FunctionalInterface
  public interface FileOpener {
    /** The sink that writes that file. */
    Sink open(Path file) throws IOException;
  }

  private final Consumer<String> warnings;
  private @Nullable Duration period;
  private InstantSource clock = InstantSource.system();
  private boolean fillsGaps = true;

  /** {@code warnings} hears of what is left out of a file. */
  public MediaWriters(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /**
   * Begins a new file at each multiple of the period since midnight UTC; video waits for a key
   * frame. The time of a file's first write is put into its name: {@code a-20260131T050000Z.wav}.
   */
  public MediaWriters rollEvery(Duration period, InstantSource clock) {
    if (period.toSeconds() < 1) {
      throw new IllegalArgumentException(
          "a recording cannot roll over more often than each second");
    }
    this.period = period;
    this.clock = clock;
    return this;
  }

  /** Writes no filler for the gaps between frames of sound. */
  public MediaWriters skipGaps() {
    fillsGaps = false;
    return this;
  }

  /** What the opener makes of the path, or of each file of a recording that rolls over. */
  public Sink open(Path path, FileOpener opener) throws IOException {
    boolean isFile = Files.isRegularFile(path) || !Files.exists(path);
    return period != null && isFile
        ? new RollingSink(path, period, clock, opener)
        : opener.open(path);
  }

  /** Whether a file of that name gets the format's decoded sound, through {@link #sound}. */
  public static boolean holdsSound(Payload<?> payload, Path path) {
    FileType named = FileType.named(path);
    if (MediaFiles.hasTimedUnits(payload)) {
      return Set.of(
              FileType.WAV, FileType.OTHER, FileType.OGG, FileType.ADTS, FileType.AMR, FileType.TS)
          .contains(named);
    }
    FileType own = FileType.holding(payload);
    return Conversions.isSound(payload)
        && !Set.of(FileType.RAW, FileType.FRAMES, FileType.CAPTURE, FileType.ETSI).contains(named)
        && named != own
        && !Conversions.containers(own).contains(FileType.extension(path));
  }

  /** A file of sound: WAV, or whatever ffmpeg makes for that name. */
  public PcmSink sound(Path path, PcmFormat format) throws IOException {
    boolean wav = FileType.named(path) == FileType.WAV;
    return Sinks.sound(
        open(path, file -> wav ? Sinks.wav(file, format) : ConvertedFile.encoding(format, file)),
        format);
  }

  /** A file for a format of timed units: decoded sound, TETRA codec frames, or else raw payload. */
  public Sink units(Payload<?> payload, Path path) throws IOException {
    FileType named = FileType.named(path);
    if (holdsSound(payload, path)) {
      return Codecs.decode(payload, format -> sound(path, format), warnings);
    } else if (named == FileType.ETSI && payload.format() instanceof TetraFormat) {
      return new TetraFile.Writer(open(path, Sinks::file));
    } else if (named != FileType.RAW && named != FileType.ETSI) {
      throw refusal(payload, path, List.of());
    }
    return open(path, Sinks::file);
  }

  /** A file for a format of frames. A name that says nothing gets the format's usual kind. */
  public FrameSink frames(Payload<?> payload, Path path) throws IOException {
    return holdsSound(payload, path)
        ? decode(payload, sound(path, Codecs.pcmFormat(payload)))
        : frameFile(payload, path);
  }

  FrameFileSink frameFile(Payload<?> payload, Path path) throws IOException {
    MediaFiles.requireFrames(payload, () -> {});

    FileType own = FileType.holding(payload);
    FileType named = FileType.named(path);
    if (named == own || named == FileType.RAW || named == FileType.FRAMES) {
      return sink(payload, named == FileType.RAW ? own : named, open(path, Sinks::file));
    } else if (!Conversions.containers(own).contains(FileType.extension(path))) {
      throw refusal(payload, path, Conversions.containers(own));
    }
    return sink(
        payload,
        own == FileType.H264 || own == FileType.H265 ? FileType.IVF : own,
        open(path, file -> ConvertedFile.copying(payload, file)));
  }

  /** Writes the format's usual kind of file to a pipe or a program. The result closes the sink. */
  public FrameSink frames(Payload<?> payload, Sink bytes) throws IOException {
    MediaFiles.requireFrames(payload, bytes);
    return sink(payload, FileType.holding(payload), bytes);
  }

  /** Whether {@link #decode} knows the format. */
  public static boolean canDecode(Payload<?> payload) {
    return payload.frames().isPresent() && Conversions.isSound(payload);
  }

  /**
   * Makes sound of Opus, AAC, AMR or G.729, through ffmpeg, and follows a switch from one to
   * another. The result closes the sound.
   */
  public FrameSink decode(Payload<?> payload, PcmSink sound) throws IOException {
    try {
      return new FrameDecoder(this, payload, sound);
    } catch (IOException | RuntimeException e) {
      sound.close();
      throw e;
    }
  }

  /** The sound is neither started nor closed. */
  FrameFileSink decoder(Payload<?> payload, PcmSink sound) throws IOException {
    if (!canDecode(payload)) {
      throw new IOException("no decoder of sound is known for " + payload + "; name a program");
    }
    // Some decoders give nothing for a frame of filler. The timestamps then say what is missing.
    String filter = "-max_error_rate 1 -af aresample=async=1:min_hard_comp=0.002:first_pts=0";
    Sink ffmpeg = Ffmpeg.decode(Conversions.input(payload), filter, Sinks.keptOpen(sound));
    FrameFileSink decoder = sink(payload, FileType.holding(payload), ffmpeg);
    decoder.plays = sound.playback().isPresent();
    return decoder;
  }

  private static IOException refusal(Payload<?> payload, Path path, List<String> containers) {
    String hint =
        FileType.named(path) == FileType.CAPTURE ? "; packets are recorded with --pcap" : "";
    String endings =
        Stream.concat(Stream.of(MediaFiles.extension(payload)), containers.stream())
            .collect(Collectors.joining(", .", ".", ""));
    return new IOException(
        "cannot write %s as %s; use a name that ends in %s%s"
            .formatted(payload.encoding(), path, endings, hint));
  }

  private FrameFileSink sink(Payload<?> payload, FileType type, Sink out) {
    FrameWriter writer =
        switch (type) {
          case H264, H265 -> new AnnexBWriter(payload);
          case IVF -> new IvfFile.Writer(payload);
          case OGG -> new OggFile.Writer();
          case ADTS -> new AdtsFile.Writer(payload);
          case AMR -> new AmrFile.Writer(payload);
          case FRAMES -> new FrameFile.Writer(payload);
          default -> Conversions.isSound(payload) ? new RawFile.G729Writer() : new FrameWriter();
        };
    return new FrameFileSink(payload, writer, out, fillsGaps, warnings);
  }
}
