package dev.rtpgen.cli.probe;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.rtpgen.analysis.print.TerminalText;
import dev.rtpgen.cli.JsonOption;
import dev.rtpgen.cli.Streams;
import dev.rtpgen.probe.Metric;
import dev.rtpgen.probe.ProbeEvent;
import dev.rtpgen.probe.StreamFigures;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Prints events and figures as text or JSON Lines, and keeps a table up to date on a terminal. */
final class ProbeOutput {
  /** A table that is taller than the terminal could not be erased. */
  private static final int LIVE_ROWS = 20;

  private final JsonFactory factory = new JsonFactory();
  private final Streams streams;
  private final boolean json;
  private int liveLines;

  ProbeOutput(Streams streams, boolean json) {
    this.streams = streams;
    this.json = json;
  }

  boolean isLive() {
    return streams.errIsTerminal() && !json;
  }

  void event(ProbeEvent event) throws IOException {
    erase();
    if (json) {
      var fields = start(event.time(), event.stream(), event.kindName());
      fields.put("text", event.text());
      event
          .counts()
          .forEach((metric, rise) -> fields.put(metric.key().replace("_total", ""), rise));
      line(fields);
      return;
    }
    String text = TerminalText.safe(event.stream() + ": " + event.kindName() + ": " + event.text());
    streams.out().println(event.time().truncatedTo(ChronoUnit.SECONDS) + " " + text);
  }

  void figures(List<StreamFigures> all) throws IOException {
    erase();
    if (!json) {
      ProbeTable.lines(all, streams.errIsTerminal()).forEach(streams.out()::println);
      return;
    }
    for (StreamFigures stream : all) {
      var fields = start(stream.time(), stream.name(), "figures");
      fields.put("address", stream.address());
      fields.put("ssrc", stream.ssrc());
      fields.put("cname", stream.cname());
      fields.put("encoding", stream.encoding().isEmpty() ? null : stream.encoding());
      fields.put("bits_per_second", Math.round(stream.bitsPerSecond()));
      stream.values().forEach((metric, value) -> fields.put(metric.key(), rounded(value)));
      line(fields);
    }
  }

  private static BigDecimal rounded(double value) {
    return BigDecimal.valueOf(value).setScale(6, RoundingMode.HALF_UP).stripTrailingZeros();
  }

  private static Map<String, @Nullable Object> start(Instant time, String stream, String type) {
    return JsonOption.object(
        "time", time.truncatedTo(ChronoUnit.MILLIS), "stream", stream, "type", type);
  }

  private void line(Map<String, ?> fields) throws IOException {
    StringWriter line = new StringWriter();
    try (JsonGenerator out = factory.createGenerator(line)) {
      out.enable(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN).setHighestNonEscapedChar('~');
      JsonOption.write(out, fields);
    }
    streams.out().append(line.toString()).append('\n');
  }

  /** Redraws the table. If not all streams fit, those in the most trouble are shown. */
  void redraw(List<StreamFigures> all) {
    List<StreamFigures> shown = new ArrayList<>(all);
    if (all.size() > LIVE_ROWS) {
      shown.sort(
          Comparator.comparing(StreamFigures::isUp)
              .thenComparing(s -> -s.count(Metric.PACKETS_LOST_TOTAL) - ProbeTable.tsFaults(s)));
    }
    List<String> lines =
        new ArrayList<>(ProbeTable.lines(shown.stream().limit(LIVE_ROWS).toList(), true));
    if (all.size() > LIVE_ROWS) {
      lines.add("and " + (all.size() - LIVE_ROWS) + " more");
    }
    erase();
    // Wrapping is off meanwhile, so that each line takes one row.
    streams.err().append("\033[?7l" + String.join("\n", lines) + "\n\033[?7h").flush();
    liveLines = lines.size();
  }

  private void erase() {
    if (liveLines > 0) {
      streams.err().append("\r\033[" + liveLines + "A\033[J").flush();
      liveLines = 0;
    }
  }
}
