package dev.rtpgen.schema.figures;

import dev.rtpgen.schema.figures.SpecText.Line;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The lines of one bit diagram, from its first border on.
 *
 * @param start the index of its first line in the text
 * @param end the index after its last
 * @param left the column of bit 0's left edge
 * @param pitch columns per bit
 * @param hasRuler whether bit numbers stand at its top, which shows that it is drawn to scale
 * @param besideAnother whether a second drawing to its right was cut off its lines
 */
record Figure(
    List<Line> lines,
    int start,
    int end,
    int left,
    int pitch,
    boolean hasRuler,
    boolean besideAnother) {
  int lineNumber() {
    return lines.get(0).number();
  }

  /** The column of the right edge of the widest border. */
  int right() {
    return lines.stream().filter(this::isBorder).mapToInt(this::borderEnd).max().orElse(left);
  }

  /** What is written to the left and right of the boxes, by line number. */
  Map<Integer, String> notes() {
    Map<Integer, String> notes = new TreeMap<>();
    int right = right();
    for (Line line : lines) {
      String note = line.between(0, left - 1) + " " + line.between(right + 2, Integer.MAX_VALUE);
      if (!note.isBlank()) {
        notes.put(line.number(), note.strip().replaceAll("\\s+", " "));
      }
    }
    return notes;
  }

  boolean isBorder(Line line) {
    String drawn = line.between(left - 1, Integer.MAX_VALUE);
    return drawn.stripLeading().startsWith("+") || drawn.contains("+-+") || drawn.contains("+---");
  }

  int borderEnd(Line line) {
    return Math.max(line.text().lastIndexOf("-+"), line.text().lastIndexOf("=+")) + 1;
  }
}
