package dev.rtpgen.dsl.plan.passes;

import dev.rtpgen.dsl.plan.ReadPlan;
import dev.rtpgen.dsl.plan.WritePlan;
import java.util.List;
import java.util.function.UnaryOperator;

/** The passes, in their order. A plan that has been through none of them is correct too. */
public final class Optimizer {
  private static final List<UnaryOperator<ReadPlan>> READING =
      List.of(
          DropImpliedChecks::run,
          SizesFromBounds::run,
          CacheWords::run,
          DeriveSizes::run,
          TrustHeader::run,
          SumOffsets::run,
          TrackElements::run,
          OutlineRareFields::run);

  private static final List<UnaryOperator<WritePlan>> WRITING =
      List.of(DropImpliedChecks::run, GroupWidthChecks::run, MergeStores::run);

  private Optimizer() {}

  public static ReadPlan optimize(ReadPlan plan) {
    return through(READING, plan);
  }

  public static WritePlan optimize(WritePlan plan) {
    return through(WRITING, plan);
  }

  private static <P> P through(List<UnaryOperator<P>> passes, P plan) {
    P result = plan;
    for (UnaryOperator<P> pass : passes) {
      result = pass.apply(result);
    }
    return result;
  }
}
