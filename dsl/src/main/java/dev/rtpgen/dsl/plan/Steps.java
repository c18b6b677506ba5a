package dev.rtpgen.dsl.plan;

import static dev.rtpgen.dsl.plan.Terms.plus;

import dev.rtpgen.dsl.plan.Step.Assign;
import dev.rtpgen.dsl.plan.Step.Branch;
import dev.rtpgen.dsl.plan.Step.Load;
import dev.rtpgen.dsl.plan.Step.Repeat;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Walks and rewrites lists of steps. */
public final class Steps {
  private Steps() {}

  /** The steps and all inside them, in order. */
  public static Stream<Step> all(List<Step> steps) {
    List<Step> found = new ArrayList<>();
    rewrite(
        steps,
        step -> {
          found.add(step);
          return List.of(step);
        });
    return found.stream();
  }

  /** The steps of one kind, at any depth. */
  public static <S extends Step> Stream<S> all(List<Step> steps, Class<S> kind) {
    return all(steps).filter(kind::isInstance).map(kind::cast);
  }

  /** Replaces each step, innermost first. A branch that is left with nothing to do goes. */
  public static List<Step> rewrite(List<Step> steps, Function<Step, List<Step>> rule) {
    List<Step> result = new ArrayList<>();
    for (Step step : steps) {
      if (step instanceof Load load) {
        step = new Load(load.field(), load.place(), rewrite(load.steps(), rule));
      } else if (step instanceof Repeat loop) {
        step = new Repeat(loop.variable(), loop.condition(), rewrite(loop.steps(), rule));
      } else if (step instanceof Branch branch) {
        step =
            new Branch(
                branch.condition(),
                rewrite(branch.then(), rule),
                rewrite(branch.otherwise(), rule),
                branch.routine());
      }
      boolean idle =
          (step instanceof Branch b && b.then().isEmpty() && b.otherwise().isEmpty())
              || (step instanceof Repeat loop && loop.steps().isEmpty());
      result.addAll(idle ? List.of() : rule.apply(step));
    }
    return result;
  }

  /** The steps without those, at any depth, that pass a test. */
  public static List<Step> without(List<Step> steps, Predicate<Step> dropped) {
    return rewrite(steps, step -> dropped.test(step) ? List.of() : List.of(step));
  }

  /** Adds steps under a condition, which may be {@link Terms#TRUE}. */
  static void addIf(List<Step> target, Term condition, List<Step> steps) {
    target.addAll(
        condition.equals(Terms.TRUE) || steps.isEmpty()
            ? steps
            : List.of(new Branch(condition, steps)));
  }

  static Step increase(Term target, Term amount) {
    return new Assign(target, plus(target, amount));
  }
}
