package dev.rtpgen.schema.figures;

import dev.rtpgen.schema.figures.SpecText.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The lines of a figure that lie between two borders and have their bars in the same columns. */
final class Row {
  private static final String SOFT_EDGES = ":~/\\";

  private final Figure figure;
  private final @Nullable Line borderAbove;
  private final List<Integer> bars;
  private final List<Line> lines = new ArrayList<>();

  private Row(Figure figure, @Nullable Line borderAbove, Line first) {
    this.figure = figure;
    this.borderAbove = borderAbove;
    this.bars = bars(figure, first);
    lines.add(first);
  }

  static List<Row> of(Figure figure) {
    List<Row> rows = new ArrayList<>();
    Line border = null;
    for (Line line : figure.lines()) {
      if (figure.isBorder(line)) {
        border = line;
      } else if (border == null && rows.get(rows.size() - 1).bars.equals(bars(figure, line))) {
        rows.get(rows.size() - 1).lines.add(line);
      } else {
        rows.add(new Row(figure, border, line));
        border = null;
      }
    }
    return rows;
  }

  /** The columns of a line's edges and dividers. A line without a right edge has the figure's. */
  private static List<Integer> bars(Figure figure, Line line) {
    int right = figure.right();
    List<Integer> bars = new ArrayList<>(List.of(figure.left()));
    int last = Math.min(line.text().length() - 1, right - 2);
    for (int column = figure.left() + 2; column <= last; column++) {
      // A colon is a divider only where it stands alone, and not as part of a label.
      boolean colon = line.at(column) == ':' && line.at(column - 1) == ' ';
      if (line.at(column) == '|' || colon) {
        bars.add(column);
      }
    }
    int lastBar = bars.get(bars.size() - 1);
    if (bars.size() == 1 || !line.between(lastBar + 1, right + 3).isBlank()) {
      bars.add(right);
    }
    return bars;
  }

  /** The boxes, with any bar in the middle of a bit moved right or left. */
  List<DraftField> cells(boolean moveRight) {
    List<DraftField> cells = new ArrayList<>();
    for (int i = 0; i + 1 < bars.size(); i++) {
      int from = bars.get(i);
      int to = bars.get(i + 1);
      int bits = bit(to, moveRight) - bit(from, moveRight);
      List<String> parts = new ArrayList<>();
      boolean open = isOpenAbove(from, to);
      if (open && borderAbove != null) {
        parts.add(text(borderAbove, from, to).replaceAll("[-=+]{2,}|\\+", " ").strip());
      }
      lines.forEach(line -> parts.add(text(line, from, to)));

      // A row may start in the middle of a word, with nothing drawn before it.
      boolean undrawn = i == 0 && bars.size() > 2 && lines.get(0).between(from - 1, to).isBlank();
      if (bits > 0 && !undrawn) {
        Line first = lines.get(0);
        DraftField cell = new DraftField(join(parts), bits, first.number());
        cell.shape = isElastic(i) ? DraftField.Shape.VARIABLE : DraftField.Shape.FIXED;
        cell.openAbove = open;
        cell.tall = lines.size() > 1 && bars.size() == 2 && parts.contains("");
        cell.offGrid = bit(from, true) != bit(from, false) || bit(to, true) != bit(to, false);
        cell.plainBox = lines.size() == 1 && !open && first.at(from) == '|' && first.at(to) == '|';
        cells.add(cell);
      }
    }
    return cells;
  }

  private int bit(int column, boolean moveRight) {
    return (column - figure.left() + (moveRight ? figure.pitch() - 1 : 0)) / figure.pitch();
  }

  private boolean isOpenAbove(int from, int to) {
    Line border = borderAbove;
    if (border == null) {
      return true;
    }
    long drawn =
        IntStream.range(from + 1, to).filter(c -> "-=+".indexOf(border.at(c)) >= 0).count();
    // Under a short row the border is complete, though it may be shorter than this row.
    boolean endsEarly = border.between(figure.borderEnd(border) + 1, to + 1).isBlank();
    return drawn * 2 < to - from - 1 && !(endsEarly && border.at(from + 1) != ' ');
  }

  private boolean isElastic(int cell) {
    int right = bars.get(cell + 1);
    return (bars.size() == 2
            && lines.stream().anyMatch(line -> SOFT_EDGES.indexOf(line.at(figure.left())) >= 0))
        || (cell == bars.size() - 2
            && lines.stream().anyMatch(line -> !line.between(right - 1, right + 3).contains("|")));
  }

  private static String text(Line line, int from, int to) {
    return line.between(line.at(from) == '.' ? from : from + 1, to)
        .replaceAll("^\\s*[|:~]|[|:~]\\s*$", "")
        .strip();
  }

  /** Joins a label's lines. Single letters are a word written downwards. */
  private static String join(List<String> parts) {
    boolean downwards = parts.stream().allMatch(part -> part.length() <= 1);
    StringBuilder label = new StringBuilder();
    for (String part : parts) {
      boolean hyphenated = label.toString().matches(".*\\p{L}-") && part.matches("\\p{Ll}.*");
      if (hyphenated) {
        label.setLength(label.length() - 1);
      }
      label.append(downwards || hyphenated ? "" : " ").append(part);
    }
    return label.toString().strip().replaceAll("\\s+", " ");
  }
}
