package dev.rtpgen.core.sdp.spi;

import org.jspecify.annotations.Nullable;

/** One of the pieces between the semicolons of {@code a=fmtp}, as a range of the line. */
final class FmtpItem {
  private static final char NO_BREAK_SPACE = '\u00A0';
  private static final Word[] NO_NAMES = {};

  private final String line;
  private final int start;
  private final int end;

  /** The position of the first equals sign, or else the end. */
  private final int equals;

  /** The next item in its chain. */
  @Nullable FmtpItem next;

  /** The range has no blanks around it, and no no-break space in it. */
  private FmtpItem(String line, int start, int end, int equals) {
    this.line = line;
    this.start = start;
    this.end = end;
    this.equals = equals;
  }

  /** All of a text as one item. */
  static FmtpItem of(String text) {
    String item = trim(text);
    return new FmtpItem(item, 0, item.length(), find('=', item, 0, item.length()));
  }

  static String trim(String text) {
    return text.replace(NO_BREAK_SPACE, ' ').trim();
  }

  /**
   * The items of a line that are not blank, in chains: one for each name, in any letter case, and a
   * last one for the others. Each chain runs backwards, for {@link #reversed}.
   */
  static @Nullable FmtpItem[] split(String text, Word[] names) {
    String line = text.indexOf(NO_BREAK_SPACE) < 0 ? text : text.replace(NO_BREAK_SPACE, ' ');
    @Nullable FmtpItem[] chains = new FmtpItem[names.length + 1];
    int length = line.length();
    int start = 0;
    while (start < length) {
      char first = line.charAt(start);
      if (first <= ' ' || first == ';') {
        start++;
        continue;
      }
      // Most items are a declared name and an equals sign, and then the name is passed only once.
      int chain = nameBeforeEquals(line, start, names);
      boolean declared = chain < names.length;
      int nameEnd = declared ? start + names[chain].length : start;
      int separator = end(line, start, declared && names[chain].hasBrace ? start : nameEnd);
      int end = trimmedEnd(line, start, separator);
      FmtpItem item =
          new FmtpItem(line, start, end, declared ? nameEnd : find('=', line, start, end));
      chain = declared ? chain : item.indexIn(names);
      item.next = chains[chain];
      chains[chain] = item;
      start = separator + 1;
    }
    return chains;
  }

  private static int nameBeforeEquals(String line, int start, Word[] names) {
    for (int i = 0; i < names.length; i++) {
      int after = start + names[i].length;
      if (after < line.length() && line.charAt(after) == '=' && names[i].isAt(line, start)) {
        return i;
      }
    }
    return names.length;
  }

  /** Turns a chain round, and gives its new head. */
  static @Nullable FmtpItem reversed(@Nullable FmtpItem head) {
    FmtpItem turned = null;
    while (head != null) {
      FmtpItem rest = head.next;
      head.next = turned;
      turned = head;
      head = rest;
    }
    return turned;
  }

  /** How many items a line has. */
  static int count(String text) {
    int count = 0;
    for (FmtpItem item = split(text, NO_NAMES)[0]; item != null; item = item.next) {
      count++;
    }
    return count;
  }

  /** Where the text's first item ends. */
  static int endOfFirst(String text) {
    return end(text, 0, 0);
  }

  /**
   * The semicolon after an item, or the end. One that a value holds between braces does not count.
   *
   * @param from the item's start, or a later position with no semicolon or brace before it
   */
  private static int end(String text, int start, int from) {
    int open = nextOf('{', ';', text, from);
    if (open == text.length() || text.charAt(open) == ';') {
      return open;
    }
    int end = find(';', text, open, text.length());
    if (end == text.length() || open == start || text.charAt(open - 1) != '=') {
      return end;
    }
    int close = nextOf('{', '}', text, open + 1);
    return text.startsWith("}", close) ? find(';', text, close, text.length()) : end;
  }

  private static int nextOf(char one, char other, String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) != one && text.charAt(at) != other) {
      at++;
    }
    return at;
  }

  private static int find(char wanted, String text, int from, int end) {
    while (from < end && text.charAt(from) != wanted) {
      from++;
    }
    return from;
  }

  private static int trimmedEnd(String text, int start, int end) {
    while (end > start && text.charAt(end - 1) <= ' ') {
      end--;
    }
    return end;
  }

  private int valueStart() {
    int at = equals + 1;
    while (at < end && line.charAt(at) <= ' ') {
      at++;
    }
    return at;
  }

  /** The position of its name among these, in any letter case, or else their number. */
  int indexIn(Word[] names) {
    int length = trimmedEnd(line, start, equals) - start;
    for (int i = 0; i < names.length; i++) {
      if (names[i].length == length && names[i].isAt(line, start)) {
        return i;
      }
    }
    return names.length;
  }

  String text() {
    return line.substring(start, end);
  }

  String name() {
    return line.substring(start, trimmedEnd(line, start, equals));
  }

  /** Null if it has no equals sign. */
  @Nullable String value() {
    return equals == end ? null : line.substring(valueStart(), end);
  }

  /** A cursor over its {@link #value}. */
  @Nullable Cursor cursor() {
    return equals == end ? null : new Cursor(line, valueStart(), end, false);
  }
}
