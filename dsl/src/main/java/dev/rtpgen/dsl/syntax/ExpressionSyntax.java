package dev.rtpgen.dsl.syntax;

import dev.rtpgen.dsl.diagnostic.Span;
import java.util.List;

/** An expression as written. */
public sealed interface ExpressionSyntax {
  Span span();

  /** A number. From 2^63 on, it is held as its 64 bits. */
  record Numeral(Span span, long value) implements ExpressionSyntax {}

  /** {@code true} or {@code false}. */
  record Truth(Span span, boolean value) implements ExpressionSyntax {}

  /** A string, with its escapes resolved. */
  record Quoted(Span span, String value) implements ExpressionSyntax {}

  /** A bare name, or {@code this}. */
  record Reference(Span span, String name) implements ExpressionSyntax {}

  /** {@code (inner)}. */
  record Parenthesized(Span span, ExpressionSyntax inner) implements ExpressionSyntax {}

  /** {@code target.name}. */
  record Dot(Span span, ExpressionSyntax target, Name name) implements ExpressionSyntax {}

  /** {@code list[index]}. */
  record Subscript(Span span, ExpressionSyntax list, ExpressionSyntax index)
      implements ExpressionSyntax {}

  /** {@code function(arguments)}. */
  record Call(Span span, Name function, List<ExpressionSyntax> arguments)
      implements ExpressionSyntax {}

  /** {@code function(index in list: body)}. */
  record Quantified(
      Span span, Name function, Name index, ExpressionSyntax list, ExpressionSyntax body)
      implements ExpressionSyntax {}

  /** {@code !operand} or {@code -operand}. */
  record Prefix(Span span, String operator, ExpressionSyntax operand) implements ExpressionSyntax {}

  /** {@code left operator right}. */
  record Infix(Span span, String operator, ExpressionSyntax left, ExpressionSyntax right)
      implements ExpressionSyntax {}

  /** {@code condition ? then : otherwise}. */
  record Ternary(
      Span span, ExpressionSyntax condition, ExpressionSyntax then, ExpressionSyntax otherwise)
      implements ExpressionSyntax {}

  /** {@code value in ranges}. */
  record RangeTest(Span span, ExpressionSyntax value, List<RangeSyntax> ranges)
      implements ExpressionSyntax {}

  /** {@code low..high}. A single value is both ends. */
  record RangeSyntax(Span span, ExpressionSyntax low, ExpressionSyntax high) {}
}
