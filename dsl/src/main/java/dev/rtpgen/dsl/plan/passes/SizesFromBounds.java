package dev.rtpgen.dsl.plan.passes;

import static dev.rtpgen.dsl.plan.Term.Cursor.END;
import static dev.rtpgen.dsl.plan.Terms.apply;
import static dev.rtpgen.dsl.plan.Terms.binary;
import static dev.rtpgen.dsl.plan.Terms.choose;
import static dev.rtpgen.dsl.plan.Terms.minus;
import static dev.rtpgen.dsl.plan.Terms.number;
import static dev.rtpgen.dsl.plan.Terms.slot;
import static dev.rtpgen.dsl.plan.Terms.term;

import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.ReadPlan;
import dev.rtpgen.dsl.plan.StructInfo;
import dev.rtpgen.dsl.plan.Term;
import dev.rtpgen.dsl.plan.Term.Builtin;
import dev.rtpgen.dsl.plan.Term.Cursor;
import dev.rtpgen.dsl.plan.Term.Fact;
import dev.rtpgen.dsl.plan.Term.Slot;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * For a union that is a header and then bytes up to a declared size, works out every slot from the
 * start and the end. Its reader then keeps nothing else, so a list can move it from element to
 * element without framing it again. Lists in released jars count on that for exactly these unions.
 */
final class SizesFromBounds {
  private SizesFromBounds() {}

  static boolean appliesTo(StructInfo info) {
    List<Layout.Segment> segments = info.layout.segments();
    Field body = info.firstRun().variable();
    Field trailer = info.layout.trailer();
    return info.struct.isUnion()
        && info.struct.parameters().isEmpty()
        && segments.size() == 2
        && info.firstRun().sizeField().isPresent()
        && segments.get(1).run().isEmpty()
        && body != null
        && body.isAlwaysOnWire()
        && body.type() instanceof Type.ByteString bytes
        && bytes.size() == null
        && (trailer == null || trailer.condition().flatMap(info::ownScalar).isPresent());
  }

  static ReadPlan run(ReadPlan plan) {
    StructInfo info = plan.info();
    if (!appliesTo(info)) {
      return plan;
    }
    Map<Slot, Term> formulas = new HashMap<>();
    Term rest = minus(Cursor.STRUCT_SIZE, number(info.firstRun().bits() / 8));
    Field trailer = info.layout.trailer();
    if (trailer != null) {
      Term flag = term(trailer.condition());
      formulas.put(slot(trailer, Fact.ON_WIRE), flag);
      formulas.put(
          slot(trailer, Fact.SIZE),
          choose(flag, apply(Builtin.BYTE_AT, minus(END, number(1))), number(0)));
      rest = minus(rest, slot(trailer, Fact.SIZE));
    }
    formulas.put(
        slot(info.variableFields().get(0), Fact.SIZE), binary(Operator.MAX, number(0), rest));
    return plan.deriving(formulas);
  }
}
