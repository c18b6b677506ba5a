package dev.rtpgen.dsl.plan;

import static dev.rtpgen.dsl.plan.Term.Cursor.AT;
import static dev.rtpgen.dsl.plan.Terms.apply;
import static dev.rtpgen.dsl.plan.Terms.number;
import static dev.rtpgen.dsl.plan.Terms.slot;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.Step.Assign;
import dev.rtpgen.dsl.plan.Step.Piece;
import dev.rtpgen.dsl.plan.Step.Repeat;
import dev.rtpgen.dsl.plan.Step.Require;
import dev.rtpgen.dsl.plan.Step.Store;
import dev.rtpgen.dsl.plan.Term.Builtin;
import dev.rtpgen.dsl.plan.Term.Fact;
import dev.rtpgen.dsl.plan.Term.Local;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lowers the steps that write a measured struct, front to back. */
final class StoringSteps {
  private static final Type BYTE = new Type.Int(Byte.SIZE, false, Expr.FALSE);

  private final StructInfo info;
  private final List<Step> steps = new ArrayList<>();

  StoringSteps(StructInfo info) {
    this.info = info;
    for (Layout.Segment segment : info.layout.segments()) {
      segment.run().forEach(placed -> steps.add(fixed(placed.field(), placed.offset())));
      if (segment.bits() > 0) {
        steps.add(Steps.increase(AT, number(info.units(segment.bits()))));
      }
      variable(segment.variable());
    }
    variable(info.layout.trailer());
  }

  List<Step> steps() {
    return steps;
  }

  private Step fixed(Field field, long bit) {
    if (field.type() instanceof Type.ListOf list) {
      long stride = info.fixedBits(list.leaf()).orElseThrow();
      return new Repeat(slot(field, Fact.COUNT), List.of(store(field, bit, stride)));
    }
    return store(field, bit, 0);
  }

  private void variable(@Nullable Field field) {
    if (field == null) {
      return;
    }
    Type leaf = field.type().leaf();
    List<Step> one = new ArrayList<>(List.of(store(field, 0, 0)));
    if (!(leaf instanceof Type.Nested || leaf instanceof Type.VarInt)) {
      one.add(
          Steps.increase(
              AT,
              leaf.isScalar() ? MeasuringSteps.scalarSize(info, field) : slot(field, Fact.SIZE)));
    }
    Steps.addIf(
        steps,
        FieldTerms.written(field),
        field.type() instanceof Type.ListOf list ? list(field, list, one) : one);
  }

  private static List<Step> list(Field field, Type.ListOf list, List<Step> each) {
    Step loop = new Repeat(slot(field, Fact.COUNT), each);
    if (!(list.extent() instanceof Extent.Terminator terminator)) {
      return List.of(loop);
    }
    Term start = new Local("start", field, false);
    Term last = number(terminator.value());
    List<Step> checked = new ArrayList<>(List.of(new Assign(start, AT)));
    checked.addAll(each);
    checked.add(
        new Require(Fit.NOT_TERMINATOR, field, Terms.INDEX, apply(Builtin.BYTE_AT, start), last));
    return List.of(
        new Repeat(slot(field, Fact.COUNT), checked),
        new Store(List.of(new Piece(field, BYTE, 0, 0, last))),
        Steps.increase(AT, number(1)));
  }

  private static Step store(Field field, long bit, long stride) {
    Term value =
        field.type() instanceof Type.ListOf
            ? slot(field, Fact.ELEMENT)
            : FieldTerms.wireValue(field);
    return new Store(List.of(new Piece(field, field.type().leaf(), bit, stride, value)));
  }
}
