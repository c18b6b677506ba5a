package dev.rtpgen.dsl.syntax;

import dev.rtpgen.dsl.diagnostic.Span;

/** A name as written, which may have dots. */
public record Name(String text, Span span) {
  /** What stands before the last dot; empty if there is none. */
  public String qualifier() {
    return text.substring(0, Math.max(0, text.lastIndexOf('.')));
  }

  /** What stands after the last dot. */
  public String simple() {
    return text.substring(text.lastIndexOf('.') + 1);
  }

  @Override
  public String toString() {
    return text;
  }
}
