package dev.rtpgen.cli.probe;

import dev.rtpgen.analysis.print.Numbers;
import dev.rtpgen.analysis.print.TerminalText;
import dev.rtpgen.probe.Metric;
import dev.rtpgen.probe.StreamFigures;
import java.util.ArrayList;
import java.util.List;

/** The figures of streams as a table. A dash stands for what does not apply. */
final class ProbeTable {
  private static final List<String> HEADING =
      List.of(
          "STREAM",
          "STATE",
          "FORMAT",
          "MBIT/S",
          "PACKETS",
          "LOST",
          "HOST DROPS",
          "JITTER MS",
          "TS FAULTS",
          "MOS",
          "A/V MS");
  private static final int TEXT_COLUMNS = 3;

  private ProbeTable() {}

  /** With {@code narrow}, a column of only dashes is left out, to suit a terminal of 80 columns. */
  static List<String> lines(List<StreamFigures> streams, boolean narrow) {
    List<List<String>> rows = new ArrayList<>(List.of(HEADING));
    streams.forEach(stream -> rows.add(cells(stream)));
    StringBuilder layout = new StringBuilder();
    for (int i = 0; i < HEADING.size(); i++) {
      int column = i;
      int width = rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(1);
      if (!narrow || rows.stream().skip(1).anyMatch(row -> !row.get(column).equals("-"))) {
        layout.append("%" + (i + 1) + (i < TEXT_COLUMNS ? "$-" : "$") + width + "s  ");
      }
    }
    return rows.stream()
        .map(row -> Numbers.format(layout.toString(), row.toArray()).stripTrailing())
        .toList();
  }

  private static List<String> cells(StreamFigures stream) {
    boolean isTs = stream.values().containsKey(Metric.TS_PACKETS_TOTAL);
    return List.of(
        TerminalText.safe(stream.name()),
        stream.isUp() ? "up" : "DOWN",
        stream.encoding().isEmpty() ? "-" : TerminalText.safe(stream.encoding()),
        Numbers.format("%.3f", stream.bitsPerSecond() / 1e6),
        cell(stream, Metric.PACKETS_RECEIVED_TOTAL, "%,.0f", 1),
        cell(stream, Metric.PACKETS_LOST_TOTAL, "%,.0f", 1),
        cell(stream, Metric.PACKETS_HOST_DROPPED_TOTAL, "%,.0f", 1),
        cell(stream, Metric.JITTER_SECONDS, "%.1f", 1000),
        isTs ? Numbers.format("%,d", tsFaults(stream)) : "-",
        cell(stream, Metric.SPEECH_MOS, "%.1f", 1),
        cell(stream, Metric.AUDIO_LEAD_SECONDS, "%+.0f", 1000));
  }

  private static String cell(StreamFigures stream, Metric metric, String pattern, double scale) {
    Double value = stream.values().get(metric);
    return value == null ? "-" : Numbers.format(pattern, value * scale);
  }

  static long tsFaults(StreamFigures stream) {
    return stream.values().keySet().stream()
        .filter(Metric::isTsFault)
        .mapToLong(stream::count)
        .sum();
  }
}
