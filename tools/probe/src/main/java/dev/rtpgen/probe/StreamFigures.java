package dev.rtpgen.probe;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A stream at one moment. The SSRC, CNAME, encoding and gauges are those of its busiest source.
 *
 * @param cname as the network gave it, so unfit for a terminal
 * @param encoding empty while it is unknown
 * @param bitsPerSecond since the figures before
 * @param values without the metrics that do not apply
 */
public record StreamFigures(
    Instant time,
    String name,
    String address,
    @Nullable Long ssrc,
    @Nullable String cname,
    String encoding,
    double bitsPerSecond,
    Map<Metric, Double> values) {

  /** A counter's value, or 0 if it does not apply. */
  public long count(Metric metric) {
    return values.getOrDefault(metric, 0.0).longValue();
  }

  /** Whether packets are arriving. */
  public boolean isUp() {
    return count(Metric.STREAM_UP) == 1;
  }
}
