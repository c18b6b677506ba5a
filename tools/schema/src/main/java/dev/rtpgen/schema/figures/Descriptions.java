package dev.rtpgen.schema.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The "Name: N bits" paragraphs that follow a figure. */
final class Descriptions {
  private static final String WIDTH =
      "(?:(\\d{1,5})[ -](bit|octet|byte)s?\\b(?! (?:or|to|each|per)\\b)|variable)";
  private static final String START = "^ {0,12}(?:[-o*] +)?(\\p{L}[^:]{0,90}?)";
  private static final List<Pattern> HEADS =
      List.of(
          Pattern.compile(START + ": +" + WIDTH),
          Pattern.compile(START + " +\\(" + WIDTH + "\\)(?::|$)"),
          Pattern.compile(
              START + ": +[^:.()]{1,60}(?:\\(\\w+\\)[^:.()]{0,60})?\\(" + WIDTH + "\\)"));
  private static final Pattern STATED_VALUE =
      Pattern.compile("(?:constant|set to|equal to|[Vv]alue is|SHALL be|MUST be) (\\d{1,9})\\b");
  private static final int MOST_LINES = 14;

  /**
   * One field's paragraph.
   *
   * @param spellings the forms of its name, which every label is compared with
   * @param bits null for "variable"
   */
  record Description(
      String name, List<List<String>> spellings, @Nullable Integer bits, int line, String text) {
    /** The numbers that the text says the field holds. */
    List<Long> statedValues() {
      return STATED_VALUE.matcher(text).results().map(m -> Long.valueOf(m.group(1))).toList();
    }
  }

  private final List<Description> unclaimed = new ArrayList<>();

  /** Reads the lines from one index up to another. */
  Descriptions(SpecText text, int from, int to) {
    List<Integer> heads =
        IntStream.range(from, to).filter(i -> head(text, i).isPresent()).boxed().toList();
    for (int i = 0; i < heads.size(); i++) {
      int start = heads.get(i);
      int end = Math.min(start + MOST_LINES, i + 1 < heads.size() ? heads.get(i + 1) : to);
      String body =
          IntStream.range(start, text.nextHeading(start, end, number -> true))
              .mapToObj(line -> text.line(line).text() + " ")
              .collect(Collectors.joining());
      Matcher head = head(text, start).orElseThrow();
      Integer bits = head.group(2) == null ? null : Names.bits(head.group(2), head.group(3));
      String words = body.replaceAll("\\s+", " ");
      unclaimed.add(
          new Description(
              head.group(1),
              Names.spellings(head.group(1)),
              bits,
              text.line(start).number(),
              words));
    }
  }

  private static Optional<Matcher> head(SpecText text, int index) {
    return HEADS.stream()
        .map(pattern -> pattern.matcher(text.line(index).text()))
        .filter(Matcher::find)
        .findFirst();
  }

  /** The first paragraph about a label that no field has claimed. */
  Optional<Description> about(String label) {

    List<String> words = Names.words(Names.withoutRemarks(label));
    if (words.isEmpty()) {
      return Optional.empty();
    } else if (Names.isReserved(label)) {
      return first(d -> Names.isReserved(d.name));
    }
    List<String> allWords = Names.words(label);
    return first(d -> d.spellings.stream().flatMap(List::stream).toList().equals(allWords))
        .or(() -> first(d -> d.spellings.contains(words)))
        .or(() -> first(d -> abbreviates(words, d.spellings.get(0))));
  }

  Optional<Description> claim(String label) {
    Optional<Description> found = about(label);
    found.ifPresent(unclaimed::remove);
    return found;
  }

  private Optional<Description> first(Predicate<Description> test) {
    return unclaimed.stream().filter(test).findFirst();
  }

  /** As "Pos PDV" does "Positive PDV". */
  private static boolean abbreviates(List<String> label, List<String> name) {
    return label.size() > 1
        && label.size() == name.size()
        && IntStream.range(0, label.size()).allMatch(i -> name.get(i).startsWith(label.get(i)));
  }
}
