package dev.rtpgen.core.sdp;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts text into lines, undoing what saving, pasting and folding do to them. */
final class LineSplitter {
  private final List<SdpLine> lines = new ArrayList<>(16);

  /** The last line so far, once a folded part has been joined to it. */
  private @Nullable StringBuilder unfolded;

  private LineSplitter() {}

  static List<SdpLine> split(String text) {
    LineSplitter splitter = new LineSplitter();
    int feed = -1;
    int carriageReturn = -1;
    int number = 1;
    for (int start = 0; start < text.length(); number++) {
      feed = feed < start ? next(text, '\n', start) : feed;
      carriageReturn = carriageReturn < start ? next(text, '\r', start) : carriageReturn;
      int end = Math.min(feed, carriageReturn);
      splitter.add(text, start, end, number);
      // A text-mode copy of a CRLF file ends its lines in CR CR LF.
      boolean beforeFeed = end + 1 == feed || (end + 2 == feed && text.charAt(end + 1) == '\r');
      start = beforeFeed && feed < text.length() ? feed + 1 : end + 1;
    }
    splitter.finishUnfolding();
    return splitter.lines;
  }

  private static int next(String text, char c, int start) {
    int found = text.indexOf(c, start);
    return found < 0 ? text.length() : found;
  }

  private void add(String text, int start, int end, int number) {
    while (start < end && Words.isBlank(text.charAt(start))) {
      start++;
    }
    if (start == end) {
      return;
    }
    int equals = start + 1;
    while (equals < end && Words.isBlank(text.charAt(equals))) {
      equals++;
    }
    char type = Words.lowerCase(text.charAt(start));
    if (equals == end || text.charAt(equals) != '=' || type < 'a' || type > 'z') {
      addUntyped(Words.trim(text, start, end), number);
      return;
    }
    finishUnfolding();
    String value = Words.trim(text, equals + 1, end);
    if (type == 'm') {
      addMedia(value, number);
    } else {
      // One space is how RFC 8866 spells a session without a name.
      boolean nameless = type == 's' && value.isEmpty() && end > equals + 1;
      lines.add(new SdpLine(type, nameless ? " " : value, number));
    }
  }

  /** No media line holds " a=", so one that does is a section that has lost its line ends. */
  private void addMedia(String value, int number) {
    char type = 'm';
    int start = 0;
    for (int at = value.indexOf("a=", 1); at >= 0; at = value.indexOf("a=", at + 1)) {
      if (Words.isBlank(value.charAt(at - 1))) {
        lines.add(new SdpLine(type, Words.trim(value, start, at), number));
        type = 'a';
        start = at + "a=".length();
      }
    }
    lines.add(new SdpLine(type, Words.trim(value, start, value.length()), number));
  }

  private void addUntyped(String text, int number) {
    if (!continuesFmtp(text)) {
      finishUnfolding();
      lines.add(new SdpLine(SdpLine.NO_TYPE, text, number));
      return;
    }
    if (unfolded == null) {
      unfolded = new StringBuilder(lines.get(lines.size() - 1).value());
    }
    if (unfolded.charAt(unfolded.length() - 1) == '\\') {
      unfolded.setLength(unfolded.length() - 1);
    }
    // After a comma or an equals sign, the fold is inside a value.
    boolean joined = ",= ".indexOf(unfolded.charAt(unfolded.length() - 1)) >= 0;
    unfolded.append(joined || text.startsWith(";") ? "" : " ").append(text);
  }

  private boolean continuesFmtp(String text) {
    if (lines.isEmpty() || text.startsWith("#") || text.startsWith("//")) {
      return false;
    }
    SdpLine last = lines.get(lines.size() - 1);
    if (unfolded == null && last.attribute("fmtp") == null) {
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
    String rest = Words.trim(text, end, text.length());
    return end > 0
        ? rest.startsWith("=") || rest.startsWith(";")
        : endOfPrevious == '=' && rest.startsWith("{");
  }

  private void finishUnfolding() {
    if (unfolded != null) {
      int last = lines.size() - 1;
      lines.set(last, new SdpLine('a', unfolded.toString(), lines.get(last).number()));
      unfolded = null;
    }
  }
}
