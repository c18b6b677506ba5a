package dev.rtpgen.schema.figures;

import dev.rtpgen.dsl.syntax.Limits;
import dev.rtpgen.schema.figures.Prose.Paragraph;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Drafts the {@code payload} of a registration. A registration is prose, so only the names are
 * taken as read: each parameter's type is a guess that gets a TODO, and the body is never guessed.
 */
record PayloadWriter(DraftWriter out, Registration registration, Prose document) {
  private static final String NAME = "\"?[A-Za-z](?:[\\w.-]{0,60}[A-Za-z0-9])?\"?";
  private static final Pattern HEAD =
      Pattern.compile(
          "(?:[-o*] )?("
              + NAME
              + "(?:(?:, |,? and )"
              + NAME
              + "){0,12})(?: \\([^()]{0,40}\\))?(?::| --? |$)|(?:The )?(?=\")("
              + NAME
              + ") parameter");
  private static final Pattern NO_NAME =
      Pattern.compile("(?i)notes?|none|examples?|where|default|values?|syntax");

  /** These are signalled by lines of their own, and not in a=fmtp (RFC 4855, section 3). */
  private static final Set<String> NOT_IN_FMTP = Set.of("rate", "channels", "ptime", "maxptime");

  private static final Pattern FLAG =
      Pattern.compile("(?i)values (?:are|of) \"?[01]\"? (?:and|or) \"?[01]\"?[.,]? ");
  private static final Pattern NOT_A_NUMBER =
      Pattern.compile(
          "(?i)\\blist\\b|separated|base ?(16|64)|hexadecimal|string|floating|decimal point");
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?i)\\binteger\\b|decimal (number|value|representation)|number of|in (Hz|hertz|milliseconds)\\b");
  private static final Pattern RANGE =
      Pattern.compile("(?:between|range of) (\\d{1,10}) (?:and|to) (\\d{1,10})\\b(?![.,]\\d|\\^)");
  private static final Pattern RATE =
      Pattern.compile(
          "(?i)(?:clock rate|clock frequency)[^.]{0,50}? (?:MUST|SHALL) be (?:set to )?([1-9]\\d{0,5}) ?(kHz)?(?:\\.(?!\\d)| ?Hz\\.|,? and the)|\\b([1-9]\\d{0,5})[ -]?(kHz|Hz) clock(?: rate)? (?:MUST|SHALL) be used");

  /** A parameter, and all that the registration says about it. */
  private record Entry(String key, int line, boolean required, StringBuilder text) {}

  void write() {
    int line = registration.line();
    out.append("\n// From the media type registration at line " + line + ".\n");
    out.todo(
        line, "compare the parameters with the registration; add its rules and answer policies");
    List<String> kinds =
        registration.kinds().isEmpty() ? List.of("application") : registration.kinds();
    if (registration.kinds().isEmpty()) {
      out.todo(line, "the media type was not found; replace \"application\"");
    }
    out.spec(registration.section());
    String subtype = registration.subtype();
    List<String> types = kinds.stream().map(kind -> "\"" + kind + "/" + subtype + "\"").toList();
    out.append("payload " + out.typeName(subtype) + " " + String.join(", ", types) + " {\n");
    rate();
    Map<String, Entry> entries = new LinkedHashMap<>();
    collect(registration.required(), true, entries);
    collect(registration.optional(), false, entries);
    entries.keySet().removeAll(NOT_IN_FMTP);
    if (!entries.isEmpty()) {
      fmtp(entries.values().stream().limit(Limits.TEXT_PARTS).toList());
    }
    out.todo(line, "name the struct that is the whole payload, as in: body MyPayload;");
    out.append("}\n");
  }

  private void rate() {
    Prose.Found found = document.find(RATE).orElse(null);
    if (found == null) {
      out.todo(
          registration.line(),
          "give the clock rates and channel counts, as in: rate 8000; channels 1;");
      return;
    }
    int number = found.match().group(1) != null ? 1 : 3;
    int unit = "kHz".equalsIgnoreCase(found.match().group(number + 1)) ? 1000 : 1;
    out.todo(
        found.line(), "check that the clock rate at line " + found.line() + " is this format's");
    out.append("rate " + Integer.parseInt(found.match().group(number)) * unit + ";\n");
  }

  /** The paragraphs that start with names and are indented least begin the entries. */
  private static void collect(Prose list, boolean required, Map<String, Entry> entries) {
    int least =
        list.paragraphs().stream()
            .filter(paragraph -> paragraph.indent() >= 0 && !keys(paragraph).isEmpty())
            .mapToInt(Paragraph::indent)
            .min()
            .orElse(0);
    StringBuilder text = new StringBuilder();
    for (Paragraph paragraph : list.paragraphs()) {
      List<String> keys = paragraph.indent() <= least + 1 ? keys(paragraph) : List.of();
      text = keys.isEmpty() ? text : new StringBuilder();
      for (String key : keys) {
        // What is said of several at once cannot be told apart.
        Entry entry =
            new Entry(
                key, paragraph.line(), required, keys.size() == 1 ? text : new StringBuilder());
        entries.merge(
            key.toLowerCase(Locale.ROOT), entry, (old, again) -> old.text.isEmpty() ? again : old);
      }
      text.append(paragraph.text()).append(' ');
    }
  }

  private static List<String> keys(Paragraph paragraph) {
    Matcher head = HEAD.matcher(paragraph.text());
    if (!head.lookingAt()) {
      return List.of();
    }
    String names = Objects.requireNonNullElse(head.group(1), head.group(2)).replace("\"", "");
    return Stream.of(names.split(",? and |, ", -1))
        .filter(name -> !NO_NAME.matcher(name).matches())
        .toList();
  }

  private void fmtp(List<Entry> entries) {
    Pattern bare =
        Pattern.compile(
            "(?i)a=rtpmap: ?(\\d+) "
                + Pattern.quote(registration.subtype())
                + "/\\S+ a=fmtp: ?\\1 \\d[^= ]*( |$)");
    out.append(
        entries.size() == 1 && document.find(bare).isPresent() ? "fmtp keyless {\n" : "fmtp {\n");
    Names names = new Names();
    for (Entry entry : entries) {
      String words = entry.key.replaceAll("(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", " ");
      String name = names.field(words.equalsIgnoreCase("unknown") ? "unknown value" : words);
      String quoted = "\"" + entry.key + "\"";
      String label =
          name.equals(entry.key)
              ? name
              : name.equals(entry.key.replaceAll("\\W", "_")) ? quoted : name + " " + quoted;
      String also = entry.required ? "that it is required" : "give any default";
      out.todo(
          entry.line,
          "check the type of %s, and %s (line %d)".formatted(entry.key, also, entry.line));
      out.append(
          label + ": " + type(entry.text.toString()) + (entry.required ? ";\n" : " optional;\n"));
    }
    out.append("}\n");
  }

  /** Text accepts every value, so it stands in where the words point to nothing else. */
  private static String type(String description) {
    if (FLAG.matcher(description).find()) {
      return "int in 0..1";
    }
    Matcher range = RANGE.matcher(description);
    boolean bounded =
        range.find() && Long.parseLong(range.group(1)) < Long.parseLong(range.group(2));
    if (NOT_A_NUMBER.matcher(description).find()
        || !(bounded || NUMBER.matcher(description).find())) {
      return "text";
    }
    return bounded
        ? "int in " + Long.parseLong(range.group(1)) + ".." + Long.parseLong(range.group(2))
        : "int";
  }
}
