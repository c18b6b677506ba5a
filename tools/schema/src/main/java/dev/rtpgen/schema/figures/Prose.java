package dev.rtpgen.schema.figures;

import dev.rtpgen.schema.figures.SpecText.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The running text of some lines, as paragraphs, without the drawings among them. */
record Prose(List<Paragraph> paragraphs) {
  private static final Pattern DRAWING =
      Pattern.compile("\\+[-=]|[-=]\\+|^\\s*[|:~]|\\|\\s*$|^[ \\d]+$");

  private static final Pattern ITEM = Pattern.compile(" *(?:[-o*] +)?[\\w-]+:( |$)");

  /** A paragraph on one line, with the number and the indent of its first line in the file. */
  record Paragraph(int line, int indent, String text) {}

  /** Reads the lines from one index up to another. A line that is indented less starts anew. */
  static Prose of(SpecText text, int from, int to) {
    List<Paragraph> paragraphs = new ArrayList<>();
    Line first = null;
    StringBuilder words = new StringBuilder();
    for (int i = from; i <= to; i++) {
      Line line = i < to && !DRAWING.matcher(text.line(i).text()).find() ? text.line(i) : null;
      boolean blank = line == null || line.text().isBlank();
      if (first != null && (blank || startsAnew(text.line(i - 1), text.line(i)))) {
        paragraphs.add(new Paragraph(first.number(), indent(first), words.toString().strip()));
        first = null;
        words.setLength(0);
      }
      if (line != null && !blank) {
        first = first == null ? line : first;
        words.append(line.text().strip().replaceAll("\\s+", " "));
        words.append(line.text().endsWith("-") && !line.text().endsWith(" -") ? "" : " ");
      }
    }
    return new Prose(paragraphs);
  }

  /** A page break hides the blank line between two paragraphs, and a tight list has none. */
  private static boolean startsAnew(Line before, Line line) {
    boolean afterSentence = before.text().endsWith(".") || before.text().endsWith(":");
    return indent(line) < indent(before)
        || (afterSentence && (line.startsPage() || ITEM.matcher(line.text()).lookingAt()));
  }

  private static int indent(Line line) {
    return line.text().length() - line.text().stripLeading().length();
  }

  /** A match, and the line on which its paragraph starts. */
  record Found(int line, MatchResult match) {}

  Optional<Found> find(Pattern pattern) {
    return paragraphs.stream()
        .flatMap(p -> pattern.matcher(p.text).results().map(match -> new Found(p.line, match)))
        .findFirst();
  }

  /** The first two paragraphs, which are a field's name and what is said of it first. */
  Prose opening() {
    return new Prose(paragraphs.subList(0, Math.min(2, paragraphs.size())));
  }

  /** The paragraphs that start with a name, as {@code Name: ...} does, and those indented below. */
  Prose headedBy(String namePattern) {
    Pattern head =
        Pattern.compile(
            "(?:[-o*] |[\\d.]+ )?(?:[Tt]he )?(?:[\\w -]{1,40}\\(|(?:\\w+(?:,| and) ){1,8})?"
                + namePattern
                + "(?:\\)|(?:(?:,| and) \\w+){0,8}:| \\(| --? | (?i:field|bit)s?\\b)");
    List<Paragraph> found = new ArrayList<>();
    int indent = Integer.MAX_VALUE;
    for (Paragraph paragraph : paragraphs) {
      if (paragraph.indent <= indent) {
        indent = head.matcher(paragraph.text).lookingAt() ? paragraph.indent : Integer.MAX_VALUE;
      }
      if (indent != Integer.MAX_VALUE) {
        found.add(paragraph);
      }
    }
    return new Prose(found);
  }
}
