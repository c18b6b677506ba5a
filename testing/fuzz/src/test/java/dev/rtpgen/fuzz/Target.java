package dev.rtpgen.fuzz;

import java.io.IOException;
import java.util.List;

/** Feeds bytes to one part of the product. Whatever it throws is a finding. */
interface Target {
  /** Inputs to start from. */
  List<byte[]> seeds() throws IOException;

  /** Returns whether the input was accepted, so that a run can show that it got past the door. */
  boolean run(byte[] input) throws Exception;

  /** The most that one run may allocate, garbage included. */
  long allowance(int inputSize);

  /** The longest input worth trying. */
  default int longestInput() {
    return 4096;
  }

  /** Whether a run compares so much that tracing comparisons would cost more than it finds. */
  default boolean isSlow() {
    return false;
  }

  /** The classes whose coverage steers the fuzzer. The others run at full speed. */
  default String instrumented() {
    return "dev.rtpgen.**";
  }

  /** Words for the fuzzer to insert whole, which it would seldom find a byte at a time. */
  default List<String> words() {
    return List.of();
  }

  static void check(boolean holds, Object... message) {
    if (!holds) {
      throw new AssertionError(List.of(message).toString());
    }
  }
}
