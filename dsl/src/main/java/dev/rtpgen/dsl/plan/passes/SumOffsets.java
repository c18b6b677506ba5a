package dev.rtpgen.dsl.plan.passes;

import static dev.rtpgen.dsl.plan.Terms.minus;
import static dev.rtpgen.dsl.plan.Terms.plus;
import static dev.rtpgen.dsl.plan.Terms.slot;

import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.plan.Place;
import dev.rtpgen.dsl.plan.ReadPlan;
import dev.rtpgen.dsl.plan.StructInfo;
import dev.rtpgen.dsl.plan.Term;
import dev.rtpgen.dsl.plan.Term.Fact;
import dev.rtpgen.dsl.plan.Term.Slot;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Stores either where variable fields end or their sizes, and works out the other. With a few such
 * fields, adding up sizes costs less than a store. A packed struct's sizes are seldom asked for.
 */
final class SumOffsets {
  private static final int MOST_SUMMED = 3;

  private SumOffsets() {}

  static ReadPlan run(ReadPlan plan) {
    StructInfo info = plan.info();
    List<Field> fields = info.variableFields();
    IdentityHashMap<Field, Place> places = plan.places();
    Map<Slot, Term> formulas = new HashMap<>();
    for (int i = 0; i < fields.size(); i++) {
      Field field = fields.get(i);
      Term start = info.position(Objects.requireNonNull(places.get(field)));
      if (info.packed()) {
        formulas.put(slot(field, Fact.SIZE), minus(slot(field, Fact.AFTER), start));
      } else if (fields.size() <= MOST_SUMMED || i == fields.size() - 1) {
        formulas.put(slot(field, Fact.AFTER), plus(start, slot(field, Fact.SIZE)));
      }
    }
    // A string's size is also its getter's, which must read as 0 after a failed wrap.
    formulas.keySet().removeIf(slot -> slot.fact() == Fact.SIZE && slot.field().type().isString());
    return plan.deriving(formulas);
  }
}
