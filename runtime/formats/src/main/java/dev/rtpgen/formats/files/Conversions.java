package dev.rtpgen.formats.files;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.formats.files.internal.AudioSpecificConfigView;
import dev.rtpgen.formats.h264.H264;
import dev.rtpgen.formats.h265.H265;
import dev.rtpgen.formats.internal.Ffmpeg;
import dev.rtpgen.rtp.io.Source;
import dev.rtpgen.rtp.io.Sources;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What ffmpeg is told in order to copy, encode or decode the frames of each kind of file. */
final class Conversions {
  /** What is looked for in a container, video first. */
  static final List<FileType> TRACKS =
      List.of(
          FileType.H264, FileType.H265, FileType.IVF, FileType.OGG, FileType.ADTS, FileType.AMR);

  private Conversions() {}

  /** Runs ffmpeg on a file. Only that file is opened, whatever it refers to. */
  static Source read(Path file, String output) throws IOException {
    List<String> command =
        Ffmpeg.command("-protocol_whitelist file", "file:" + file, output, "pipe:1");
    try {
      return new FromFile(Sources.file(file), Sources.process(command));
    } catch (IOException e) {
      throw new IOException("cannot convert " + file + ": " + e.getMessage(), e);
    }
  }

  /** Output options that copy a track into a file of that type, and fail for another codec. */
  static String copy(FileType type) {
    return switch (type) {
      case H264 -> "-map 0:V:0 -c copy -bsf h264_mp4toannexb -f mpegts";
      case H265 -> "-map 0:V:0 -c copy -bsf hevc_mp4toannexb -f mpegts";
      case IVF -> "-map 0:V:0 -c copy -f ivf";
      case TS -> "-c copy -f mpegts -pcr_period 20";
      default -> "-map 0:a:0 -c copy -f " + muxer(type);
    };
  }

  /** Output options that encode for a stream; null if ffmpeg has no such encoder. */
  static @Nullable String encode(Payload<?> payload) {
    FileType type = FileType.holding(payload);
    String video = "-map 0:V:0 -pix_fmt yuv420p -g 60 -c:v ";
    String sound = "-map 0:a:0 -f " + muxer(type) + " -ar " + payload.clockRate();
    // In packetization mode 0, each slice must fit a packet.
    String slices =
        MediaFiles.parameter(payload, "packetization-mode").equals("1")
            ? ""
            : " -slice-max-size 1100";
    long ptime = payload.ptime().map(Duration::toMillis).orElse(20L);
    return switch (type) {
      case H264 -> video + "libx264 -preset veryfast -bf 0 -f mpegts" + slices;
      case H265 -> video + "libx265 -preset veryfast -x265-params log-level=error -f mpegts";
      case IVF -> video + "libvpx -deadline realtime -crf 10 -b:v 4M -f ivf";
      case TS -> "-f mpegts -pcr_period 20";
      case OGG ->
          sound
              + " -af aformat=channel_layouts=mono|stereo -c:a libopus -page_duration 1 -frame_duration "
              + (Set.of(5L, 10L, 40L, 60L).contains(ptime) ? ptime : 20);
      case ADTS -> {
        AudioSpecificConfigView config = AdtsFile.config(payload).orElseThrow();
        yield "-map 0:a:0 -f adts -c:a aac -ar " + config.rate() + " -ac " + config.channels();
      }
      case AMR -> sound + " -ac 1 -c:a " + (payload.clockRate() == 8000 ? "amr_nb" : "amr_wb");
      default -> null;
    };
  }

  /** Whether ffmpeg can make sound of the format's frames. */
  static boolean isSound(Payload<?> payload) {
    return Set.of(FileType.OGG, FileType.ADTS, FileType.AMR).contains(FileType.holding(payload))
        || FileType.encoding(payload).equals("G729");
  }

  /** The endings of the containers that take a type's frames as they are. */
  static List<String> containers(FileType type) {
    return switch (type) {
      case H264, H265 -> List.of("mp4", "mov", "mkv", "ts");
      case IVF -> List.of("webm", "mkv");
      case TS -> List.of("mp4", "mov", "mkv");
      case OGG -> List.of("webm", "mka", "mkv", "mp4");
      case ADTS -> List.of("m4a", "mp4", "mov", "mka", "mkv", "ts");
      case AMR -> List.of("3gp");
      default -> List.of();
    };
  }

  /** Input options for what is written of a format. Video goes as IVF, which has timestamps. */
  static String input(Payload<?> payload) {
    FileType type = FileType.holding(payload);
    return switch (type) {
      case H264, IVF -> "-f ivf";
      case H265 -> "-f ivf -c:v hevc";
      case TS -> "-f mpegts";
      // With less to probe than a frame, ffmpeg would drop the first.
      case ADTS -> "-f aac -probesize 8192";
      case RAW -> "-f g729";
      default -> "-f " + muxer(type);
    };
  }

  private static String muxer(FileType type) {
    return type == FileType.OGG ? "ogg" : type.name().toLowerCase(Locale.ROOT);
  }

  /** Holds the file open, so that no output can replace it, and reads ffmpeg's version of it. */
  private record FromFile(Source file, Source converted) implements Source {
    @Override
    public int read(ByteBuffer into) throws IOException {
      try {
        return converted.read(into);
      } catch (IOException e) {
        String reason =
            String.valueOf(e.getMessage())
                .replaceFirst(".*'0:a:0' matches no streams.*", "it has no sound")
                .replaceFirst(".*'0:V:0' matches no streams.*", "it has no video");
        throw new IOException("cannot convert " + name() + ": " + reason, e);
      }
    }

    @Override
    public boolean canFallSilent() {
      return false;
    }

    @Override
    public String name() {
      return file.name();
    }

    @Override
    public void close() throws IOException {
      try (file) {
        converted.close();
      }
    }
  }
}
