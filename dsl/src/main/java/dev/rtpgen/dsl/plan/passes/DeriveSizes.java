package dev.rtpgen.dsl.plan.passes;

import static dev.rtpgen.dsl.plan.Terms.binary;
import static dev.rtpgen.dsl.plan.Terms.number;
import static dev.rtpgen.dsl.plan.Terms.slot;
import static dev.rtpgen.dsl.plan.Terms.term;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.ReadPlan;
import dev.rtpgen.dsl.plan.StructInfo;
import dev.rtpgen.dsl.plan.Term;
import dev.rtpgen.dsl.plan.Term.Fact;
import dev.rtpgen.dsl.plan.Term.Slot;
import java.util.HashMap;
import java.util.Map;

/** Stores no dimension that is a constant, and no size that is a count times a constant. */
final class DeriveSizes {
  private DeriveSizes() {}

  static ReadPlan run(ReadPlan plan) {
    StructInfo info = plan.info();
    Map<Slot, Term> formulas = new HashMap<>();
    for (Field field : info.struct.fields()) {
      if (!(field.type() instanceof Type.ListOf list)) {
        continue;
      }
      list.rowLength()
          .filter(Expr.Literal.class::isInstance)
          .ifPresent(row -> formulas.put(slot(field, Fact.COLUMNS), term(row)));
      long stride = info.units(info.fixedBits(list.element()).orElse(0));
      if (info.isFixed(field)) {
        formulas.put(slot(field, Fact.COUNT), term(((Extent.Count) list.extent()).count()));
      } else if (info.isUniform(list)
          && !info.packed()
          && field.within() == null
          && stride > 0
          && stride <= Integer.MAX_VALUE) {
        formulas.put(
            slot(field, Fact.SIZE),
            binary(Operator.MULTIPLY, slot(field, Fact.COUNT), number(stride)));
      }
    }
    return plan.deriving(formulas);
  }
}
