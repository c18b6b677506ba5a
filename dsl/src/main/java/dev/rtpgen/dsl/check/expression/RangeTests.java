package dev.rtpgen.dsl.check.expression;

import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.syntax.ExpressionSyntax;
import dev.rtpgen.dsl.syntax.ExpressionSyntax.RangeSyntax;
import dev.rtpgen.dsl.syntax.Limits;
import java.util.ArrayList;
import java.util.List;

/** Checks {@code value in ranges}. */
record RangeTests(ExpressionChecker checker) {
  static Range range(RangeSyntax syntax, long low, long high) {
    if (low > high) {
      throw new Refusal(
          Code.OUT_OF_RANGE,
          syntax.span(),
          "the range " + low + ".." + high + " is empty",
          "write " + high + ".." + low);
    }
    return new Range(low, high);
  }

  Expr check(ExpressionSyntax.RangeTest test) {
    Term.Computed value = checker.value(test.value(), ValueType.Scalar.INT);
    if (!value.shape().isInteger()) {
      throw ExpressionChecker.mismatch(test.value(), value.shape(), "an integer", null);
    }
    List<Range> constant = new ArrayList<>();
    List<Expr> tests = new ArrayList<>();
    long nodes = 0;
    for (RangeSyntax range : test.ranges()) {
      Expr low = checker.expect(range.low(), value.shape());
      boolean single =
          range.low().span().equals(range.span()) && range.high().span().equals(range.span());
      Expr high = single ? low : checker.expect(range.high(), value.shape());
      if (low instanceof Expr.Literal from && high instanceof Expr.Literal to) {
        constant.add(range(range, from.value(), to.value()));
        continue;
      }
      // The model's ranges are constant, so any other becomes comparisons, which repeat the value.
      Expr within =
          single
              ? Folding.binary(Operator.EQUAL, value.expr(), low)
              : Folding.binary(
                  Operator.AND,
                  Folding.binary(Operator.GREATER_OR_EQUAL, value.expr(), low),
                  Folding.binary(Operator.LESS_OR_EQUAL, value.expr(), high));
      tests.add(within);
      nodes += within.descendants().count();
      if (nodes > Limits.EXPRESSION_DEPTH) {
        throw new Refusal(
            Code.LIMIT,
            test.span(),
            "this test is too large for ranges that are not constant",
            "compare with >= and <=");
      }
    }
    if (!constant.isEmpty()) {
      if (terms(new Expr.InRanges(value.expr(), constant)) > Limits.EXPRESSION_TERMS) {
        throw new Refusal(
            Code.LIMIT,
            test.span(),
            "as comparisons, this test is more than " + Limits.EXPRESSION_TERMS + " terms long",
            "name the value with a let");
      }
      tests.add(Folding.inRanges(value.expr(), constant));
    }
    return tests.stream().reduce((a, b) -> Folding.binary(Operator.OR, a, b)).orElseThrow();
  }

  /** Generated code repeats a tested value for each end of a range, so nested tests multiply. */
  private static long terms(Expr expr) {
    return expr.descendants()
        .mapToLong(
            part ->
                part instanceof Expr.InRanges test
                    ? 2L * test.ranges().size() * terms(test.value())
                    : 1)
        .sum();
  }
}
