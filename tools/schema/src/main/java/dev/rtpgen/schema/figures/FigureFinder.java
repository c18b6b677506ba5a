package dev.rtpgen.schema.figures;

import dev.rtpgen.schema.figures.SpecText.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells bit diagrams from prose, tables and other drawings. */
final class FigureFinder {
  private static final Pattern TOP_BORDER =
      Pattern.compile("^[^|+]{0,40}(\\+[-=][-=+]{2,}+)[^|]*+$");
  private static final Pattern RULER =
      Pattern.compile("^[ |]*0([ |]+)1[ |]+2[ |]+3(?:[ |]+4[ |\\d]*)?$");
  private static final Pattern TICKS = Pattern.compile("\\+[-=]\\+[-=]\\+[-=]\\+");
  private static final Pattern PLAIN_BORDER = Pattern.compile(" *+\\+[-=+]{4}");
  private static final int WIDEST_PAGE = 100;
  private static final int SAME_FIGURE_LINES = 12;

  private final SpecText text;
  private final BiConsumer<Integer, String> skip;
  private int lastDamagedLine = Integer.MIN_VALUE;

  FigureFinder(SpecText text, BiConsumer<Integer, String> skip) {
    this.text = text;
    this.skip = skip;
  }

  List<Figure> find() {
    List<Figure> figures = new ArrayList<>();
    int index = 0;
    while (index < text.size()) {
      Optional<Figure> found = figureAt(index);
      Line line = text.line(index);
      if (found.isPresent() && !isCollapsed(found.get())) {
        figures.add(found.get());
        ImportLimits.require(figures.size(), ImportLimits.FIGURES, "figures");
      } else if (found.isPresent() || TICKS.matcher(line.text()).find()) {
        reportUnread(line, found.isPresent() || looksReflowed(line));
      } else if (isRulerWithoutBorder(index)) {
        reportUnread(line, looksReflowed(line));
      } else if (isUnscaledLayout(index)) {
        skip.accept(
            line.number(),
            "this figure is skipped: it has no bit scale, so write its struct by hand");
      }
      index = found.map(Figure::end).orElse(index + 1);
    }
    return figures;
  }

  private Optional<Figure> figureAt(int start) {
    Matcher border = TOP_BORDER.matcher(text.line(start).text());
    if (!border.matches()) {
      return Optional.empty();
    }
    int rulerPitch = rulerPitch(start - 1).or(() -> rulerPitch(start + 1)).orElse(0);
    int pitch = TICKS.matcher(border.group(1)).find() ? 2 : rulerPitch;
    if (pitch == 0) {
      return Optional.empty();
    }
    int left = border.start(1);
    List<Line> lines = new ArrayList<>(List.of(text.line(start)));
    int end = start + 1;
    for (; end < text.size() && continues(text.line(end), left, border.end(1)); end++) {
      ImportLimits.require(
          end - start,
          ImportLimits.FIGURE_LINES,
          "lines in the figure at line " + lines.get(0).number());
      if (rulerPitch(end).isEmpty()) {
        lines.add(text.line(end));
      }
    }
    boolean beside = text.line(start).text().substring(border.end(1)).matches(" {2,}\\+[-=]\\+.*");
    if (beside) {
      lines.replaceAll(line -> line.upTo(border.end(1)));
    }
    // A few numbers that stand far apart may count octets.
    boolean ruled = rulerPitch == pitch && (pitch == 2 || border.group(1).length() > 8 * pitch);
    Figure figure = new Figure(lines, start, end, left, pitch, ruled, beside);
    boolean hasRow = lines.stream().anyMatch(line -> !figure.isBorder(line));
    // Text that touches the top border hides it.
    return figure.isBorder(lines.get(0)) && hasRow && figure.right() > left
        ? Optional.of(figure)
        : Optional.empty();
  }

  private boolean isRulerWithoutBorder(int index) {
    return index + 2 < text.size()
        && !text.line(index + 2).text().contains("+-")
        && rulerPitch(index).filter(pitch -> pitch == 2).isPresent()
        && !text.line(index + 1).text().contains("+-");
  }

  /** Whether a drawing of boxes starts here that is not captioned as a table. */
  private boolean isUnscaledLayout(int start) {
    if (!PLAIN_BORDER.matcher(text.line(start).text()).lookingAt()
        || (start > 0 && text.line(start - 1).text().matches(".*(\\||\\+-).*|\\s*:.*"))) {
      return false;
    }
    int end = start;
    int longestRun = 0;
    for (int run = 0;
        end < text.size() && text.line(end).text().matches(".*[|+].*|\\s*:.*");
        end++) {
      run = text.line(end).text().matches(" *\\|.*\\|.*\\|") ? run + 1 : 0;
      longestRun = Math.max(longestRun, run);
    }
    boolean manyRows = longestRun > 3;
    return FigureReview.captionAfter(text, end)
        .map(caption -> caption.group(1).equals("Figure"))
        .orElse(!manyRows);
  }

  private Optional<Integer> rulerPitch(int index) {
    if (index < 0 || index >= text.size()) {
      return Optional.empty();
    }
    Matcher ruler = RULER.matcher(text.line(index).text());
    // The tens of a ruler are 0 1 2 3 as well, but far apart.
    return ruler.matches() && ruler.group(1).length() < 9
        ? Optional.of(ruler.group(1).length() + 1)
        : Optional.empty();
  }

  private static boolean continues(Line line, int left, int right) {
    String edge = line.between(left - 1, left + 2).strip();
    boolean drawn = !edge.isEmpty() && "|+:~/\\".indexOf(edge.charAt(0)) >= 0;
    return drawn
        || "|+:~".indexOf(line.at(left)) >= 0
        || line.between(left, right).contains("|")
        || line.text().matches(" *\\.( .*\\.|[ .]*)");
  }

  /** Whether runs of spaces became one, so that the rows stop short of their borders. */
  private static boolean isCollapsed(Figure figure) {
    List<Line> rows = figure.lines().stream().filter(line -> !figure.isBorder(line)).toList();
    long misfits = rows.stream().filter(row -> !endsAtABorder(figure, row)).count();
    boolean padded = rows.stream().anyMatch(row -> row.text().strip().contains("  "));
    boolean tabs = rows.stream().anyMatch(Line::hadTabs);
    return misfits > 0 && (!padded || (tabs && misfits * 2 > rows.size()));
  }

  private static boolean endsAtABorder(Figure figure, Line row) {
    int end = row.text().lastIndexOf('|');
    return end <= figure.left() + 1
        || figure.lines().stream()
            .anyMatch(line -> figure.isBorder(line) && Math.abs(figure.borderEnd(line) - end) <= 2);
  }

  private static boolean looksReflowed(Line line) {
    return line.hadTabs() || line.text().length() > WIDEST_PAGE || !line.text().startsWith(" ");
  }

  private void reportUnread(Line line, boolean lostSpacing) {
    boolean sameFigure = line.number() <= lastDamagedLine + SAME_FIGURE_LINES;
    lastDamagedLine = line.number();
    if (!sameFigure) {
      skip.accept(
          line.number(),
          lostSpacing
              ? "this figure has lost its spacing, so its widths cannot be read;"
                  + " import the plain-text original"
              : "this drawing is skipped: it is not rows of fields between borders");
    }
  }
}
