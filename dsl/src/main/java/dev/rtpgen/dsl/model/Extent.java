package dev.rtpgen.dsl.model;

/** Where a list ends. */
public sealed interface Extent {
  /** After a number of elements. */
  record Count(Expr count) implements Extent {}

  /** Where the bytes do. Not in a packed struct. */
  record ToEnd() implements Extent {}

  /**
   * With the first element that meets the condition, so it is never empty. In the condition, {@code
   * it} has been written out as {@code list[index]}, which is the only way it names the list.
   */
  record Until(Expr condition) implements Extent {}

  /**
   * With the first element at which the running total of the terms reaches the target, so it is
   * never empty. The term names the list as the condition of {@link Until} does; the target does
   * not name it.
   */
  record Total(Expr term, Expr target) implements Extent {
    /** The condition, as it follows {@code until}. */
    public String text() {
      Expr total = new Expr.Variable("total(" + ExprText.of(term) + ")");
      return ExprText.of(new Expr.Binary(Operator.GREATER_OR_EQUAL, total, target));
    }
  }

  /** At a byte of this value, which is consumed. Not in a packed struct. */
  record Terminator(int value) implements Extent {}

  /** Whether an element ends the list. That one alone may take no room. */
  default boolean endsWithElement() {
    return this instanceof Until || this instanceof Total;
  }
}
