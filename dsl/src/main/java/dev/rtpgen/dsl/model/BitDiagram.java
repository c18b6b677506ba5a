package dev.rtpgen.dsl.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A struct drawn as RFCs draw it, in rows of 32 bits. */
public record BitDiagram(List<List<Cell>> rows) {
  /** The bits in a row. */
  public static final int WIDTH = 32;

  /** A fixed field of more bits than this is drawn as one open row. */
  private static final int LONGEST_DRAWN = 8 * WIDTH;

  /**
   * The part of a field that lies in one row.
   *
   * @param labelled whether this is the part that shows the field's name
   * @param open whether it stands for a field whose length is not drawn to scale
   */
  public record Cell(Field field, int column, int bits, boolean labelled, boolean open) {}

  /** Draws a struct. The fields after an open one start a new row. */
  public static BitDiagram of(Schema schema, Struct struct) {
    List<Cell> cells = new ArrayList<>();
    Layout layout = schema.layout(struct);
    for (Layout.Segment segment : layout.segments()) {
      for (Layout.Placed placed : segment.run()) {
        if (placed.bits() > LONGEST_DRAWN) {
          addOpen(cells, placed.field());
        } else {
          addFixed(cells, placed.field(), (int) placed.bits());
        }
      }
      addOpen(cells, segment.variable());
    }
    addOpen(cells, layout.trailer());
    List<List<Cell>> rows = new ArrayList<>();
    for (Cell cell : cells) {
      if (cell.column == 0) {
        rows.add(new ArrayList<>());
      }
      rows.get(rows.size() - 1).add(cell);
    }
    return new BitDiagram(rows.stream().map(List::copyOf).toList());
  }

  private static int nextColumn(List<Cell> cells) {
    Cell last = cells.isEmpty() ? null : cells.get(cells.size() - 1);
    return last == null ? 0 : (last.column + last.bits) % WIDTH;
  }

  private static void addOpen(List<Cell> cells, @Nullable Field field) {
    if (field != null) {
      int column = nextColumn(cells) > WIDTH - 8 ? 0 : nextColumn(cells);
      cells.add(new Cell(field, column, WIDTH - column, true, true));
    }
  }

  private static void addFixed(List<Cell> cells, Field field, int bits) {
    int first = Math.min(bits, WIDTH - nextColumn(cells));
    int widest = Math.max(first, Math.min(WIDTH, bits - first));
    boolean named = false;
    for (int left = bits; left > 0; ) {
      int column = nextColumn(cells);
      int part = Math.min(left, WIDTH - column);
      cells.add(new Cell(field, column, part, !named && part == widest, false));
      named |= part == widest;
      left -= part;
    }
  }

  /** The diagram as lines of ASCII, under a ruler. */
  public List<String> ascii() {
    List<String> lines = new ArrayList<>();
    lines.add(" 0                   1                   2                   3");
    lines.add(" 0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1");
    Map<Field, String> labels = abbreviations();
    int above = 0;
    for (List<Cell> row : rows) {
      int bits = row.stream().mapToInt(Cell::bits).sum();
      lines.add("+" + "-+".repeat(Math.max(above, bits)));
      StringBuilder line = new StringBuilder(row.get(0).open ? ":" : "|");
      for (Cell cell : row) {
        int room = 2 * cell.bits - 1;
        String label =
            cell.labelled ? labels.getOrDefault(cell.field, label(cell.field, room)) : "";
        int before = (room - label.length()) / 2;
        line.append(" ".repeat(before)).append(label);
        line.append(" ".repeat(room - label.length() - before)).append(cell.open ? ':' : '|');
      }
      lines.add(line.toString());
      above = bits;
    }
    lines.add("+" + "-+".repeat(above));
    return lines;
  }

  /** What stands for each field whose name does not fit. No two are alike, while letters last. */
  public Map<Field, String> abbreviations() {
    Map<Field, String> labels = new LinkedHashMap<>();
    for (Cell cell : rows.stream().flatMap(List::stream).filter(Cell::labelled).toList()) {
      String usual = label(cell.field, 2 * cell.bits - 1);
      if (!cell.field.isNamed() || usual.startsWith(cell.field.name())) {
        continue;
      }
      // The last initial gives way to another, to a later letter of the name, or to any letter.
      int last = (usual + "=").indexOf('=') - 1;
      String name = cell.field.name().toUpperCase(Locale.ROOT);
      String letters =
          name.replaceFirst("^(HAS|IS)_", "").replaceAll("(?<=[^_])[^_]", "")
              + name.substring(name.lastIndexOf('_') + 1)
              + "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
      String label = usual;
      for (int i = 0; last >= 0 && i < letters.length() && labels.containsValue(label); i++) {
        if (letters.charAt(i) != '_') {
          label = usual.substring(0, last) + letters.charAt(i) + usual.substring(last + 1);
        }
      }
      labels.put(cell.field, label);
    }
    return labels;
  }

  /** The fullest name for a field that fits in so many characters. */
  public static String label(Field field, int room) {
    String name = field.name();
    String value = field.role() instanceof Role.Constant constant ? "=" + constant.value() : "";
    String initials =
        Arrays.stream(name.split("_", -1))
            .filter(word -> !word.isEmpty())
            .map(word -> word.substring(0, 1).toUpperCase(Locale.ROOT))
            .collect(Collectors.joining());
    String shortest = initials.substring(Math.max(0, initials.length() - room));
    return Stream.of(name + value, name, initials + value)
        .filter(label -> label.length() <= room)
        .findFirst()
        .orElse(shortest);
  }
}
