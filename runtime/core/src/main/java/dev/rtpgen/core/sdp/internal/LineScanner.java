package dev.rtpgen.core.sdp.internal;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A place in a line's value. The value has no blank at its end, and one follows it, so the loops
 * here stop without counting. That keeps their compiled code small.
 */
public final class LineScanner {
  private static final int MAX_MILLISECONDS = 3_600_000;

  private final byte[] ascii;
  private final int end;
  public int at;

  public LineScanner(byte[] ascii, int at, int end) {
    this.ascii = ascii;
    this.at = at;
    this.end = end;
  }

  public boolean atEnd() {
    return at == end;
  }

  public boolean atWordEnd() {
    return ascii[at] <= ' ';
  }

  public boolean isAt(char wanted) {
    return ascii[at] == wanted;
  }

  /** Moves past a character that is not blank, if it comes next. */
  public boolean take(char wanted) {
    if (!isAt(wanted)) {
      return false;
    }
    at++;
    return true;
  }

  public void skipBlanks() {
    if (at < end) {
      while (ascii[at] <= ' ') {
        at++;
      }
    }
  }

  /** Moves to the end of the word. */
  public void skipWord() {
    while (ascii[at] > ' ') {
      at++;
    }
  }

  /** Moves to the end of the word, or to a character in it. */
  public void skipWordUpTo(char stop) {
    while (ascii[at] > ' ' && ascii[at] != stop) {
      at++;
    }
  }

  /** Moves to a character, or else to the end. */
  public void skipTo(char stop) {
    while (at < end && ascii[at] != stop) {
      at++;
    }
  }

  /** Moves to the end of the word, and gives its {@link AsciiText#key}. */
  public long word() {
    int start = at;
    skipWord();
    return AsciiText.key(ascii, start, at - start);
  }

  /** Moves past digits, and gives their number; -1 if there are none or it is above the maximum. */
  public int number(int maximum) {
    long value = isDigit(ascii[at]) ? 0 : -1;
    while (isDigit(ascii[at])) {
      value = value * 10 + (ascii[at++] - '0');
      if (value > maximum) {
        return -1;
      }
    }
    return (int) value;
  }

  /** Like {@link #number}, for one that must be all of the word, whose end it moves to. */
  public int wholeNumber(int maximum) {
    int value = number(maximum);
    if (atWordEnd()) {
      return value;
    }
    skipWord();
    return -1;
  }

  /** The rest as a positive time in milliseconds, such as {@code 0.125}; null for anything else. */
  public @Nullable Duration milliseconds() {
    long nanos = number(MAX_MILLISECONDS) * 1_000_000L;
    if (take('.')) {
      for (int scale = 100_000; isDigit(ascii[at]); scale /= 10) {
        nanos += (long) (ascii[at++] - '0') * scale;
      }
    }
    return nanos > 0 && atEnd() ? Duration.ofNanos(nanos) : null;
  }

  private static boolean isDigit(byte c) {
    return c >= '0' && c <= '9';
  }
}
