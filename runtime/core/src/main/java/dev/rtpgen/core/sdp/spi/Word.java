package dev.rtpgen.core.sdp.spi;

/** Fixed text of a grammar, which is read in any letter case. */
final class Word {
  final String text;
  final int length;
  final boolean startsWithSpace;
  final boolean hasBrace;

  /** Quicker to compare with than the string. */
  private final char[] letters;

  Word(String text) {
    this.text = text;
    this.length = text.length();
    this.startsWithSpace = text.startsWith(" ");
    this.hasBrace = text.indexOf('{') >= 0;
    this.letters = text.toCharArray();
  }

  /** Whether it stands at a position that has room for it. */
  boolean isAt(String line, int at) {
    if (length == 1) {
      return line.charAt(at) == letters[0] || differsInCaseOnly(line, at, 0);
    }
    for (int i = 0; i < letters.length; i++) {
      if (line.charAt(at + i) != letters[i]) {
        return differsInCaseOnly(line, at, i);
      }
    }
    return true;
  }

  private boolean differsInCaseOnly(String line, int at, int firstDifference) {
    char found = line.charAt(at + firstDifference);
    char wanted = letters[firstDifference];
    // The JDK's comparison is slow, and the two cases of an ASCII letter differ in one bit.
    boolean mayMatch = (found ^ wanted) == 'a' - 'A' || (found | wanted) > 0x7f;
    return mayMatch && line.regionMatches(true, at, text, 0, length);
  }
}
