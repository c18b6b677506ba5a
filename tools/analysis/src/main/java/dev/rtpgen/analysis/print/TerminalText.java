package dev.rtpgen.analysis.print;

import java.util.Locale;
import java.util.stream.Collectors;

/** Keeps text from packets and files from moving the cursor or reordering a line. */
public final class TerminalText {
  private TerminalText() {}

  /** The text on one line, with control and invisible formatting characters as escapes. */
  public static String safe(String text) {
    if (text.chars().allMatch(c -> c >= ' ' && c <= '~')) {
      return text;
    }
    StringBuilder shown = new StringBuilder(text.length());
    text.codePoints().forEach(point -> append(shown, point));
    return shown.toString();
  }

  /** Like {@link #safe}, but line breaks stay and a tab is a space. */
  public static String safeLines(String text) {
    return text.lines()
        .map(line -> safe(line.replace("\t", " ")))
        .collect(Collectors.joining(System.lineSeparator()));
  }

  private static void append(StringBuilder shown, int point) {
    switch (Character.getType(point)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          shown.append(String.format(Locale.ROOT, point <= 0xff ? "\\x%02x" : "\\u%04x", point));
      default -> shown.appendCodePoint(point);
    }
  }
}
