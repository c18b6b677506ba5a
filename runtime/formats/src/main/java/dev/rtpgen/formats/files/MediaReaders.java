package dev.rtpgen.formats.files;

import static dev.rtpgen.formats.files.FrameFileSource.described;

import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.formats.internal.Ffmpeg;
import dev.rtpgen.formats.tetra.TetraFormat;
import dev.rtpgen.rtp.io.ForwardingSource;
import dev.rtpgen.rtp.io.FrameSource;
import dev.rtpgen.rtp.io.PcmFormat;
import dev.rtpgen.rtp.io.PcmSource;
import dev.rtpgen.rtp.io.Source;
import dev.rtpgen.rtp.io.Sources;
import dev.rtpgen.rtp.session.Codecs;
import java.io.IOException;
import java.io.StreamCorruptedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Opens media files to be sent. A file is known by its content. One that holds the stream's format
 * is read as it is; any other goes through ffmpeg, or is refused if ffmpeg is not installed.
 */
public final class MediaReaders {
  private static final double USUAL_FRAME_RATE = 25;

  private final Consumer<String> warnings;
  private double frameRate;
  private boolean guessed;

  /** {@code warnings} hears of what had to be guessed or converted. */
  public MediaReaders(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** Frames in a second, for raw video and for H.264 and H.265 byte streams. */
  public MediaReaders frameRate(double perSecond) {
    if (!(perSecond >= 0.01 && perSecond <= 1000)) {
      throw new IllegalArgumentException("the frame rate is " + perSecond + ", not in 0.01..1000");
    }
    frameRate = perSecond;
    return this;
  }

  /**
   * The format and parameters with which a file can be sent as it is; of a container, its video if
   * it has any. Empty for raw payload, and for a codec that has no payload format here.
   */
  public static Optional<MediaFormat> describe(Path file) throws IOException {
    FileType type = FileType.of(file, false);
    MediaReaders quiet = new MediaReaders(warning -> {});
    if (type == FileType.WAV) {
      try (PcmSource wav = Sources.wav(file)) {
        PcmFormat sound = wav.format();
        String name = "L" + sound.bits();
        return Optional.of(described("audio", name, sound.rate(), sound.channels(), ""));
      }
    } else if (type == FileType.RAW || type == FileType.CAPTURE) {
      return TetraFile.isOne(file)
          ? Optional.of(described("audio", "TETRA", 8000, 0, ""))
          : Optional.empty();
    } else if (type != FileType.OTHER) {
      try (FrameFileSource reader = quiet.reader(type, Sources.file(file)).peek()) {
        return Optional.ofNullable(reader.format);
      } catch (FrameFileSource.OtherMedia e) {
        return Optional.empty();
      }
    }
    for (FileType inside : Conversions.TRACKS) {
      FrameFileSource copy = quiet.converted(inside, file, Conversions.copy(inside));
      try (FrameFileSource reader = copy.peek()) {
        return Optional.ofNullable(reader.format);
      } catch (IOException otherCodec) {
        // The next may fit.
      }
    }
    return Optional.empty();
  }

  /** A file for a format of timed units: sound, which is encoded, or else raw payload. */
  public Source units(Payload<?> payload, Path file) throws IOException {
    FileType type = typeOf(file, true);
    FileType named = FileType.named(file);
    if (payload.format() instanceof TetraFormat
        && (named == FileType.ETSI || TetraFile.isOne(file))) {
      return new TetraFile.Reader(Sources.file(file));
    } else if (type == FileType.RAW && named != FileType.WAV) {
      if (named != FileType.RAW && Files.isRegularFile(file)) {
        warnings.accept(file + " is not what its name says, and is sent as raw payload");
      }
      return Sources.file(file);
    }
    return Codecs.encode(payload, sound(file, type, Codecs.pcmFormat(payload)), warnings);
  }

  private static PcmSource sound(Path file, FileType type, PcmFormat wanted) throws IOException {
    if (type == FileType.WAV || type == FileType.RAW) {
      try {
        return Sources.wav(file);
      } catch (IOException notPcm) {
        if (type == FileType.RAW) {
          throw notPcm;
        }
      }
    }
    String output = "-xerror -map 0:a:0 " + Ffmpeg.pcm(wanted);
    return new Sound(Conversions.read(file, output), wanted);
  }

  /** A file for a format of frames. Its first frame is read now, so a wrong file fails here. */
  public FrameSource frames(Payload<?> payload, Path file) throws IOException {
    MediaFiles.requireFrames(payload, () -> {});
    FileType own = FileType.holding(payload);
    FileType type = typeOf(file, own == FileType.RAW);
    if (type == own || type == FileType.RAW || type == FileType.FRAMES) {
      FrameFileSource reader =
          reader(payload, type == FileType.RAW ? own : type, Sources.file(file));
      try {
        return Files.isRegularFile(file) ? reader.peek() : reader;
      } catch (FrameFileSource.OtherMedia e) {
        if (type == FileType.FRAMES) {
          throw e;
        }
      }
    }
    String encode = Conversions.encode(payload);
    if (encode == null) {
      String fit = own == FileType.RAW ? "raw frames" : own.title;
      throw new IOException(
          "cannot send %s, which is %s, as %s; give %s"
              .formatted(file, type.title, payload.encoding(), fit));
    }
    ignoreFrameRate(file.toString());
    if (type != FileType.WAV) {
      FrameFileSource copy = converted(own, file, Conversions.copy(own));
      try {
        return copy.expecting(payload).peek();
      } catch (IOException otherCodec) {
        String rtpmap = payload.description().rtpmap();
        warnings.accept(file + " does not hold " + rtpmap + ", so ffmpeg encodes it anew");
      }
    }
    return converted(own, file, encode).expecting(payload).peek();
  }

  /** The frames in a pipe or a program's output, which has the format's usual kind of file. */
  public FrameSource frames(Payload<?> payload, Source bytes) throws IOException {
    MediaFiles.requireFrames(payload, bytes);
    return reader(payload, FileType.holding(payload), bytes);
  }

  /** Sound as frames of Opus, AAC or AMR, through ffmpeg. The result closes the sound. */
  public FrameSource encode(Payload<?> payload, PcmSource sound) throws IOException {
    String encode = Conversions.isSound(payload) ? Conversions.encode(payload) : null;
    if (encode == null) {
      sound.close();
      throw new IOException("no encoder of sound is known for " + payload + "; name a program");
    }
    return frames(payload, Ffmpeg.encode(sound, encode));
  }

  private static FileType typeOf(Path file, boolean rawIsLikely) throws IOException {
    FileType type = FileType.of(file, rawIsLikely);
    if (type == FileType.CAPTURE) {
      throw new StreamCorruptedException(
          file
              + " is a packet capture, not media; send its packets with rtpgen replay, or get its media with rtpgen extract");
    }
    return type;
  }

  private FrameFileSource reader(Payload<?> payload, FileType type, Source bytes) {
    if (type != FileType.RAW) {
      return reader(type, bytes).expecting(payload);
    } else if (FileType.encoding(payload).equals("G729")) {
      return RawFile.Reader.g729(bytes);
    }
    String stated = MediaFiles.parameter(payload, "exactframerate");
    double rate = frameRateOf(bytes, stated.matches("[1-9]\\d*(/[1-9]\\d*)?") ? ratio(stated) : 0);
    int size = Math.max(1, payload.frames().orElseThrow().frameBytes());
    return new RawFile.Reader(bytes, size, payload.clockRate() / rate);
  }

  private static double ratio(String text) {
    String[] parts = (text + "/1").split("/", -1);
    return Double.parseDouble(parts[0]) / Double.parseDouble(parts[1]);
  }

  private FrameFileSource reader(FileType type, Source bytes) {
    if (type == FileType.H264 || type == FileType.H265) {
      return new AnnexBReader(bytes, type == FileType.H265, stated -> frameRateOf(bytes, stated));
    }
    ignoreFrameRate(bytes.name());
    return switch (type) {
      case IVF -> new IvfFile.Reader(bytes);
      case OGG -> new OggFile.Reader(bytes);
      case ADTS -> new AdtsFile.Reader(bytes);
      case AMR -> new AmrFile.Reader(bytes);
      case TS -> new TsReader(bytes);
      default -> new FrameFile.Reader(bytes);
    };
  }

  private FrameFileSource converted(FileType type, Path file, String options) throws IOException {
    Source bytes = Conversions.read(file, options);
    return type == FileType.H264 || type == FileType.H265
        ? new PesReader(bytes, type == FileType.H265)
        : reader(type, bytes);
  }

  private double frameRateOf(Source file, double stated) {
    if (frameRate == 0 && stated == 0 && !guessed) {
      guessed = true;
      warnings.accept(
          "no frame rate was found in %s, so 25 frames are sent each second; --frame-rate sets another"
              .formatted(file.name()));
    }
    return frameRate > 0 ? frameRate : stated > 0 ? stated : USUAL_FRAME_RATE;
  }

  private void ignoreFrameRate(String file) {
    if (frameRate > 0 && !guessed) {
      guessed = true;
      warnings.accept(file + " has its own timing, so the frame rate that was given is not used");
    }
  }

  /** What ffmpeg has decoded of a file. */
  private static final class Sound extends ForwardingSource implements PcmSource {
    private final PcmFormat format;

    Sound(Source samples, PcmFormat format) {
      super(samples);
      this.format = format;
    }

    @Override
    public PcmFormat format() {
      return format;
    }
  }
}
