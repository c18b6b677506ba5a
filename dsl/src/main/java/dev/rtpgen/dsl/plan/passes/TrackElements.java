package dev.rtpgen.dsl.plan.passes;

import static dev.rtpgen.dsl.plan.Terms.slot;

import dev.rtpgen.dsl.plan.ReadPlan;
import dev.rtpgen.dsl.plan.Step;
import dev.rtpgen.dsl.plan.Step.Assign;
import dev.rtpgen.dsl.plan.Step.Call;
import dev.rtpgen.dsl.plan.Step.Repeat;
import dev.rtpgen.dsl.plan.Steps;
import dev.rtpgen.dsl.plan.Term.Fact;
import dev.rtpgen.dsl.plan.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Notes which element of a list its reader is on, and the limit that it was framed with, so that
 * asking for the same element again frames nothing. A reader that keeps only its bounds needs
 * neither.
 */
final class TrackElements {
  private TrackElements() {}

  static ReadPlan run(ReadPlan plan) {
    return plan.withFraming(
        Steps.rewrite(
            plan.framing(),
            step -> {
              Call call =
                  step instanceof Repeat loop
                      ? Steps.all(loop.steps(), Call.class).findFirst().orElse(null)
                      : null;
              if (call == null
                  || SizesFromBounds.appliesTo(plan.info().nested(call.field()).orElseThrow())) {
                return List.of(step);
              }
              Repeat loop = (Repeat) step;
              List<Step> each = new ArrayList<>(loop.steps());
              each.add(
                  each.indexOf(call) + 1,
                  new Assign(slot(call.field(), Fact.CURRENT), Terms.INDEX));
              return List.of(
                  new Assign(
                      slot(call.field(), Fact.ELEMENT_LIMIT),
                      Objects.requireNonNull(call.operand())),
                  new Repeat(loop.variable(), loop.condition(), each));
            }));
  }
}
