package dev.rtpgen.dsl.plan;

import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.plan.Step.Assign;
import dev.rtpgen.dsl.plan.Step.Load;
import dev.rtpgen.dsl.plan.Term.Slot;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * How a struct is read.
 *
 * @param framing finds the fields, with the cursor at the start, or fails
 * @param end where the struct ends, after those steps
 * @param checks finds the violations of a framed struct: of fields in wire order, then of rules
 * @param formulas the slots that are worked out when they are read, and so are never assigned
 */
public record ReadPlan(
    StructInfo info, List<Step> framing, Term end, List<Step> checks, Map<Slot, Term> formulas) {

  /** Lowers a struct. Every slot is assigned, and nothing is optimized. */
  public static ReadPlan of(StructInfo info) {
    FramingSteps framing = new FramingSteps(info);
    return new ReadPlan(
        info, framing.steps(), framing.end(), new ValidationSteps(info, framing).steps(), Map.of());
  }

  /** Where each field lies. */
  public IdentityHashMap<Field, Place> places() {
    return places(framing);
  }

  static IdentityHashMap<Field, Place> places(List<Step> framing) {
    IdentityHashMap<Field, Place> places = new IdentityHashMap<>();
    Steps.all(framing, Load.class).forEach(load -> places.put(load.field(), load.place()));
    return places;
  }

  /** The variables of one kind that framing assigns. */
  public <T extends Term> List<T> assigned(Class<T> kind) {
    return Steps.all(framing, Assign.class)
        .map(Assign::target)
        .filter(kind::isInstance)
        .map(kind::cast)
        .distinct()
        .toList();
  }

  public ReadPlan withFraming(List<Step> steps) {
    return new ReadPlan(info, steps, end, checks, formulas);
  }

  public ReadPlan withChecks(List<Step> steps) {
    return new ReadPlan(info, framing, end, steps, formulas);
  }

  /** The same plan, with these slots worked out instead of assigned. */
  public ReadPlan deriving(Map<Slot, Term> more) {
    Map<Slot, Term> all = new HashMap<>(formulas);
    all.putAll(more);
    List<Step> steps =
        Steps.without(
            framing,
            step ->
                step instanceof Assign assign
                    && assign.target() instanceof Slot slot
                    && more.containsKey(slot));
    return new ReadPlan(info, steps, end, checks, all);
  }
}
