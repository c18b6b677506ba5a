package dev.rtpgen.dsl.plan;

import java.util.List;

/**
 * How a struct is written. A writer runs the lists in this order, so that it stores nothing of a
 * value that it refuses.
 *
 * @param widthChecks that arguments and numbers fit, which all later arithmetic counts on
 * @param measuring sizes the fields from their contents
 * @param size the struct's size, after those steps
 * @param valueChecks that the bytes would decode to the same value. Lengths are derived from
 *     contents, so what the layout says about them can be checked only now.
 * @param storing writes the fields, with the cursor at the start, and leaves it at the end
 * @param writtenChecks the rules that look into a union, which a reader checks on the written bytes
 * @param takesTheRest whether the value would be decoded together with any bytes after it
 */
public record WritePlan(
    StructInfo info,
    List<Step> widthChecks,
    List<Step> measuring,
    Term size,
    List<Step> valueChecks,
    List<Step> storing,
    List<Step> writtenChecks,
    Term takesTheRest) {

  /** Lowers a struct. Nothing is optimized. */
  public static WritePlan of(StructInfo info) {
    MeasuringSteps measuring = new MeasuringSteps(info);
    RefusalSteps refusals = new RefusalSteps(info);
    return new WritePlan(
        info,
        refusals.widths(),
        measuring.steps(),
        measuring.size(),
        refusals.values(),
        new StoringSteps(info).steps(),
        refusals.rules(true),
        measuring.takesTheRest());
  }

  /** The same plan with other checks and stores. */
  public WritePlan with(List<Step> widths, List<Step> values, List<Step> stores) {
    return new WritePlan(
        info, widths, measuring, size, values, stores, writtenChecks, takesTheRest);
  }
}
