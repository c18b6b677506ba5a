package dev.rtpgen.schema.format;

import java.util.ArrayList;
import java.util.List;

/** The output so far, and the places where field types are to line up. */
final class Lines {
  private final List<StringBuilder> lines = new ArrayList<>();
  private int indent;

  /** The place after a field's colon. */
  record Stop(int line, int column) {}

  void start(int newIndent, boolean afterBlank) {
    if (afterBlank && !lines.isEmpty()) {
      lines.add(new StringBuilder());
    }
    indent = newIndent;
    lines.add(new StringBuilder(" ".repeat(newIndent)));
  }

  void append(String text, boolean afterSpace) {
    StringBuilder line = lines.get(lines.size() - 1);
    line.append(afterSpace && line.length() > indent ? " " : "").append(text);
  }

  int indent() {
    return indent;
  }

  Stop here() {
    return new Stop(lines.size() - 1, lines.get(lines.size() - 1).length());
  }

  /** Pads each line at its stop, so that what follows starts in one column. */
  void align(List<Stop> stops) {
    int widest = stops.stream().mapToInt(Stop::column).max().orElse(0);
    for (Stop stop : stops) {
      lines.get(stop.line).insert(stop.column, " ".repeat(widest - stop.column));
    }
  }

  String text() {
    return lines.isEmpty() ? "" : String.join("\n", lines) + "\n";
  }
}
