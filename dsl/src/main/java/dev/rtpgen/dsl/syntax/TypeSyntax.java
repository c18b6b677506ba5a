package dev.rtpgen.dsl.syntax;

import dev.rtpgen.dsl.diagnostic.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code name(arguments)[dimension][dimension]}. */
public record TypeSyntax(
    Name name, List<ExpressionSyntax> arguments, List<Dimension> dimensions, Span span) {
  /** {@code [operand]}, {@code [until operand]} or, with no operand, {@code [..]}. */
  public record Dimension(Span span, boolean until, @Nullable ExpressionSyntax operand) {}
}
