package dev.rtpgen.schema.figures;

import dev.rtpgen.schema.figures.Prose.Found;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Decides which fields can be trusted, and gives every other one a doubt. A width is trusted only
 * if the text states it, or if the field is a plain box under a bit ruler that is named like a
 * number. Whatever the width, the text around the figure is searched for conditions on the field.
 */
record FieldReview(Figure figure, Prose prose, boolean littleEndianDocument) {
  /** Words of letters and digits, with perhaps an abbreviation in parentheses. */
  private static final Pattern PLAIN_LABEL =
      Pattern.compile("(?:[\\p{L}][\\w'/. -]*)(?:\\([A-Z][\\w-]*\\)[\\w -]*)?");

  private static final Pattern NUMBER_WORD =
      Pattern.compile(
          "ssrc|timestamp|stamp|ts|number|num|no|seq|sn|length|len|size|count|offset|id|identifier|type|pt|index|duration|version|flags?|level|code|checksum|crc|port|mask|base|delay|jitter|rate|time|width|height");
  private static final Pattern CONTAINER_WORD =
      Pattern.compile(
          "(data|payload|header|hdr|frame|unit|block|packet|byte|octet|bit|sample|list|table|entry|entrie|chunk|item|element|option|extension|content|value|name|text|string|descriptor|structure|info|information|pad|padding|field|parameter|tag|key|address)s?");
  private static final Pattern CONDITION_WORD =
      Pattern.compile(
          "optional|opt|conditional|cond|if|only|when|present|times|repeated|variable|var|more|padding|pad");

  private static final String CONDITIONAL =
      "(?:present|absent|omitted|optional|included|repeated|left out|variable[ -](?:length|size)|of variable|exists? only|only exists?|appears? only|only appears?)";
  private static final Pattern OWN_CONDITION =
      Pattern.compile(
          "(?i)\\b(?:(?:(?:if|when)(?: not)?|only|(?:it|this|field|octet|byte|word)(?: \\w+)?(?: not)? (?:is|be)(?: \\w+)?) (?:present|absent|omitted|included)|^[^.]{0,40}\\bpresent (?:only |if|when)|optional(?:ly)?|conditional(?:ly)?|variable[ -](?:length|size|number)|repeated|one or more|\\d+ or \\d+ (?:bit|octet|byte)s)\\b");
  private static final Pattern SIGNED =
      Pattern.compile(
          "(?i)\\b(signed|two's[ -]complement|twos[ -]complement|2's complement|(be|is|are) negative|floating[ -]point|(from|between|range) -\\d+|S\\d+:\\d+)\\b");
  private static final Pattern SAYS_RESERVED =
      Pattern.compile(
          "(?i)^[^.]{0,40}?(?<!values? |\\d |values? is |\\d is )\\b(reserved|unused|padding bits?\\b).*");
  private static final Pattern SET_TO_ZERO =
      Pattern.compile("(?i)(must|shall) (be|set)[^.]{0,20}\\b(zero|0)\\b");
  private static final Pattern ALWAYS_ZERO =
      Pattern.compile(
          "(?i)^(?:(?!\\b(?:if|when|unless|for)\\b)[^.]){0,60}(must|shall|required to) be (set to )?(zero|0)\\.");
  private static final Pattern SET_TO_OTHER =
      Pattern.compile(
          "(?i)(set to|equal to|must be|shall be|bits are) (all )?[\"']?(ones?|0*[1-9]\\d*|0x\\w+)\\b");
  private static final Pattern MORE_FOLLOWS =
      Pattern.compile(
          "(?i)\\b(followed by|follows? (this|immediately)|immediately (follow|after)|is attached|appended|(header|descriptor) ends)");
  private static final String WIDTH =
      "\\b(\\d{1,3}|" + String.join("|", Names.NUMBERS) + ")[ -](bit|octet|byte)s?\\b";
  private static final Pattern FIRST_WIDTH = Pattern.compile("(?i)^[\\d. ]*[^.]{0,60}?" + WIDTH);
  private static final String NAMESAKE =
      "another box has this name, so they may be one value or a list";

  void apply(List<DraftField> fields) {
    checkEach(fields);
    figure.notes().forEach((line, note) -> readNote(fields, line, note));
  }

  private void checkEach(List<DraftField> fields) {
    for (DraftField field : fields) {
      checkEach(field.group);
      if (field.isFixed()) {
        readWidthFromSentence(field);
        readReserved(field);
        if (!field.isReserved()
            && !field.label.isEmpty()
            && fields.stream().filter(other -> other.label.equals(field.label)).count() > 1) {
          field.doubts.add(NAMESAKE);
        } else if (!field.widthStated
            && field.doubts.stream().noneMatch(doubt -> doubt.startsWith("check the width"))) {
          whyWidthIsUnsure(field, fields)
              .ifPresent(why -> field.doubts.add("check the width: " + why));
        }
        checkPresence(field);
        checkValue(field);
      }
    }
  }

