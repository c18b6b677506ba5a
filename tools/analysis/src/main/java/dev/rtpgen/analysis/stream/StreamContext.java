package dev.rtpgen.analysis.stream;

import dev.rtpgen.analysis.packet.Decoders;
import dev.rtpgen.analysis.packet.MemoryBudget;
import dev.rtpgen.analysis.signalling.SdpIndex;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.SessionDescription;
import dev.rtpgen.monitor.Thresholds;
import dev.rtpgen.monitor.internal.sync.SenderClocks;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What all the streams of a capture share.
 *
 * @param details the memory for violations, events and XR blocks
 * @param meters the memory for measuring
 */
public record StreamContext(
    Decoders decoders,
    PayloadFormats formats,
    SdpIndex sdp,
    Thresholds thresholds,
    Depth depth,
    SenderClocks senders,
    MemoryBudget details,
    MemoryBudget meters) {
  private static final int DETAILS_MEBIBYTES = 8;

  /** A quarter of a small heap. */
  private static final int METERS_MEBIBYTES = 16;

  /** What the slices of a {@link TimeSeries} come to. */
  private static final int TIME_SERIES_BYTES = 16_384;

  /** How much is found out about each stream. Each includes those before it. */
  public enum Depth {
    /** Counts, events and violations. */
    COUNTS,
    /** The monitor's XR blocks. */
    MEASUREMENTS,
    /** Figures over time. */
    PLOTS
  }

  /** Takes the descriptions that come before any in the capture. */
  public StreamContext(
      Decoders decoders,
      PayloadFormats formats,
      List<SessionDescription> given,
      Thresholds thresholds,
      Depth depth) {
    this(
        decoders,
        formats,
        new SdpIndex(given),
        thresholds,
        depth,
        new SenderClocks(),
        new MemoryBudget(DETAILS_MEBIBYTES),
        new MemoryBudget(METERS_MEBIBYTES));
  }

  /** One stream's part of the memory for measuring. */
  final class Share {
    private long held;

    /** Answers false, and gives everything back, if the stream cannot have that much. */
    boolean resize(long footprint) {
      long wanted = footprint + (depth == Depth.PLOTS ? TIME_SERIES_BYTES : 0);
      boolean granted = meters.take(wanted - held);
      if (!granted) {
        meters.take(-held);
      }
      held = granted ? wanted : 0;
      return granted;
    }
  }

  /** A time series for a new stream, if anything will draw it. */
  @Nullable TimeSeries newTimeSeries() {
    return depth == Depth.PLOTS ? new TimeSeries() : null;
  }

  /** The limits on memory that were reached. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (details.ranOut()) {
      warnings.add(
          "the limit of "
              + DETAILS_MEBIBYTES
              + " MiB for violations, events and XR blocks was reached;"
              + " later ones are counted without their details");
    }
    if (meters.ranOut()) {
      warnings.add(
          "the limit of "
              + METERS_MEBIBYTES
              + " MiB for measuring was reached; some streams are not measured");
    }
    return warnings;
  }
}
