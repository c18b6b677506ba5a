package dev.rtpgen.schema.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The lines of an RFC or draft, without page headers, footers and the blank lines around them. */
final class SpecText {
  private static final int TAB_STOP = 8;
  private static final int TITLE_LINES = 60;
  private static final Pattern FOOTER = Pattern.compile("^.{0,90}\\[Page \\d+]$");
  private static final Pattern HEADER =
      Pattern.compile("(?i)^(RFC ?\\d+|Internet[- ]Draft) .*\\d{4}$");
  private static final Pattern HEADING =
      Pattern.compile("^(?:Appendix )?((?:\\d+|[A-Z](?=\\.))(?:\\.\\d+){0,8})\\.? +(\\p{L}.*)");
  private static final Pattern RFC_NUMBER = Pattern.compile("Request for Comments: *(\\d+)");
  private static final Pattern DRAFT_NAME = Pattern.compile("^\\s*(draft-[a-z0-9-]+)(\\.txt)?$");

  /** One line, with its tabs expanded, and its number in the file. */
  record Line(int number, String text, boolean hadTabs, boolean startsPage) {
    char at(int column) {
      return column >= 0 && column < text.length() ? text.charAt(column) : ' ';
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
        lines.add(new Line(number, line, raw.contains("\t"), betweenPages));
        betweenPages = false;
      }
    }
    for (int index = 0; index < lines.size(); index++) {
      Matcher heading = HEADING.matcher(lines.get(index).text);
      if (heading.matches()) {
        headings.put(index, new Section(heading.group(1), heading.group(2)));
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
    for (Line line : lines.subList(0, Math.min(TITLE_LINES, lines.size()))) {
      Matcher rfc = RFC_NUMBER.matcher(line.text);
      if (rfc.find()) {
        return Optional.of("RFC " + rfc.group(1));
      }
      Matcher draft = DRAFT_NAME.matcher(line.text);
      if (draft.find()) {
        return Optional.of(draft.group(1));
      }
    }
    return Optional.empty();
  }

  /** The section that a line begins, if it is a heading. */
  Optional<Section> heading(int index) {
    return Optional.ofNullable(headings.get(index));
  }

  /** The section that holds a line, and then those that hold that section. */
  List<Section> sectionsAround(int index) {
    List<Section> sections = new ArrayList<>();
    for (Section section : headings.headMap(index, true).descendingMap().values()) {
      if (sections.isEmpty() || isInside(sections.get(sections.size() - 1), section)) {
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

  private static boolean isInside(Section inner, Section outer) {
    return inner.number.startsWith(outer.number + ".");
  }

  private static String expandTabs(String line) {
    StringBuilder expanded = new StringBuilder();
    for (int i = 0; i < line.length(); i++) {
      if (line.charAt(i) == '\t') {
        expanded.append(" ".repeat(TAB_STOP - expanded.length() % TAB_STOP));
      } else {
        expanded.append(line.charAt(i));
      }
    }
    return expanded.toString();
  }
}
