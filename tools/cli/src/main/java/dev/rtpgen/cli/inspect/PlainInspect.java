package dev.rtpgen.cli.inspect;

import dev.rtpgen.cli.Catalogue;
import dev.rtpgen.cli.Streams;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code inspect CAPTURE} with no option that takes a value. It runs without picocli, which takes
 * longer to start than most captures take to read.
 */
public final class PlainInspect {
  private final InspectCommand options = new InspectCommand();
  private boolean json;

  private PlainInspect() {}

  /** Null for any other command line, so that picocli alone finds and words the mistakes. */
  public static @Nullable PlainInspect of(String... arguments) {
    if (arguments.length < 2 || !arguments[0].equals("inspect")) {
      return null;
    }
    PlainInspect plain = new PlainInspect();
    String capture = null;
    for (int i = 1; i < arguments.length; i++) {
      String word = arguments[i];
      if (word.equals("--json") && !plain.json) {
        plain.json = true;
      } else if (word.equals("--packets") && !plain.options.showPackets) {
        plain.options.showPackets = true;
      } else if (capture == null && (word.equals("-") || !word.startsWith("-"))) {
        capture = word;
      } else {
        return null;
      }
    }
    if (capture == null) {
      return null;
    }
    try {
      plain.options.capture = Path.of(capture);
    } catch (InvalidPathException e) {
      return null;
    }
    return plain;
  }

  /** Returns the exit status. */
  public int run(Streams streams) throws IOException {
    return new InspectRun(options, json, streams, () -> Catalogue.load(List.of(), streams.err()))
        .run();
  }
}
