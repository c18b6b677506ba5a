package dev.rtpgen.schema.figures;

import dev.rtpgen.schema.figures.SpecText.Line;
import dev.rtpgen.schema.figures.SpecText.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks at a figure as a whole: whether it is a layout, and what of it the boxes do not tell. */
record FigureReview(SpecText text, Figure figure) {
  private static final Pattern CAPTION =
      Pattern.compile("\\s*(Figure|Table) [\\w.-]+?[:.]?(?: +(?:- )?(.+))?");
  private static final int CAPTION_LINES = 4;
  private static final int LEAD_IN_LINES = 12;
  private static final Pattern EXAMPLE =
      Pattern.compile("(?i)\\b(examples?|sample packets?|test vectors?)\\b");
  private static final Pattern PARTICULAR =
      Pattern.compile(
          "(?i)\\b(example|for instance|e\\.g\\.|illustrat|suppose|assum|in (the|this) case|would)");
  private static final Pattern PARTIAL =
      Pattern.compile(
          "(?i)\\b((one|two|zero) or more|a (list|sequence|series|number) of|repeated|not to scale|(is|are) followed by)\\b");

  private static final Pattern OTHER_SCALE =
      Pattern.compile(
          "(?i)\\b(tick|column)[^.]{0,30} (one|an?) (octet|byte)\\b|\\bbit (0|zero) (is|being) the (least|LSB)");

  private static final Pattern OPTIONAL_ROW =
      Pattern.compile(
          "(?i)\\b(second|third|fourth|last) (\\w+ )?(octet|byte|word|row)s? (is|are) (\\w+ )?(only|optional|present|omitted)\\b");

  /** The line that starts with "Figure" or "Table" just below a drawing that ends at an index. */
  static Optional<MatchResult> captionAfter(SpecText text, int end) {
    return IntStream.range(end, Math.min(text.size(), end + CAPTION_LINES))
        .mapToObj(i -> CAPTION.matcher(text.line(i).text()))
        .filter(Matcher::matches)
        .map(Matcher::toMatchResult)
        .findFirst();
  }

  /** Its caption, then the headings above it from the nearest outwards. */
  Stream<String> titles() {
    return Stream.concat(
        captionAfter(text, figure.end()).map(caption -> caption.group(2)).stream(),
        text.sectionsAround(figure.start()).stream().map(Section::title));
  }

  boolean isTitledExample() {
    return titles().anyMatch(title -> EXAMPLE.matcher(title).find());
  }

  /** Whether its values may be those of one packet, rather than of every packet. */
  boolean mayBeExample() {
    return isTitledExample() || leadIn().find(PARTICULAR).isPresent();
  }

  /** Columns under headings: captioned so, or rows that are all divided alike with no bit ruler. */
  boolean isTable() {
    List<String> rows =
        figure.lines().stream()
            .filter(line -> !figure.isBorder(line))
            .map(line -> line.text().replaceAll("[^|]", " "))
            .toList();
    return captionAfter(text, figure.end()).filter(c -> c.group(1).equals("Table")).isPresent()
        || (!figure.hasRuler()
            && rows.size() > 2
            && rows.stream().distinct().count() == 1
            && rows.get(0).replace(" ", "").length() > 2);
  }

  /** The last paragraph before it. */
  private Prose leadIn() {
    List<Prose.Paragraph> before =
        Prose.of(text, Math.max(0, figure.start() - LEAD_IN_LINES), figure.start()).paragraphs();
    return new Prose(before.subList(Math.max(0, before.size() - 1), before.size()));
  }

  /** What a person must check about the whole struct. */
  List<String> doubts(Prose around) {
    List<String> doubts = new ArrayList<>();
    String scale = "the text at line %d may give the figure another scale or order of bits";
    around.find(OTHER_SCALE).ifPresent(found -> doubts.add(scale.formatted(found.line())));
    if (mayBeExample()) {
      doubts.add("the figure may show one example, so check that every packet has these fields");
    }
    String partial =
        "the text before the figure says \"%s\", so check that the figure shows every part";
    leadIn().find(PARTIAL).ifPresent(found -> doubts.add(partial.formatted(found.match().group())));
    String row = "the text at line %d may make a row optional";
    around.find(OPTIONAL_ROW).ifPresent(found -> doubts.add(row.formatted(found.line())));
    if (figure.besideAnother()) {
      doubts.add("a second drawing stands beside this one, and is not read");
    }
    boolean broken =
        figure.lines().stream()
            .filter(figure::isBorder)
            .anyMatch(line -> line.text().matches(".*(- -|\\.\\.|//|[-=] [-=+]|[-=]$).*"));
    if (broken) {
      doubts.add("a border is broken or left open, so a part is optional or has no fixed length");
    }
    for (int i = figure.end(); i < Math.min(text.size(), figure.end() + 2); i++) {
      Line below = text.line(i);
      boolean touches = i == figure.end() && !below.startsPage() && !below.text().isBlank();
      if (below.text().matches(" *([.:]{1,}[ .:]*|etc\\.?.*|[+|].*)")
          || (touches && !CAPTION.matcher(below.text()).matches())) {
        doubts.add(
            "line " + below.number() + " may go on with the figure or label it, and is not read");
        break;
      }
    }
    Line last = figure.lines().get(figure.lines().size() - 1);
    if (!figure.isBorder(last)) {
      doubts.add("the figure has no bottom border, so more may follow");
    }
    return doubts;
  }
}
