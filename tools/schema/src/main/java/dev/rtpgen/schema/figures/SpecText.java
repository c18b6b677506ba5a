package dev.rtpgen.schema.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The lines of an RFC or draft, without page headers, footers and the blank lines around them. */
final class SpecText {
  private static final int TAB_STOP = 8;
  private static final int TITLE_LINES = 60;
  private static final Pattern FOOTER = Pattern.compile("^.{0,90}\\[Page \\d+]$");
  private static final Pattern HEADER =
      Pattern.compile("(?i)^(RFC ?\\d+|Internet[- ]Draft) .*\\d{4}$");
  private static final Pattern HEADING =
      Pattern.compile("^(?:Appendix )?((?:\\d+|[A-Z](?=\\.))(?:\\.\\d+){0,8})\\.? +(\\p{L}.*)");
  private static final Pattern NAME =
      Pattern.compile("Request for Comments: *(\\d+)|^\\s*(draft-[a-z0-9-]+)(?:\\.txt)?$");

  /** One line, with its tabs expanded, and its number in the file. */
  record Line(int number, String text, boolean hadTabs, boolean startsPage) {
    char at(int column) {
      return column >= 0 && column < text.length() ? text.charAt(column) : ' ';
    }

    Line upTo(int column) {
      return new Line(number, between(0, column).stripTrailing(), hadTabs, startsPage);
    }

    String between(int from, int to) {
      int end = Math.min(to, text.length());
      return from >= end ? "" : text.substring(Math.max(0, from), end);
    }
  }

  /** A numbered heading. */
  record Section(String number, String title) {}

  private final List<Line> lines = new ArrayList<>();
  private final NavigableMap<Integer, Section> headings = new TreeMap<>();

  SpecText(String text) {
    int number = 0;
    boolean betweenPages = false;
    for (String whole : (Iterable<String>) text.lines()::iterator) {
      ImportLimits.require(++number, ImportLimits.LINES, "lines");
      String raw = shortened(whole);
      String line = expandTabs(raw.replace("\f", "").replace('\u00a0', ' ')).stripTrailing();
      if (FOOTER.matcher(line).find() || (line.isEmpty() && raw.contains("\f"))) {
        betweenPages = true;
        while (!lines.isEmpty() && lines.get(lines.size() - 1).text.isEmpty()) {
          lines.remove(lines.size() - 1);
        }
      } else if (!betweenPages || !(line.isEmpty() || HEADER.matcher(line).matches())) {
        Matcher heading = HEADING.matcher(line);
        if (heading.matches()) {
          headings.put(lines.size(), new Section(heading.group(1), heading.group(2)));
        }
        lines.add(new Line(number, line, raw.contains("\t"), betweenPages));
        betweenPages = false;
      }
    }
  }

  int size() {
    return lines.size();
  }

  Line line(int index) {
    return lines.get(index);
  }

  /** What the title page calls the document: {@code RFC 3611}, or a draft's name. */
  Optional<String> documentName() {
    return lines.stream()
        .limit(TITLE_LINES)
        .flatMap(line -> NAME.matcher(line.text).results())
        .map(name -> name.group(1) == null ? name.group(2) : "RFC " + name.group(1))
        .findFirst();
  }

  /** The index of the heading above a line, or 0. */
  int sectionStart(int index) {
    return Objects.requireNonNullElse(headings.floorKey(index), 0);
  }

  /** The number of the section that holds a line; empty before the first. */
  String sectionNumber(int index) {
    return headings.getOrDefault(sectionStart(index), new Section("", "")).number;
  }

  /**
   * The index of the first heading from a line on whose number passes a test, or else the limit.
   */
  int nextHeading(int from, int limit, Predicate<String> number) {
    return IntStream.range(from, limit)
        .filter(i -> headings.containsKey(i) && number.test(headings.get(i).number))
        .findFirst()
        .orElse(limit);
  }

  /** The section that holds a line, and then those that hold that section. */
  List<Section> sectionsAround(int index) {
    List<Section> sections = new ArrayList<>();
    for (Section section : headings.headMap(index, true).descendingMap().values()) {
      if (sections.isEmpty()
          || sections.get(sections.size() - 1).number.startsWith(section.number + ".")) {
        sections.add(section);
      }
    }
    return sections;
  }

  /** So long a line is reflowed text. Its first border is kept, for the warning that says so. */
  private static String shortened(String line) {
    if (line.length() <= ImportLimits.LINE_LENGTH) {
      return line;
    }
    int start = Math.max(0, line.indexOf("+-+-+-+"));
    return line.substring(start, Math.min(line.length(), start + ImportLimits.LINE_LENGTH));
  }

  private static String expandTabs(String line) {
    StringBuilder expanded = new StringBuilder();
    line.chars()
        .forEach(
            c ->
                expanded.append(
                    c == '\t' ? " ".repeat(TAB_STOP - expanded.length() % TAB_STOP) : (char) c));
    return expanded.toString();
  }
}
