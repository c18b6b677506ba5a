package dev.rtpgen.formats.files;

import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.formats.tetra.TetraFormat;
import dev.rtpgen.rtp.io.Sinks;
import dev.rtpgen.rtp.session.Codecs;
import dev.rtpgen.rtp.session.MediaStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What can be told about a media file from its name or its stream's format. */
public final class MediaFiles {
  private MediaFiles() {}

  /**
   * The usual file name ending for a format, without the dot: {@code wav} for sound that has a
   * decoder and no file of its own, {@code h264}, {@code opus} and so on.
   */
  public static String extension(Payload<?> payload) {
    if (!hasTimedUnits(payload)) {
      FileType type = FileType.holding(payload);
      return FileType.encoding(payload).equals("G729") ? "g729" : type.usualExtension();
    }
    try {
      Codecs.decode(payload, format -> Sinks.sound(Sinks.discard(), format), any -> {}).close();
      return "wav";
    } catch (IOException noDecoder) {
      return payload.format() instanceof TetraFormat ? "cod" : "raw";
    }
  }

  /**
   * The stream with the format of its section that such a file holds as it is, such as Opus for
   * {@code a.opus}. If there is none, the stream is returned.
   */
  public static MediaStream choose(MediaStream stream, Path file) {
    FileType type = FileType.named(file);
    for (MediaFormat format : stream.media().formats()) {
      Payload<?> payload = stream.formats().examine(format).payload();
      if (payload != null
          && type != FileType.RAW
          && payload.frames().isPresent()
          && !payload.format().isAuxiliary()
          && FileType.holding(payload) == type) {
        return stream.withPayloadType(format.payloadType());
      }
    }
    return stream;
  }

  static boolean hasTimedUnits(Payload<?> payload) {
    return payload.units().filter(units -> units.ticks() > 0).isPresent();
  }

  /** If the format has no frames, what was opened for them is closed. */
  static void requireFrames(Payload<?> payload, Closeable opened) throws IOException {
    if (payload.frames().isEmpty()) {
      opened.close();
      throw new IOException(
          "cannot stream %s to or from a file or device: with these parameters, its schema declares neither frames nor units"
              .formatted(payload));
    }
  }

  /**
   * An {@code a=fmtp} value, or nothing. It is read as text, since a user's schema may stand in for
   * ours.
   */
  static String parameter(Payload<?> payload, String name) {
    Matcher found =
        Pattern.compile("(?i)(?:^|;)\\s*" + name + "\\s*=\\s*\"?([^;\"]*)")
            .matcher(payload.description().fmtp());
    return found.find() ? found.group(1).strip() : "";
  }
}
