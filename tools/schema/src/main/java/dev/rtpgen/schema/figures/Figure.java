package dev.rtpgen.schema.figures;

import dev.rtpgen.schema.figures.SpecText.Line;
import java.util.List;

/**
 * The lines of one bit diagram, from its first border on.
 *
 * @param start the index of its first line in the text
 * @param end the index after its last
 * @param left the column of bit 0's left edge
 * @param pitch columns per bit
 */
record Figure(List<Line> lines, int start, int end, int left, int pitch) {
  int lineNumber() {
    return lines.get(0).number();
  }

  /** The column of the right edge of the widest border. */
  int right() {
    return lines.stream().filter(this::isBorder).mapToInt(this::borderEnd).max().orElse(left);
  }

  boolean isBorder(Line line) {
    String drawn = line.between(left - 1, Integer.MAX_VALUE);
    return drawn.stripLeading().startsWith("+") || drawn.contains("+-+") || drawn.contains("+---");
  }

  int borderEnd(Line line) {
    return Math.max(line.text().lastIndexOf("-+"), line.text().lastIndexOf("=+")) + 1;
  }
}
