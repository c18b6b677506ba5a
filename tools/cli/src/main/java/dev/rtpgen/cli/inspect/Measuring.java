package dev.rtpgen.cli.inspect;

import dev.rtpgen.monitor.Thresholds;
import dev.rtpgen.monitor.internal.Senders;
import org.jspecify.annotations.Nullable;

/** What the measurements of all of a capture's streams share. */
record Measuring(Thresholds thresholds, Senders senders, boolean plots, Allowance memory) {
  /** A quarter of a small heap. */
  static final int MEBIBYTES = 16;

  /** What the slices of a {@link History} come to. */
  private static final int HISTORY_BYTES = 16_384;

  Measuring(Thresholds thresholds, Senders senders, boolean plots) {
    this(thresholds, senders, plots, new Allowance(MEBIBYTES));
  }

  /** One stream's part of the memory. */
  final class Share {
    private long held;

    /** Answers false, and gives everything back, if the stream cannot have that much. */
    boolean resize(long footprint) {
      long wanted = footprint + (plots ? HISTORY_BYTES : 0);
      boolean granted = memory.take(wanted - held);
      if (!granted) {
        memory.take(-held);
      }
      held = granted ? wanted : 0;
      return granted;
    }
  }

  Share newShare() {
    return new Share();
  }

  /** A history for a new stream, if anything will draw it. */
  @Nullable History newHistory() {
    return plots ? new History() : null;
  }
}
