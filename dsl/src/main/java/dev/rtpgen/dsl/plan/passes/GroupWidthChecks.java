package dev.rtpgen.dsl.plan.passes;

import static dev.rtpgen.dsl.plan.Terms.binary;
import static dev.rtpgen.dsl.plan.Terms.differs;
import static dev.rtpgen.dsl.plan.Terms.number;
import static dev.rtpgen.dsl.plan.Terms.plus;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.plan.Fit;
import dev.rtpgen.dsl.plan.Step;
import dev.rtpgen.dsl.plan.Step.Branch;
import dev.rtpgen.dsl.plan.Step.Require;
import dev.rtpgen.dsl.plan.Steps;
import dev.rtpgen.dsl.plan.Term;
import dev.rtpgen.dsl.plan.WritePlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Tests that many integers fit with one branch. Only if it is taken does each get its own check.
 */
final class GroupWidthChecks {
  private static final int TESTED_TOGETHER = 32;

  private GroupWidthChecks() {}

  static WritePlan run(WritePlan plan) {
    List<Require> integers =
        Steps.all(plan.widthChecks(), Require.class).filter(GroupWidthChecks::isInteger).toList();
    if (integers.size() < 2) {
      return plan;
    }
    List<Step> steps =
        new ArrayList<>(
            Steps.without(
                plan.widthChecks(), step -> step instanceof Require test && isInteger(test)));
    for (int from = 0; from < integers.size(); from += TESTED_TOGETHER) {
      List<Require> group =
          integers.subList(from, Math.min(integers.size(), from + TESTED_TOGETHER));
      steps.add(
          new Branch(
              differs(excess(group), number(0)),
              List.copyOf(group),
              List.of(),
              "refuse_wide_value"));
    }
    return plan.with(steps, plan.valueChecks(), plan.storing());
  }

  private static boolean isInteger(Require step) {
    return step.test() == Fit.UNSIGNED || step.test() == Fit.SIGNED;
  }

  /** The bits of all the values that lie above their widths. */
  private static Term excess(List<Require> group) {
    Map<Long, Term> byWidth = new TreeMap<>();
    for (Require test : group) {
      long bits = ((Expr.Literal) ((Term.Of) test.arguments().get(1)).expr()).value();
      Term value =
          plus(test.arguments().get(0), number(test.test() == Fit.SIGNED ? 1L << (bits - 1) : 0));
      byWidth.merge(bits, value, (one, other) -> binary(Operator.BIT_OR, one, other));
    }
    return byWidth.entrySet().stream()
        .map(width -> binary(Operator.SHIFT_RIGHT, width.getValue(), number(width.getKey())))
        .reduce((one, other) -> binary(Operator.BIT_OR, one, other))
        .orElseThrow();
  }
}
