package dev.rtpgen.cli.stream;

import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.rtp.io.SerialSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What {@code --in} or {@code --out} names: a kind, and a path or a device. */
final class Endpoint {
  /** The kind of a path without a prefix, which is whatever its content or its name says. */
  static final String MEDIA = "media";

  private static final Set<String> KINDS =
      Set.of("file", "wav", "serial", "mic", "speaker", "exec");
  private static final int DEFAULT_BAUD = 115200;

  final String kind;
  final String rest;

  /** What followed {@code --}: a codec, or for {@code exec} the endpoint itself. */
  final List<String> program;

  Endpoint(String text, List<String> program) {
    this.program = program;
    String prefix = text.split(":", 2)[0];
    if (KINDS.contains(prefix)) {
      kind = prefix;
      rest = text.substring(Math.min(text.length(), prefix.length() + 1));
    } else {
      // The user's codec reads or writes any file but a WAV file by itself.
      boolean wav = text.toLowerCase(Locale.ROOT).endsWith(".wav");
      kind = text.equals("-") ? "-" : program.isEmpty() ? MEDIA : wav ? "wav" : "file";
      rest = text;
    }
    if (rest.isEmpty() && Set.of("file", "wav", "serial", MEDIA).contains(kind)) {
      throw CommandFailure.usage("'" + text + "' lacks its path");
    }
    if (kind.equals("exec") && (program.isEmpty() || !rest.isEmpty())) {
      throw CommandFailure.usage("exec takes its program and arguments at the end, after --");
    }
  }

  /** The file, FIFO or device node, if that is what it is. */
  @Nullable Path file() {
    return Set.of("file", "wav", MEDIA).contains(kind) ? path() : null;
  }

  Path path() {
    return Path.of(rest);
  }

  /** Whether opening it again would start it over, or cannot be done. */
  boolean opensOnce() {
    return kind.equals("-")
        || (file() != null && (Files.isRegularFile(path()) || !Files.exists(path())));
  }

  String serialPort() {
    return rest.split(",", -1)[0];
  }

  SerialSettings serialSettings() {
    int baud = DEFAULT_BAUD;
    String frame = "8N1";
    boolean rtsCts = false;
    String[] words = rest.toUpperCase(Locale.ROOT).split(",", -1);
    for (int i = 1; i < words.length; i++) {
      if (words[i].matches("[1-9][0-9]{0,8}")) {
        baud = Integer.parseInt(words[i]);
      } else if (words[i].matches("8[NEO][12]")) {
        frame = words[i];
      } else if (words[i].equals("RTSCTS")) {
        rtsCts = true;
      } else {
        throw CommandFailure.usage(
            "'%s' in serial:%s is not a baud rate, a frame such as 8E1, or rtscts"
                .formatted(words[i], rest));
      }
    }
    SerialSettings.Parity parity =
        switch (frame.charAt(1)) {
          case 'E' -> SerialSettings.Parity.EVEN;
          case 'O' -> SerialSettings.Parity.ODD;
          default -> SerialSettings.Parity.NONE;
        };
    return new SerialSettings(baud, parity, frame.endsWith("2") ? 2 : 1, rtsCts);
  }
}
