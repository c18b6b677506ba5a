package dev.rtpgen.core.sdp.spi;

import org.jspecify.annotations.Nullable;

/** A place in a value, and the furthest point at which reading it went wrong. */
final class Cursor {
  private static final int MAX_QUOTED = 60;

  /** A set of characters, which grows without being copied. */
  record Stops(String signs, @Nullable Stops outer) {
    static final Stops NONE = new Stops("", null);
    static final Stops SPACES = NONE.and(" \t");

    Stops and(String more) {
      return new Stops(more, this);
    }

    boolean contain(char c) {
      return signs.indexOf(c) >= 0 || (outer != null && outer.contain(c));
    }
  }

  /** The value is a range of this text. */
  final String text;

  final int origin;
  final int end;
  int at;

  /** The characters at which free text ends, because what surrounds it starts with them. */
  Stops stops;

  private final boolean skipsSpaces;
  private int failedAt = -1;
  private String failure = "";

  /** Where spaces separate values, as in {@code a=rtcp-xr}, they are never skipped. */
  Cursor(String text, int at, boolean spacesSeparate) {
    this(text, 0, text.length(), spacesSeparate);
    this.at = at;
  }

  /** At the start of a range, which it takes for all that there is. */
  Cursor(String text, int origin, int end, boolean spacesSeparate) {
    this.text = text;
    this.origin = origin;
    this.end = end;
    this.at = origin;
    this.skipsSpaces = !spacesSeparate;
    this.stops = spacesSeparate ? Stops.SPACES : Stops.NONE;
  }

  static boolean isSpace(char c) {
    return c == ' ' || c == '\t' || c == '\u00A0';
  }

  void skipSpaces() {
    // There is seldom one, and this test costs less than entering the loop.
    if (at < end && !isSpace(text.charAt(at))) {
      return;
    }
    while (skipsSpaces && at < end && isSpace(text.charAt(at))) {
      at++;
    }
  }

  boolean atEnd() {
    skipSpaces();
    return at == end || isSpace(text.charAt(at));
  }

  /** Moves past the literal, in any letter case, if it comes next. */
  boolean take(Word literal) {
    if (!literal.startsWithSpace) {
      skipSpaces();
    }
    boolean found = literal.length <= end - at && literal.isAt(text, at);
    at += found ? literal.length : 0;
    return found;
  }

  /** Moves past at most so many characters of an alphabet, and returns them. */
  String takeAll(String alphabet, int most) {
    int start = at;
    while (at < end && at - start < most && alphabet.indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    return text.substring(start, at);
  }

  /** Records what should have come next. */
  void expected(String what) {
    if (at >= failedAt) {
      int to = at;
      while (to < end && to - at <= MAX_QUOTED && (skipsSpaces || !isSpace(text.charAt(to)))) {
        to++;
      }
      String place = to == at ? " at the end" : " at \"" + shorten(text.substring(at, to)) + "\"";
      fail("expected " + what + (at == origin ? "" : place));
    }
  }

  void fail(String reason) {
    if (at > failedAt) {
      failedAt = at;
      failure = reason;
    }
  }

  /** Like {@link #fail}, for a value that was read whole, so that no earlier mismatch counts. */
  void refuse(String reason) {
    failedAt = Math.max(at, failedAt);
    failure = reason;
  }

  String failure() {
    return failure;
  }

  int failedAt() {
    return failedAt;
  }

  static String shorten(String text) {
    return text.length() <= MAX_QUOTED ? text : text.substring(0, MAX_QUOTED) + "...";
  }
}
