package dev.rtpgen.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;

/** The code samples of the manual, so that tests can compile or run them. */
public final class DocSamples {
  private DocSamples() {}

  /** The fenced blocks of one language in a page, such as {@code docs/runtime.md}, in order. */
  public static List<String> in(String page, String language) {
    try {
      return Pattern.compile("^```" + language + "\n(.*?)^```", Pattern.DOTALL | Pattern.MULTILINE)
          .matcher(Files.readString(Repository.root().resolve(page)))
          .results()
          .map(match -> match.group(1))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
