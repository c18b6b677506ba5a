package dev.rtpgen.schema.docs;

import dev.rtpgen.dsl.model.BitDiagram;
import dev.rtpgen.dsl.model.BitDiagram.Cell;
import dev.rtpgen.dsl.model.Field;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Draws a bit diagram. The style sheet colours it. */
final class Svg {
  private static final int BIT = 28;
  private static final int ROW = 38;
  private static final int RULER = 22;

  private Svg() {}

  static String of(Block.Diagram block) {
    List<List<Cell>> rows = block.diagram().rows();
    Map<Field, String> abbreviations = block.diagram().abbreviations();
    StringBuilder svg = new StringBuilder();
    svg.append(
        format(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"-1 0 %d %d\" role=\"img\""
                + " aria-label=\"Layout of %s\">\n",
            BitDiagram.WIDTH * BIT + 2, RULER + rows.size() * ROW + 1, Html.escape(block.title())));
    for (int bit = 0; bit < BitDiagram.WIDTH; bit++) {
      String style = bit % 8 == 0 ? "ruler byte" : "ruler";
      svg.append(
          format(
              "<text class=\"%s\" x=\"%d\" y=\"14\">%d</text>", style, bit * BIT + BIT / 2, bit));
    }
    svg.append('\n');
    for (int row = 0; row < rows.size(); row++) {
      for (Cell cell : rows.get(row)) {
        String label = cell.labelled() ? label(cell, abbreviations) : "\u2026";
        svg.append(box(cell, label, RULER + row * ROW));
      }
    }
    return svg.append("</svg>\n").toString();
  }

  private static String box(Cell cell, String label, int top) {
    String kind =
        !cell.field().isNamed() ? "reserved" : cell.field().isStored() ? "stored" : "derived";
    int left = cell.column() * BIT;
    int width = cell.bits() * BIT;
    return format(
        "<g class=\"%s\"><title>%s</title><rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\"/>"
            + "<text x=\"%d\" y=\"%d\">%s</text></g>\n",
        cell.open() ? kind + " open" : kind,
        Html.escape(cell.field().name()),
        left,
        top,
        width,
        ROW,
        left + width / 2,
        top + ROW / 2 + 5,
        Html.escape(label));
  }

  /** A box holds more letters than in ASCII. If not the name, it shows the same abbreviation. */
  private static String label(Cell cell, Map<Field, String> abbreviations) {
    String roomy = BitDiagram.label(cell.field(), 3 * cell.bits());
    return roomy.startsWith(cell.field().name())
        ? roomy
        : abbreviations.getOrDefault(cell.field(), roomy);
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
