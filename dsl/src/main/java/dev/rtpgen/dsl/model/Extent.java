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

  /** At a byte of this value, which is consumed. Not in a packed struct. */
  record Terminator(int value) implements Extent {}
}
