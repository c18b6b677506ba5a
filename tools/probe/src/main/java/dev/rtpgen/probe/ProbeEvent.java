package dev.rtpgen.probe;

import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;

/**
 * Something that happened to a stream.
 *
 * @param text for people; it may hold text from the network
 * @param counts for {@link Kind#FAULTS}: by how much each counter of faults rose
 */
public record ProbeEvent(
    Instant time, String stream, Kind kind, String text, Map<Metric, Long> counts) {
  /** What happened. */
  public enum Kind {
    /** Packets began to arrive. */
    UP,
    /** Packets stopped, or never came. */
    DOWN,
    /** Another SSRC or another encoding took over. */
    CHANGE,
    /** The faults since the last such event. */
    FAULTS,
    /** Something is not measured or not sent. */
    WARNING
  }

  private static final List<Metric> PACKET_FAULTS =
      List.of(
          Metric.PACKETS_LOST_TOTAL,
          Metric.PACKETS_HOST_DROPPED_TOTAL,
          Metric.SOURCE_RESTARTS_TOTAL,
          Metric.PAYLOAD_ERRORS_TOTAL);

  /** The stream has come up, or has another SSRC or encoding. */
  static Optional<ProbeEvent> change(StreamFigures before, StreamFigures now) {
    boolean same =
        Objects.equals(before.ssrc(), now.ssrc()) && before.encoding().equals(now.encoding());
    if (!now.isUp() || (before.isUp() && same)) {
      return Optional.empty();
    }
    String text =
        (now.encoding().isEmpty() ? "RTP" : now.encoding())
            + (now.ssrc() == null ? " over UDP" : String.format(" from SSRC 0x%08x", now.ssrc()));
    return Optional.of(of(now, before.isUp() ? Kind.CHANGE : Kind.UP, text));
  }

  static Optional<ProbeEvent> faults(StreamFigures before, StreamFigures now) {
    Map<Metric, Long> counts = new EnumMap<>(Metric.class);
    StringJoiner text = new StringJoiner(", ");
    for (Metric metric : now.values().keySet()) {
      long rise = now.count(metric) - before.count(metric);
      if (rise > 0 && (metric.isTsFault() || PACKET_FAULTS.contains(metric))) {
        counts.put(metric, rise);
        text.add(metric.key().replace("_total", "").replace('_', ' ') + " +" + rise);
      }
    }
    return Optional.of(new ProbeEvent(now.time(), now.name(), Kind.FAULTS, text.toString(), counts))
        .filter(event -> !counts.isEmpty());
  }

  static ProbeEvent of(StreamFigures figures, Kind kind, String text) {
    return new ProbeEvent(figures.time(), figures.name(), kind, text, Map.of());
  }

  /** The kind as it is printed. */
  public String kindName() {
    return kind.name().toLowerCase(Locale.ROOT);
  }
}
