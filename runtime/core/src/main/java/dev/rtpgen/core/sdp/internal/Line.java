package dev.rtpgen.core.sdp.internal;

/**
 * A line whose value is a range of the text that was read. Most values are only checked, so they
 * become strings when somebody asks for them. Positions count from the start of the text.
 */
public final class Line {
  /** The type of a line that does not have SDP's form. */
  static final char NO_TYPE = '?';

  public final char type;
  public final int start;
  public final int end;
  public final int number;
  public final Attribute attribute;
  private final String text;
  private final byte[] ascii;

  /** Where its {@link #attribute}'s value starts, or else its own. */
  private final int contentStart;

  /** The text's {@link AsciiText} has a blank at the end of the range. */
  public Line(char type, String text, byte[] ascii, int start, int end, int number) {
    this.type = type;
    this.text = text;
    this.ascii = ascii;
    this.start = start;
    this.end = end;
    this.number = number;
    Attribute named = Attribute.OTHER;
    int content = start;
    if (type == 'a') {
      int length = AsciiText.nameLength(ascii, start);
      LineScanner scanner = new LineScanner(ascii, start + length, end);
      scanner.skipBlanks();
      boolean hasValue = scanner.take(':');
      if (hasValue || scanner.atEnd()) {
        named = Attribute.of(AsciiText.key(ascii, start, length));
        scanner.skipBlanks();
        content = scanner.at;
      }
    }
    this.attribute = named;
    this.contentStart = content;
  }

  /** A line whose value is not in the text as it stands. */
  static Line of(char type, String value, int number) {
    return new Line(type, value, AsciiText.of(value), 0, value.length(), number);
  }

  /** A scanner at the value; for an attribute, at what follows its name and colon. */
  public LineScanner scan() {
    return scanFrom(contentStart);
  }

  public LineScanner scanFrom(int position) {
    return new LineScanner(ascii, position, end);
  }

  public String value() {
    return text(start, end);
  }

  public String text(int from, int to) {
    return text.substring(from, to);
  }

  /** Like {@link #text}, without the blanks around it. */
  public String trimmed(int from, int to) {
    return SdpText.trim(text, from, to);
  }
}