  /** A label as a sentence would have it. A short one must match in case too. */
  private static String mention(DraftField field) {
    return Stream.of(field.label, field.title())
        .map(Names::withoutRemarks)
        .filter(name -> !name.isEmpty())
        .distinct()
        .map(
            name ->
                (name.length() > 3 ? "(?i:" : "(?:")
                    + Stream.of(name.split("[ _-]+", -1))
                        .map(Pattern::quote)
                        .collect(Collectors.joining("[ _-]?"))
                    + ")")
        .reduce((one, other) -> one + "|" + other)
        .map(names -> "(?<![\\w-])(?:" + names + ")(?![\\w-])")
        .orElse("(?!)");
  }

  /**
   * The paragraphs that may name a field: a cheap test that spares the patterns most of the text.
   */
  private Prose about(DraftField field) {
    List<String> starts =
        Stream.of(field.label, field.title())
            .flatMap(name -> Names.words(Names.withoutRemarks(name)).stream().limit(1))
            .toList();
    return new Prose(
        prose.paragraphs().stream()
            .filter(p -> starts.stream().anyMatch(p.text().toLowerCase(Locale.ROOT)::contains))
            .toList());
  }

  /** Such as "the length is a two octet field", or "the 16-bit length field". */
  private void readWidthFromSentence(DraftField field) {
    Pattern sentence =
        Pattern.compile(
            "%1$s\"?(?: field)? is (?:an? )?%2$s|%2$s \"?%1$s\"? field"
                .formatted(mention(field), WIDTH));
    Found found = field.widthStated ? null : about(field).find(sentence).orElse(null);
    if (found == null) {
      compareOwnParagraph(field);
      return;
    }
    int count = found.match().group(1) == null ? 3 : 1;
    int bits = Names.bits(found.match().group(count), found.match().group(count + 1));
    field.widthStated = true;
    if (bits != field.bits) {
      boolean followText =
          !figure.hasRuler() && bits > 0 && field.constant == null && !field.countsWords;
      field.doubts.add(
          "it has %d bits in the figure, but %d in the text at line %d; the draft follows the %s"
              .formatted(field.bits, bits, found.line(), followText ? "text" : "figure"));
      field.bits = followText ? bits : field.bits;
    }
  }

  /** A width in the first words about a field, such as "Count: This seven-bit field". */
  private void compareOwnParagraph(DraftField field) {
    Optional<Found> other =
        prose
            .headedBy(mention(field))
            .opening()
            .find(FIRST_WIDTH)
            .filter(
                found ->
                    !field.widthStated
                        && Names.bits(found.match().group(1), found.match().group(2))
                            != field.bits);
    doubt(field, other, "may give this field another width than " + field.bits);
  }

  private static void doubt(DraftField field, Optional<Found> text, String reason) {
    text.ifPresent(found -> field.doubts.add("the text at line " + found.line() + " " + reason));
  }

  /** A label such as "R" is known to be reserved only from its paragraph. */
  private void readReserved(DraftField field) {
    Optional<Found> own = prose.headedBy(mention(field)).opening().find(SAYS_RESERVED);
    if (own.isPresent() && !field.isReserved() && field.constant == null) {
      String words = own.orElseThrow().match().group();
      field.saidReserved =
          field.label.length() <= 2
              && SET_TO_ZERO.matcher(words).find()
              && !SET_TO_OTHER.matcher(words).find();
      doubt(
          field,
          own.filter(found -> !field.saidReserved),
          "may make these bits reserved or constant");
    }
  }

  private Optional<String> whyWidthIsUnsure(DraftField field, List<DraftField> fields) {
    List<String> words =
        Names.words(Names.withoutRemarks(field.label).replaceAll("(?<=[a-z])(?=[A-Z])", " "));
    int nounEnd = words.indexOf("of") > 0 ? words.indexOf("of") : words.size();
    String noun = words.isEmpty() ? "" : words.get(nounEnd - 1);
    boolean reserved = field.isReserved();
    boolean number = reserved || field.constant != null || NUMBER_WORD.matcher(noun).matches();
    boolean last = field.equals(fields.get(fields.size() - 1));
    String why = null;
    if (!figure.hasRuler()) {
      why = "the figure has no bit ruler, so it may not be to scale";
    } else if (!field.plainBox) {
      why = "it is not one closed box with a label on one line";
    } else if (!reserved
        && (!PLAIN_LABEL.matcher(field.label).matches()
            || field.label.matches("\\w( \\w)+|.*\\.\\..*"))) {
      why = "the label may stand for several fields, or for a part of one";
    } else if (!reserved && CONTAINER_WORD.matcher(noun).matches()) {
      why = "it is named like something that has its own layout or length";
    } else if (!number && field.bits >= Byte.SIZE && (last || field.fillsRow)) {
      why = "the box reaches the figure's edge, as a part of any length would";
    } else if (!reserved
        && field.bits > 1
        && fields.stream().filter(other -> stem(other).equals(stem(field))).count() > 1) {
      why = NAMESAKE;
    }
    return Optional.ofNullable(why);
  }

  /** "Size0" and "Size1" are pieces of one value or items of a list. */
  private static String stem(DraftField field) {
    return String.join("", Names.words(field.label.replaceAll("\\d+|\\b[nNmMkK]$", " ")));
  }

