package dev.rtpgen.schema.figures;

import dev.rtpgen.schema.figures.Prose.Paragraph;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A media type registration (RFC 4855), as far as its template can be read.
 *
 * @param kinds such as audio; empty if they were not found
 * @param required the paragraphs under "Required parameters", that heading's own words removed
 */
record Registration(
    int line, String section, List<String> kinds, String subtype, Prose required, Prose optional) {
  private static final int MOST_LINES = 3000;
  private static final int MOST_REGISTRATIONS = 100;
  private static final int KIND_LINES = 60;
  private static final Pattern SUBTYPE =
      Pattern.compile("(?i) *(?:[-o*] +)?(?:MIME |media )*sub-?type(?: name)? *:(.*)");
  private static final Pattern KIND =
      Pattern.compile("(?i) *(?:[-o*] +)?(?:MIME |media )*type(?: name)? *:(.*)");
  private static final Pattern KINDS =
      Pattern.compile("\\b(audio|video|text|application|image)\\b");
  private static final Pattern LIST =
      Pattern.compile(
          "(?i)(?:[-o*] )?(required|mandatory|optional)(?: [\\w-]+){0,3} parameters?(?: [^:.]{0,60})?(?::|$) ?(.*)");
  private static final Pattern END =
      Pattern.compile(
          "(?i) *(?:[-o*] +)?(encoding|security|interoperability) considerations?\\b.*| *published specification.*");

  /** One for each subtype. A subtype that is registered for several kinds has the first's lists. */
  static List<Registration> allIn(SpecText text) {
    Map<String, Registration> found = new LinkedHashMap<>();
    for (int i = 0; i < text.size() && found.size() < MOST_REGISTRATIONS; i++) {
      Matcher head = SUBTYPE.matcher(text.line(i).text());
      String subtype =
          head.matches() ? valueAt(text, i, head.group(1)).replaceAll("^\"|[\".]$", "") : "";
      if (subtype.matches("[A-Za-z0-9][\\w.+-]{0,60}")) {
        found.merge(
            subtype.toLowerCase(Locale.ROOT), read(text, i, subtype), Registration::withKindsOf);
      }
    }
    return List.copyOf(found.values());
  }

  /** What follows a colon, on its line or on the next that has text. */
  private static String valueAt(SpecText text, int index, String rest) {
    return Stream.concat(
            Stream.of(rest),
            IntStream.range(index + 1, Math.min(text.size(), index + 3))
                .mapToObj(i -> text.line(i).text()))
        .map(String::strip)
        .filter(value -> !value.isEmpty())
        .findFirst()
        .orElse("");
  }

  private Registration withKindsOf(Registration other) {
    List<String> both = Stream.concat(kinds.stream(), other.kinds.stream()).distinct().toList();
    return new Registration(line, section, both, subtype, required, optional);
  }

  private static Registration read(SpecText text, int start, String subtype) {
    List<String> kinds = List.of();
    for (int i = Math.max(0, start - KIND_LINES); i < start; i++) {
      Matcher kind = KIND.matcher(text.line(i).text());
      if (kind.matches()) {
        String named = valueAt(text, i, kind.group(1)).toLowerCase(Locale.ROOT);
        kinds = KINDS.matcher(named).results().map(MatchResult::group).distinct().toList();
      }
    }
    int end = start + 1;
    while (end < Math.min(text.size(), start + MOST_LINES)
        && !END.matcher(text.line(end).text()).matches()
        && !SUBTYPE.matcher(text.line(end).text()).matches()) {
      end++;
    }
    List<Paragraph> required = new ArrayList<>();
    List<Paragraph> optional = new ArrayList<>();
    List<Paragraph> current = new ArrayList<>();
    for (Paragraph paragraph : Prose.of(text, start + 1, end).paragraphs()) {
      Matcher list = LIST.matcher(paragraph.text());
      if (list.matches()) {
        current = list.group(1).equalsIgnoreCase("optional") ? optional : required;
        // The indent of what shares the heading's paragraph is not known.
        current.add(new Paragraph(paragraph.line(), -1, list.group(2)));
      } else {
        current.add(paragraph);
      }
    }
    String section = text.sectionNumber(start);
    int line = text.line(start).number();
    return new Registration(
        line, section, kinds, subtype, new Prose(required), new Prose(optional));
  }
}
