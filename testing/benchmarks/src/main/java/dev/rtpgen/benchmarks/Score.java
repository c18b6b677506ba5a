package dev.rtpgen.benchmarks;

import dev.rtpgen.benchmarks.scenarios.Row;

/** A benchmark's time, and its allocation, per operation. */
record Score(double nanos, double bytes) {
  @Override
  public String toString() {
    return Row.text("%,.1f ns (%,.0f B)", nanos, bytes);
  }
}