  private void checkPresence(DraftField field) {
    String remarks = field.label.replace(Names.withoutRemarks(field.label), "");
    if (Names.words(field.label).stream().anyMatch(word -> CONDITION_WORD.matcher(word).matches())
        || (remarks.matches(".*\\([a-z*?]{1,3}\\).*")
            && !field.title().contains(remarks.strip()))) {
      field.doubts.add(
          "the label says \"%s\"; say when the field is present, and how long it is"
              .formatted(field.label));
      return;
    }
    String name = mention(field);
    Pattern said =
        Pattern.compile(
            name
                + ",?(?: (?!(?:of|in|for|that|which|to|by|indicates?)\\b)[^ .;]+){0,6}? (?:is|are|be) (?:\\w+ ){0,2}(?i:"
                + CONDITIONAL
                + ")\\b"
                + "|"
                + name
                + "[^.]{0,80}\\b(?:is extended|(?:\\w+ (?:to|or) \\w+) (?:octets|bytes))\\b|\\bone "
                + name
                + "(?: field)? (?:for each|per)\\b"
                + "|(?i:presence of|absence of|optional(?:ly)?|conditional|one or more|zero or more|list of)(?: [^ .;]+){0,2} "
                + name);
    Prose own = prose.headedBy(name);
    doubt(
        field,
        own.opening().find(MORE_FOLLOWS),
        "speaks of what follows, which the figure may not show");
    // What a flag's own paragraph calls present or absent is some other field.
    Optional<Found> condition =
        about(field).find(said).or(() -> own.find(OWN_CONDITION).filter(any -> field.bits > 1));
    doubt(field, condition, "may make this field optional, repeated or variable");
  }

  private void checkValue(DraftField field) {
    String name = mention(field);
    Prose own =
        prose.headedBy(Names.isReserved(field.label) ? "(?:" + name + "|(?i:reserved))" : name);
    if (field.isReserved()) {
      if (field.label.equalsIgnoreCase("res")
          && own.find(Pattern.compile("(?i)reserved|unused|(be|to) (zero|0)\\b")).isEmpty()) {
        field.doubts.add("check that \"" + field.label + "\" means reserved");
      }
      doubt(field, own.find(SET_TO_OTHER), "may give these bits another value than 0");
      return;
    }
    if (field.constant != null && field.description == null) {
      Pattern fixed =
          Pattern.compile(
              "(?:constant|always|(?:MUST|SHALL) be(?: set to| equal to)?) "
                  + field.constant
                  + "\\b");
      if (own.find(fixed).isEmpty()
          && about(field).find(Pattern.compile(name + "[^.]{0,40}" + fixed)).isEmpty()) {
        field.doubts.add("only the figure gives this value; check that it never has another");
      }
    } else if (field.constant != null && field.statedValues().stream().distinct().count() != 1) {
      field.doubts.add("the text does not give just this value; check that it never has another");
    }
    if (field.constant == null) {
      doubt(field, own.opening().find(ALWAYS_ZERO), "may make this field a constant");
    }
    if (field.bits > 1) {
      Pattern sentence = Pattern.compile(name + "[^.]{0,60}" + SIGNED);
      doubt(
          field,
          own.find(SIGNED).or(() -> about(field).find(sentence)),
          "may make this field signed, or no integer");
    }
    if (field.bits > Byte.SIZE && littleEndianDocument) {
      field.doubts.add("check the byte order, since the document speaks of little-endian values");
    }
  }

  /** A note beside a row is never dropped. One that names earlier flags is the row's condition. */
  private static void readNote(List<DraftField> fields, int line, String note) {
    if (fields.isEmpty() || note.matches("(?i)\\(?(required|mandatory)\\)?|\\d+( ?- ?\\d+)?")) {
      return;
    }
    int rowLine =
        fields.stream()
            .mapToInt(f -> f.line)
            .filter(at -> at <= line)
            .max()
            .orElse(fields.get(0).line);
    List<DraftField> row = fields.stream().filter(field -> field.line == rowLine).toList();
    DraftField first = row.get(0);
    List<DraftField> flags = flagsNamedBy(note, fields.subList(0, fields.indexOf(first)));
    row.stream().filter(f -> f.isFixed() && !f.countsWords).forEach(f -> f.onlyIf.addAll(flags));
    first.doubts.add(
        "the figure notes \"%s\" beside this row; check when it is present, and how often"
            .formatted(note));
  }

  /** The flags of "I:" or "T/K:"; none unless each name is that of exactly one earlier flag. */
  private static List<DraftField> flagsNamedBy(String note, List<DraftField> earlier) {
    List<DraftField> flags = new ArrayList<>();
    for (String name :
        note.matches("[\\w/]+:.*") ? note.split(":", -1)[0].split("/", -1) : new String[0]) {
      List<DraftField> named = earlier.stream().filter(field -> field.label.equals(name)).toList();
      if (named.size() != 1 || !named.get(0).isFlag()) {
        return List.of();
      }
      flags.addAll(named);
    }
    return flags;
  }
}
