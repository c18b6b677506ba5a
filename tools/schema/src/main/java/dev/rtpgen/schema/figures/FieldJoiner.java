package dev.rtpgen.schema.figures;

import dev.rtpgen.schema.figures.DraftField.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes fields of a figure's boxes, joining those that go on from one row to the next. */
final class FieldJoiner {
  private static final Pattern HALF =
      Pattern.compile(
          "(?i)[-, (]+((most|least) significant( \\w+)?|[ml]s[wb]|(seconds|fraction) \\(bit.*)\\)?$");
  private static final Pattern CONTINUED = Pattern.compile("(?i).*\\b(cont|contd|continued)\\b.*");
  private static final Pattern NUMBERED_BIT = Pattern.compile("(\\w+) ?\\(\\d+\\)");
  private static final Pattern DANGLING = Pattern.compile(".* (of|in|the|for|to)");
  private static final Pattern DOTS = Pattern.compile("\\.{3,}|(\\. ){2,}\\.|\u2026");

  private final Descriptions descriptions;
  private final List<DraftField> fields = new ArrayList<>();

  private FieldJoiner(Descriptions descriptions) {
    this.descriptions = descriptions;
  }

  static List<DraftField> fields(Figure figure, Descriptions descriptions) {
    FieldJoiner joiner = new FieldJoiner(descriptions);
    List<Row> rows = Row.of(figure);
    for (int i = 0; i < rows.size(); i++) {
      List<DraftField> next = i + 1 < rows.size() ? rows.get(i + 1).cells(true) : List.of();
      joiner.add(rows.get(i), !next.isEmpty() && next.get(0).openAbove);
    }
    for (DraftField field : joiner.fields) {
      if (DOTS.matcher(field.label).find()) {
        field.shape = Shape.VARIABLE;
        field.dotted = true;
        field.label = withoutDots(field.label);
      }
    }
    return joiner.fields;
  }

  private void add(Row row, boolean openBelow) {
    List<DraftField> right = row.cells(true);
    List<DraftField> left = row.cells(false);
    List<DraftField> cells = plausibility(left) > plausibility(right) ? left : right;
    for (int i = 0; i < cells.size(); i++) {
      DraftField cell = cells.get(i);
      // An empty row with no line under it belongs to the label that follows.
      boolean leadsIn =
          cells.size() == 1
              && openBelow
              && cell.label.isEmpty()
              && !cell.openAbove
              && cell.isFixed();
      Optional<String> joined =
          i == 0 && !fields.isEmpty() && !leadsIn ? joinedLabel(last(), cell) : Optional.empty();
      if (joined.isPresent()) {
        last().extend(cell, joined.get());
      } else {
        fields.add(cell);
      }
      last().fillsRow = cells.size() == 1;
    }
  }

  private DraftField last() {
    return fields.get(fields.size() - 1);
  }

  /** For a row drawn off the grid: agreement with the text counts most, then whole bytes. */
  private int plausibility(List<DraftField> cells) {
    int score = 0;
    int end = 0;
    for (DraftField cell : cells) {
      end += cell.bits;
      boolean described =
          descriptions
              .about(cell.label.replaceAll("=.*", ""))
              .filter(description -> Objects.equals(description.bits(), cell.bits))
              .isPresent();
      score += (described ? 10 : 0) + (end % 8 == 0 ? 1 : 0);
    }
    return score;
  }

  /** The label of the whole, if a row's first box continues the field before it. */
  private Optional<String> joinedLabel(DraftField field, DraftField cell) {
    String before = field.label;
    String after = cell.label;
    String both = (before + " " + after).strip();
    if (cell.openAbove) {
      return Optional.of(before.equals(after) ? before : both);
    } else if (!field.isFixed() || !cell.isFixed()) {
      boolean same =
          withoutDots(after).isEmpty()
              ? after.isEmpty() || before.endsWith("...")
              : withoutDots(before).equals(withoutDots(after));
      return same ? Optional.of(before) : Optional.empty();
    } else if (after.isEmpty() || CONTINUED.matcher(after).matches()) {
      return Optional.of(withoutDots(before));
    } else if (withoutDots(after).isEmpty()) {
      return Optional.empty();
    } else if (DOTS.matcher(after).lookingAt()) {
      boolean same = withoutDots(before).equals(withoutDots(after));
      return Optional.of(withoutDots(same ? before : both));
    }
    if (before.equals(after) && (field.bits % 32 != 0 || cell.bits % 32 != 0)) {
      return Optional.of(before);
    }
    String whole = HALF.matcher(before).replaceFirst("");
    if (!whole.equals(before)
        && !whole.equals(after)
        && whole.equals(HALF.matcher(after).replaceFirst(""))) {
      return Optional.of(whole);
    }
    Matcher first = NUMBERED_BIT.matcher(before);
    if (first.matches()
        && after.matches(first.group(1) + " ?\\(" + (field.bits + cell.bits) + "\\)")) {
      return Optional.of(first.group(1));
    }
    boolean describedAsOne =
        descriptions.about(both).isPresent()
            && descriptions.about(before).isEmpty()
            && descriptions.about(after).isEmpty();
    return before.isEmpty() || describedAsOne || DANGLING.matcher(before).matches()
        ? Optional.of(both)
        : Optional.empty();
  }

  private static String withoutDots(String label) {
    return DOTS.matcher(label).replaceAll(" ").strip().replaceAll("\\s+", " ");
  }
}
