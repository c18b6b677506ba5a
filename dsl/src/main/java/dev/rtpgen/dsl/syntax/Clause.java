package dev.rtpgen.dsl.syntax;

import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.syntax.ExpressionSyntax.RangeSyntax;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One clause after a field's type. An {@code else} is a clause of its own, whose operand is a name.
 *
 * @param keyword its first token, such as {@code =} or {@code meaningful}
 */
public record Clause(
    String keyword, Span span, @Nullable ExpressionSyntax operand, List<RangeSyntax> ranges) {}
