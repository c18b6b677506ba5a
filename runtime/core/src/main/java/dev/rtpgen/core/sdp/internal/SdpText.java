package dev.rtpgen.core.sdp.internal;

import java.util.ArrayList;
import java.util.List;

/** The pieces of a line's value. */
public final class SdpText {
  private static final int MAX_QUOTED = 60;

  private SdpText() {}

  /** Includes what pasting and joining files leave behind: no-break spaces and byte-order marks. */
  public static boolean isBlank(char c) {
    return c <= ' ' || (c > '~' && (c == '\u00A0' || c == '\uFEFF' || c == '\u200B'));
  }

  /**
   * Ignores the case of ASCII letters, which is all that SDP's names hold, at less cost than the
   * JDK.
   */
  public static boolean startsWith(String text, int start, String name) {
    if (text.length() - start < name.length()) {
      return false;
    }
    for (int i = 0; i < name.length(); i++) {
      char c = text.charAt(start + i);
      if (c != name.charAt(i) && lowerCase(c) != lowerCase(name.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  static char lowerCase(char c) {
    return c >= 'A' && c <= 'Z' ? (char) (c - 'A' + 'a') : c;
  }

  public static String trim(String text, int start, int end) {
    while (start < end && isBlank(text.charAt(start))) {
      start++;
    }
    while (end > start && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  /** The first position from here on that is not blank. */
  public static int start(String text, int from) {
    while (from < text.length() && isBlank(text.charAt(from))) {
      from++;
    }
    return from;
  }

  /** The end of the word that starts at a position. */
  public static int end(String text, int start) {
    while (start < text.length() && !isBlank(text.charAt(start))) {
      start++;
    }
    return start;
  }

  public static List<String> of(String text) {
    List<String> words = new ArrayList<>(6);
    for (int start = 0; start < text.length(); start++) {
      int end = end(text, start);
      if (end > start) {
        words.add(text.substring(start, end));
      }
      start = end;
    }
    return words;
  }

  /** The number that decimal digits spell, or -1 if they do not or it is above the maximum. */
  public static int number(String text, int start, int end, int maximum) {
    long value = start < end ? 0 : -1;
    for (int i = start; i < end; i++) {
      int digit = text.charAt(i) - '0';
      value = value * 10 + digit;
      if (digit < 0 || digit > 9 || value > maximum) {
        return -1;
      }
    }
    return (int) value;
  }

  public static String shorten(String text) {
    return text.length() <= MAX_QUOTED ? text : text.substring(0, MAX_QUOTED) + "...";
  }
}
