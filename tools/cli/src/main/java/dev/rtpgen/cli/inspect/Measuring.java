package dev.rtpgen.cli.inspect;

import dev.rtpgen.monitor.Thresholds;
import dev.rtpgen.monitor.internal.Senders;
import org.jspecify.annotations.Nullable;

/** What the measurements of all of a capture's streams share. */
record Measuring(Thresholds thresholds, Senders senders, boolean plots) {
  /** A history for a new stream, if anything will draw it. */
  @Nullable History newHistory() {
    return plots ? new History() : null;
  }
}
