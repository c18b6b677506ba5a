package dev.rtpgen.rtp.session;

import dev.rtpgen.rtp.io.Gap;
import java.nio.ByteBuffer;
import java.util.Map;

/** Follows one stream's units across packets. It is never called by two threads at once. */
public interface UnitTracker {
  /** Sees the next units, between position and limit. It moves neither. */
  void accept(ByteBuffer units);

  /** Hears that the next units do not follow on from the last. */
  default void gap(Gap gap) {}

  /** Turns the zeros between position and limit into the next units of a gap. It moves neither. */
  default void fill(ByteBuffer units) {}

  /** What it has counted, by names for people. */
  default Map<String, Long> counts() {
    return Map.of();
  }

  /** Units are dropped or inserted in multiples of this, to hold a playing sink's delay steady. */
  default int slipUnits() {
    return 1;
  }

  /** Whether units may be dropped or inserted after those seen so far: not inside a pair, say. */
  default boolean canSlip() {
    return true;
  }
}
