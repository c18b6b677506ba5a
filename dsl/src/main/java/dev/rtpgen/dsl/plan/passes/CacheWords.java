package dev.rtpgen.dsl.plan.passes;

import static dev.rtpgen.dsl.plan.Term.Cursor.START;

import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.plan.ReadPlan;
import dev.rtpgen.dsl.plan.Step;
import dev.rtpgen.dsl.plan.Step.Assign;
import dev.rtpgen.dsl.plan.Step.Load;
import dev.rtpgen.dsl.plan.StructInfo;
import dev.rtpgen.dsl.plan.Term.Word;
import java.util.ArrayList;
import java.util.List;

/**
 * Loads a struct's first word once, when framing, if fields share bytes there. The JIT does not
 * merge reads of a direct buffer, so each of those fields would otherwise load it again.
 */
final class CacheWords {
  private CacheWords() {}

  static ReadPlan run(ReadPlan plan) {
    StructInfo info = plan.info();
    Layout.Segment first = info.firstRun();
    int bits = (int) Long.highestOneBit(Math.min(Integer.SIZE, first.bits()));
    boolean shared =
        first.run().stream()
            .filter(placed -> placed.field().type().isScalar() && placed.field().isNamed())
            .anyMatch(placed -> placed.offset() + placed.bits() <= bits && placed.bits() % 8 != 0);
    if (!shared || info.packed() || SizesFromBounds.appliesTo(info)) {
      return plan;
    }
    List<Step> steps = new ArrayList<>(plan.framing());
    Step firstLoad = steps.stream().filter(Load.class::isInstance).findFirst().orElseThrow();
    steps.add(steps.indexOf(firstLoad), new Assign(new Word(bits), START));
    return plan.withFraming(steps);
  }
}
