package dev.rtpgen.analysis.stream;

import dev.rtpgen.analysis.packet.MemoryBudget;
import dev.rtpgen.monitor.Thresholds;
import dev.rtpgen.monitor.internal.sync.SenderClocks;
import org.jspecify.annotations.Nullable;

/** What the measurements of all of a capture's streams share. */
public record MeasurementContext(
    Thresholds thresholds, SenderClocks senders, boolean plots, MemoryBudget memory) {
  /** A quarter of a small heap. */
  public static final int MEBIBYTES = 16;

  /** What the slices of a {@link TimeSeries} come to. */
  private static final int HISTORY_BYTES = 16_384;

  public MeasurementContext(Thresholds thresholds, SenderClocks senders, boolean plots) {
    this(thresholds, senders, plots, new MemoryBudget(MEBIBYTES));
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
  @Nullable TimeSeries newHistory() {
    return plots ? new TimeSeries() : null;
  }
}
