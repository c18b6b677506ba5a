package dev.rtpgen.testing;

import java.util.List;
import java.util.regex.Pattern;

/** The code samples of the manual, so that tests can compile or run them. */
public final class DocSamples {
  private DocSamples() {}

  /**
   * The fenced blocks of one language in a page, such as {@code docs/reference/runtime.md}, in
   * order.
   */
  public static List<String> in(String page, String language) {
    return Pattern.compile("^```" + language + "\n(.*?)^```", Pattern.DOTALL | Pattern.MULTILINE)
        .matcher(Repository.read(page))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  /** Fails unless a source file of the repository holds each sample, white space apart. */
  public static void assertCopiedIn(String source, List<String> samples) {
    String code = squeezed(Repository.read(source));
    for (String sample : samples) {
      if (!code.contains(squeezed(sample))) {
        throw new AssertionError(source + " lacks this sample:\n" + sample);
      }
    }
  }

  private static String squeezed(String text) {
    return text.replaceAll("\\s", "");
  }
}
