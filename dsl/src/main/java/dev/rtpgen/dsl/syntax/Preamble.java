package dev.rtpgen.dsl.syntax;

import java.util.List;

/** What stands before a declaration or member: its {@code ///} lines, and its annotations. */
public record Preamble(String doc, List<Annotation> annotations) {
  /** {@code @name(arguments)}. */
  public record Annotation(Name name, List<ExpressionSyntax> arguments) {}
}
