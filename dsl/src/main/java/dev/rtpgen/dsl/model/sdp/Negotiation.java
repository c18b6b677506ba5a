package dev.rtpgen.dsl.model.sdp;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.FieldPath;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A payload's {@code answer} block. Each path in its steps starts with a side, {@link #OFFER} or
 * {@link #LOCAL}, and has no index.
 *
 * @param lets the payload's lets, which a step can read on either side
 * @param source the lets, the tables and the block as they are written
 */
public record Negotiation(Map<String, Expr> lets, List<Step> steps, List<String> source) {
  public static final String OFFER = "offer";
  public static final String LOCAL = "local";

  /**
   * An assignment to a part of the answer or, without a target, a requirement.
   *
   * @param keys the target: a parameter's key, and then the fields of its groups
   */
  public record Step(List<String> keys, @Nullable Expr value, Expr condition) {}

  /** For an expression that has a path: what it means on the side that the path starts with. */
  public Expr onItsSide(Expr expr) {
    List<FieldPath.Step> steps = expr.readPath().orElseThrow().steps();
    FieldPath path = new FieldPath(steps.subList(1, steps.size()));
    if (expr instanceof Expr.Read) {
      return lets.getOrDefault(path.first().name(), new Expr.Read(path, expr.isBool()));
    }
    return expr instanceof Expr.Present ? new Expr.Present(path) : new Expr.CountOf(path);
  }
}
