package dev.rtpgen.dsl.interpret;

import java.util.Optional;
import java.util.function.Supplier;

/**
 * Counts the interpreter's steps while it runs an example. Loops inside loops, and lists of empty
 * lists, multiply, so a few lines could otherwise keep the compiler busy for years.
 */
public final class StepBudget {
  /** What a field or an element costs, in steps of one operand or operator. It takes memory. */
  static final int FIELD = 100;

  private static final ThreadLocal<long[]> LEFT = new ThreadLocal<>();

  private static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private StepBudget() {}

  /** The work's result, or empty if it takes more steps than these. */
  public static <T> Optional<T> atMost(long steps, Supplier<T> work) {
    LEFT.set(new long[] {steps});
    try {
      return Optional.of(work.get());
    } catch (Exhausted e) {
      return Optional.empty();
    } finally {
      LEFT.remove();
    }
  }

  static void spend(int steps) {
    long[] left = LEFT.get();
    if (left != null) {
      left[0] -= steps;
      if (left[0] < 0) {
        throw new Exhausted();
      }
    }
  }
}
