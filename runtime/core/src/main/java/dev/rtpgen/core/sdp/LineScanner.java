package dev.rtpgen.core.sdp;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A place in a line's value. The value has no blank at its end, and one follows it, so the loops
 * here stop without counting. That keeps their compiled code small.
 */
final class LineScanner {
  private static final int MAX_MILLISECONDS = 3_600_000;

  private final byte[] outline;
  private final int end;
  int at;

  LineScanner(byte[] outline, int at, int end) {
    this.outline = outline;
    this.at = at;
    this.end = end;
  }

  boolean atEnd() {
    return at == end;
  }

  boolean atWordEnd() {
    return outline[at] <= ' ';
  }

  boolean isAt(char wanted) {
    return outline[at] == wanted;
  }

  /** Moves past a character that is not blank, if it comes next. */
  boolean take(char wanted) {
    if (!isAt(wanted)) {
      return false;
    }
    at++;
    return true;
  }

  void skipBlanks() {
    if (at < end) {
      while (outline[at] <= ' ') {
        at++;
      }
    }
  }

  /** Moves to the end of the word. */
  void skipWord() {
    while (outline[at] > ' ') {
      at++;
    }
  }

  /** Moves to the end of the word, or to a character in it. */
  void skipWordUpTo(char stop) {
    while (outline[at] > ' ' && outline[at] != stop) {
      at++;
    }
  }

  /** Moves to a character, or else to the end. */
  void skipTo(char stop) {
    while (at < end && outline[at] != stop) {
      at++;
    }
  }

  /** Moves to the end of the word, and gives its {@link Outline#key}. */
  long word() {
    int start = at;
    skipWord();
    return Outline.key(outline, start, at - start);
  }

  /** Moves past digits, and gives their number; -1 if there are none or it is above the maximum. */
  int number(int maximum) {
    long value = isDigit(outline[at]) ? 0 : -1;
    while (isDigit(outline[at])) {
      value = value * 10 + (outline[at++] - '0');
      if (value > maximum) {
        return -1;
      }
    }
    return (int) value;
  }

  /** Like {@link #number}, for one that must be all of the word, whose end it moves to. */
  int wholeNumber(int maximum) {
    int value = number(maximum);
    if (atWordEnd()) {
      return value;
    }
    skipWord();
    return -1;
  }

  /** The rest as a positive time in milliseconds, such as {@code 0.125}; null for anything else. */
  @Nullable Duration milliseconds() {
    long nanos = number(MAX_MILLISECONDS) * 1_000_000L;
    if (take('.')) {
      for (int scale = 100_000; isDigit(outline[at]); scale /= 10) {
        nanos += (long) (outline[at++] - '0') * scale;
      }
    }
    return nanos > 0 && atEnd() ? Duration.ofNanos(nanos) : null;
  }

  private static boolean isDigit(byte c) {
    return c >= '0' && c <= '9';
  }
}
