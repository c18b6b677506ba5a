package dev.rtpgen.cli.stream;

import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.rtp.io.PcmFormat;
import dev.rtpgen.rtp.io.PcmSink;
import dev.rtpgen.rtp.io.PcmSource;
import dev.rtpgen.rtp.io.SerialSettings;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.io.Sinks;
import dev.rtpgen.rtp.io.Source;
import dev.rtpgen.rtp.io.Sources;
import dev.rtpgen.rtp.session.Codecs;
import dev.rtpgen.rtp.session.MediaStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Opens what {@code --in} and {@code --out} name. */
final class Endpoints {
  private static final Set<String> KINDS =
      Set.of("file", "wav", "serial", "mic", "speaker", "exec");
  private static final int DEFAULT_BAUD = 115200;

  private final String kind;
  private final String rest;
  private final List<String> program;

  /** {@code program} is what followed {@code --}: a codec, or for {@code exec} the endpoint. */
  Endpoints(String text, List<String> program) {
    this.program = program;
    String prefix = text.split(":", 2)[0];
    if (KINDS.contains(prefix)) {
      kind = prefix;
      rest = text.substring(Math.min(text.length(), prefix.length() + 1));
    } else {
      boolean wav = text.toLowerCase(Locale.ROOT).endsWith(".wav");
      kind = text.equals("-") ? "-" : wav ? "wav" : "file";
      rest = text;
    }
    if (rest.isEmpty() && Set.of("file", "wav", "serial").contains(kind)) {
      throw CommandFailure.usage("'" + text + "' lacks its path: " + kind + ":PATH");
    }
    if (kind.equals("exec") && (program.isEmpty() || !rest.isEmpty())) {
      throw CommandFailure.usage("exec takes its program and arguments at the end, after --");
    }
  }

  Optional<Path> path() {
    return kind.equals("file") || kind.equals("wav")
        ? Optional.of(Path.of(rest))
        : Optional.empty();
  }

  Source source(MediaStream stream, @Nullable Integer pcmBits) throws IOException {
    PcmFormat pcm = pcmFormat(stream, pcmBits);
    return switch (kind) {
      case "exec" -> Sources.process(program);
      case "wav" -> encode(stream, pcm, Sources.wav(Path.of(rest)));
      case "mic" -> encode(stream, pcm, Sources.microphone(rest, pcm));
      case "serial" -> filtered(Sources.serial(serialPort(), serialSettings()));
      case "file" -> filtered(Sources.file(Path.of(rest)));
      case "-" -> filtered(Sources.standardInput());
      default -> throw CommandFailure.usage("a speaker is no source; did you mean mic?");
    };
  }

  Sink sink(MediaStream stream, @Nullable Integer pcmBits) throws IOException {
    PcmFormat pcm = pcmFormat(stream, pcmBits);
    return switch (kind) {
      case "exec" -> Sinks.process(program);
      case "wav" -> decode(stream, Sinks.wav(Path.of(rest), pcm));
      case "speaker" -> decode(stream, Sinks.speaker(rest, pcm));
      case "serial" -> filtering(Sinks.serial(serialPort(), serialSettings()));
      case "file" -> filtering(Sinks.file(Path.of(rest)));
      case "-" -> filtering(Sinks.standardOutput());
      default -> throw CommandFailure.usage("a microphone is no sink; did you mean speaker?");
    };
  }

  private static PcmFormat pcmFormat(MediaStream stream, @Nullable Integer bits) {
    PcmFormat usual = Codecs.pcmFormat(stream);
    return bits == null ? usual : new PcmFormat(usual.rate(), usual.channels(), bits);
  }

  private Source encode(MediaStream stream, PcmFormat wanted, PcmSource sound) throws IOException {
    if (program.isEmpty()) {
      return Codecs.encode(stream, sound);
    }
    if (!sound.format().equals(wanted)) {
      sound.close();
      throw CommandFailure.invalidInput(
          sound.name() + " has " + sound.format() + ", but the encoder is to get " + wanted);
    }
    return filtered(sound);
  }

  private Sink decode(MediaStream stream, PcmSink sound) throws IOException {
    return program.isEmpty() ? Codecs.decode(stream, sound) : filtering(sound);
  }

  private Source filtered(Source source) throws IOException {
    return program.isEmpty() ? source : Sources.encoded(source, program);
  }

  private Sink filtering(Sink sink) throws IOException {
    return program.isEmpty() ? sink : Sinks.decoded(program, sink);
  }

  private String serialPort() {
    return rest.split(",", -1)[0];
  }

  private SerialSettings serialSettings() {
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
            "'"
                + words[i]
                + "' in serial:"
                + rest
                + " is not a baud rate, a frame such as 8E1, or rtscts");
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
