package dev.rtpgen.dsl.check.expression;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Range;
import java.util.List;
import java.util.OptionalLong;

/** Builds operations, working out at once those whose operands are all literals. */
public final class Folding {
  private Folding() {}

  /** The value of a literal, with booleans as 0 and 1. */
  public static OptionalLong valueOf(Expr expr) {
    if (expr instanceof Expr.Truth truth) {
      return OptionalLong.of(truth.value() ? 1 : 0);
    }
    return expr instanceof Expr.Literal literal
        ? OptionalLong.of(literal.value())
        : OptionalLong.empty();
  }

  public static Expr truth(boolean value) {
    return value ? Expr.TRUE : Expr.FALSE;
  }

  static Expr binary(Operator operator, Expr left, Expr right) {
    if (valueOf(left).isEmpty() || valueOf(right).isEmpty()) {
      return new Expr.Binary(operator, left, right);
    }
    long value = operator.apply(valueOf(left).getAsLong(), valueOf(right).getAsLong());
    return operator.givesBool() ? truth(value != 0) : new Expr.Literal(value);
  }

  static Expr not(Expr operand) {
    return operand instanceof Expr.Truth truth ? truth(!truth.value()) : new Expr.Not(operand);
  }

  static Expr choice(Expr condition, Expr then, Expr otherwise) {
    if (condition instanceof Expr.Truth truth) {
      return truth.value() ? then : otherwise;
    }
    return new Expr.Choice(condition, then, otherwise);
  }

  static Expr inRanges(Expr value, List<Range> ranges) {
    return value instanceof Expr.Literal literal
        ? truth(Range.contain(ranges, literal.value()))
        : new Expr.InRanges(value, ranges);
  }

  static Expr select(Expr index, List<Expr> options) {
    if (index instanceof Expr.Literal at) {
      return at.value() >= 0 && at.value() < options.size()
          ? options.get((int) at.value())
          : new Expr.Literal(0);
    }
    return new Expr.Select(index, options);
  }
}
