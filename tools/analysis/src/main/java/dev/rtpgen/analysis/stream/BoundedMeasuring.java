package dev.rtpgen.analysis.stream;

import dev.rtpgen.analysis.packet.StreamPacket;
import dev.rtpgen.core.Violation;
import dev.rtpgen.rtp.internal.stats.Arrival;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Measures a stream while there is memory for it. A part of a measurement would mislead. */
final class BoundedMeasuring implements StreamAnalyser {
  private final MeasurementContext.Share share;
  private @Nullable MeasuringAnalyser analyser;

  BoundedMeasuring(MeasurementContext measuring, Supplier<MeasuringAnalyser> create) {
    share = measuring.newShare();
    analyser = measuring.memory().ranOut() ? null : create.get();
  }

  @Override
  public List<Violation> packet(StreamPacket packet, Arrival arrival) {
    if (analyser != null) {
      analyser.packet(packet, arrival);
      analyser = share.resize(analyser.footprint()) ? analyser : null;
    }
    return List.of();
  }

  @Override
  public void end() {
    if (analyser != null) {
      analyser.end();
    }
  }

  @Override
  public void finish() {
    if (analyser != null) {
      analyser.finish();
    }
  }
}
