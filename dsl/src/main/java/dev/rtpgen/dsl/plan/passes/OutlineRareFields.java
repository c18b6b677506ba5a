package dev.rtpgen.dsl.plan.passes;

import dev.rtpgen.dsl.plan.ReadPlan;
import dev.rtpgen.dsl.plan.Step.Branch;
import dev.rtpgen.dsl.plan.Step.Call;
import dev.rtpgen.dsl.plan.Step.Load;
import dev.rtpgen.dsl.plan.Step.Repeat;
import dev.rtpgen.dsl.plan.Steps;
import java.util.List;

/**
 * Moves the framing of a conditional struct or walked list out of line. The JIT inlines only short
 * methods, and a packet without that field then takes a short one.
 */
final class OutlineRareFields {
  private OutlineRareFields() {}

  static ReadPlan run(ReadPlan plan) {
    return plan.withFraming(
        Steps.rewrite(
            plan.framing(),
            step ->
                List.of(
                    step instanceof Branch branch
                            && Steps.all(branch.then())
                                .anyMatch(inner -> inner instanceof Call || inner instanceof Repeat)
                            && branch.then().get(0) instanceof Load load
                        ? new Branch(
                            branch.condition(),
                            branch.then(),
                            branch.otherwise(),
                            "frame_" + load.field().name())
                        : step)));
  }
}
