package dev.rtpgen.dsl.diagnostic;

/** A stretch of one line. Lines and columns count from 1, columns in code points. */
public record Span(SourceText source, int line, int column, int length) {
  /** From this span's start to the end of {@code last}, or this span if that is on another line. */
  public Span through(Span last) {
    return last.line == line
        ? new Span(source, line, column, last.column + last.length - column)
        : this;
  }

  /** The text that is covered. */
  public String text() {
    int[] points = source.line(line).codePoints().skip(column - 1L).limit(length).toArray();
    return new String(points, 0, points.length);
  }

  /** {@code file:line}, for a message that points to a second place. */
  @Override
  public String toString() {
    return source.name() + ":" + line;
  }
}
