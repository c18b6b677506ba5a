package dev.rtpgen.core.sdp.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Cuts text into lines, undoing what saving, pasting and folding do to them. */
public final class LineSplitter {
  private final String source;
  private final byte[] ascii;

  /** The lines are the first {@link #count} of these. */
  public Line[] lines = new Line[16];

  public int count;

  /** The last line so far, once a folded part has been joined to it. */
  private @Nullable StringBuilder unfolded;

  public LineSplitter(String text) {
    source = text;
    ascii = AsciiText.of(text);
    int length = text.length();
    int number = 1;
    for (int start = 0; start < length; number++) {
      int end = AsciiText.lineEnd(ascii, start);
      read(start, end, number);
      start = end + lineEndSize(end);
    }
    finishUnfolding();
  }

  private int lineEndSize(int at) {
    if (ascii[at] == '\n') {
      return 1;
    } else if (ascii[at + 1] == '\n') {
      return 2;
    }
    // A text-mode copy of a CRLF file ends its lines in CR CR LF.
    return ascii[at + 1] == '\r' && ascii[at + 2] == '\n' ? 3 : 1;
  }

  private void read(int start, int lineEnd, int number) {
    int end = trimEnd(start, lineEnd);
    if (start == end) {
      return;
    }
    LineScanner scanner = new LineScanner(ascii, start, end);
    scanner.skipBlanks();
    char type = SdpText.lowerCase((char) ascii[scanner.at++]);
    scanner.skipBlanks();
    if (type < 'a' || type > 'z' || !scanner.take('=')) {
      addUntyped(SdpText.trim(source, start, end), number);
      return;
    }
    finishUnfolding();
    scanner.skipBlanks();
    if (type == 's' && scanner.atEnd() && end < lineEnd) {
      // One space is how RFC 8866 spells a session without a name.
      add(Line.of(type, " ", number));
    } else if (type == 'm' && hasEquals(scanner.at, end)) {
      addRunTogether(source.substring(scanner.at, end), number);
    } else {
      add(new Line(type, source, ascii, scanner.at, end, number));
    }
  }

  private int trimEnd(int start, int end) {
    while (end > start && ascii[end - 1] <= ' ') {
      end--;
    }
    return end;
  }

  private boolean hasEquals(int start, int end) {
    LineScanner scanner = new LineScanner(ascii, start, end);
    scanner.skipTo('=');
    return !scanner.atEnd();
  }

  /** No media line holds " a=", so one that does is a section that has lost its line ends. */
  private void addRunTogether(String value, int number) {
    char type = 'm';
    int start = 0;
    for (int at = value.indexOf("a=", 1); at >= 0; at = value.indexOf("a=", at + 1)) {
      if (SdpText.isBlank(value.charAt(at - 1))) {
        add(Line.of(type, SdpText.trim(value, start, at), number));
        type = 'a';
        start = at + "a=".length();
      }
    }
    add(Line.of(type, SdpText.trim(value, start, value.length()), number));
  }

  private void add(Line line) {
    if (count == lines.length) {
      lines = Arrays.copyOf(lines, 2 * count);
    }
    lines[count++] = line;
  }

  private void addUntyped(String text, int number) {
    if (!continuesFmtp(text)) {
      finishUnfolding();
      add(Line.of(Line.NO_TYPE, text, number));
      return;
    }
    if (unfolded == null) {
      unfolded = new StringBuilder(lines[count - 1].value());
    }
    if (unfolded.charAt(unfolded.length() - 1) == '\\') {
      unfolded.setLength(unfolded.length() - 1);
    }
    // After a comma or an equals sign, the fold is inside a value.
    boolean joined = ",= ".indexOf(unfolded.charAt(unfolded.length() - 1)) >= 0;
    unfolded.append(joined || text.startsWith(";") ? "" : " ").append(text);
  }

  private boolean continuesFmtp(String text) {
    if (count == 0 || text.startsWith("#") || text.startsWith("//")) {
      return false;
    }
    Line last = lines[count - 1];
    if (unfolded == null && last.attribute != Attribute.FMTP) {
      return false;
    }
    CharSequence before = unfolded == null ? last.value() : unfolded;
    char end = before.charAt(before.length() - 1);
    return end == ',' || end == '\\' || text.startsWith(";") || startsWithParameter(text, end);
  }

  private static boolean startsWithParameter(String text, char endOfPrevious) {
    int end = 0;
    while (end < text.length()
        && (Character.isLetterOrDigit(text.charAt(end)) || "-_.".indexOf(text.charAt(end)) >= 0)) {
      end++;
    }
    if (end == text.length()) {
      return endOfPrevious == ';' || endOfPrevious == '=';
    }
    String rest = SdpText.trim(text, end, text.length());
    return end > 0
        ? rest.startsWith("=") || rest.startsWith(";")
        : endOfPrevious == '=' && rest.startsWith("{");
  }

  private void finishUnfolding() {
    if (unfolded != null) {
      lines[count - 1] = Line.of('a', unfolded.toString(), lines[count - 1].number);
      unfolded = null;
    }
  }
}
