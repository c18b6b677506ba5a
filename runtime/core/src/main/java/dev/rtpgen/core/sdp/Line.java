package dev.rtpgen.core.sdp;

/**
 * A line whose value is a range of the text that was read. Most values are only checked, so they
 * become strings when somebody asks for them. Positions count from the start of the text.
 */
final class Line {
  final char type;
  final int start;
  final int end;
  final int number;
  final Attribute attribute;
  private final String text;
  private final byte[] outline;

  /** Where its {@link #attribute}'s value starts, or else its own. */
  private final int contentStart;

  /** The text's {@link Outline} has a blank at the end of the range. */
  Line(char type, String text, byte[] outline, int start, int end, int number) {
    this.type = type;
    this.text = text;
    this.outline = outline;
    this.start = start;
    this.end = end;
    this.number = number;
    Attribute named = Attribute.OTHER;
    int content = start;
    if (type == 'a') {
      int length = Outline.nameLength(outline, start);
      LineScanner scanner = new LineScanner(outline, start + length, end);
      scanner.skipBlanks();
      boolean hasValue = scanner.take(':');
      if (hasValue || scanner.atEnd()) {
        named = Attribute.of(Outline.key(outline, start, length), hasValue);
        scanner.skipBlanks();
        content = scanner.at;
      }
    }
    this.attribute = named;
    this.contentStart = content;
  }

  /** A line whose value is not in the text as it stands. */
  static Line of(char type, String value, int number) {
    return new Line(type, value, Outline.of(value), 0, value.length(), number);
  }

  /** A scanner at the value; for an attribute, at what follows its name and colon. */
  LineScanner scan() {
    return scanFrom(contentStart);
  }

  LineScanner scanFrom(int position) {
    return new LineScanner(outline, position, end);
  }

  /** What {@link #scan} would pass. */
  String content() {
    return text(contentStart, end);
  }

  String value() {
    return text(start, end);
  }

  String text(int from, int to) {
    return text.substring(from, to);
  }

  /** Like {@link #text}, without the blanks around it. */
  String trimmed(int from, int to) {
    return Words.trim(text, from, to);
  }

  SdpLine toSdpLine() {
    return new SdpLine(type, value(), number);
  }
}
