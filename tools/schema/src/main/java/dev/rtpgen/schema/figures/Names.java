package dev.rtpgen.schema.figures;

import dev.rtpgen.dsl.syntax.Limits;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Turns labels and captions into identifiers. An instance hands out each only once. */
final class Names {
  static final List<String> NUMBERS =
      List.of("zero", "one", "two", "three", "four", "five", "six", "seven", "eight");

  private static final Pattern WORD = Pattern.compile("[A-Za-z0-9]+");
  private static final Pattern REMARK = Pattern.compile("\\(([^()]*)\\)");
  private static final Pattern RESERVED =
      Pattern.compile(
          "reserved( bits?)?|re?se?r?ve?d?|res|r( r)+|rfu|mbz|unused|spare( bits?)?|must be zero");
  private static final Set<String> NOT_FIELD_NAMES =
      Set.of("true", "false", "null", "this", "size");
  private static final Set<String> FILLER =
      Set.of("a", "an", "the", "of", "for", "in", "and", "with", "format", "structure", "syntax");
  private static final Set<String> VAGUE =
      Set.of(
          "report", "block", "metric", "metrics", "packet", "definition", "fields", "rtcp", "xr");
  private static final int MOST_TYPE_WORDS = 6;

  /** Leaves room for a number within the language's limit. */
  private static final int LONGEST = Limits.NAME_LENGTH - 10;

  private final Set<String> taken = new HashSet<>();

  static List<String> words(String text) {
    return WORD.matcher(text.toLowerCase(Locale.ROOT).replace("'s ", " "))
        .results()
        .map(MatchResult::group)
        .toList();
  }

  static String withoutRemarks(String text) {
    return REMARK.matcher(text).replaceAll(" ").strip();
  }

  /** "Block Type (BT)" may be called "Block Type" or "BT". */
  static List<List<String>> spellings(String name) {
    List<List<String>> spellings = new ArrayList<>(List.of(words(withoutRemarks(name))));
    REMARK.matcher(name).results().forEach(remark -> spellings.add(words(remark.group(1))));
    return spellings;
  }

  static boolean isReserved(String label) {
    return RESERVED.matcher(String.join(" ", words(withoutRemarks(label)))).matches();
  }

  /** Whether a caption or heading says which format it is about. */
  static boolean isTelling(String title) {
    return words(withoutRemarks(title)).stream()
        .anyMatch(word -> !FILLER.contains(word) && !VAGUE.contains(word));
  }

  String field(String label) {
    List<String> words = words(withoutRemarks(label));
    boolean needsRemarks = words.isEmpty() || taken.contains(String.join("", words));
    String name = String.join("_", needsRemarks ? words(label) : words);
    if (name.isEmpty()) {
      return unique("unnamed", "_");
    }
    boolean usable = Character.isLetter(name.charAt(0)) && !NOT_FIELD_NAMES.contains(name);
    return unique(usable ? name : "field_" + name, "_");
  }

  String type(String title) {
    String name =
        words(withoutRemarks(title)).stream()
            .filter(word -> !FILLER.contains(word))
            .limit(MOST_TYPE_WORDS)
            .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
            .collect(Collectors.joining());
    // These endings belong to the classes that are generated beside a struct's record.
    String safe = name.matches(".*(View|Writer|Validator|Codec)") ? name + "Layout" : name;
    return unique(safe.matches("[A-Z].*") ? safe : "Figure" + safe, "");
  }

  /** Names that differ only in case or underscores would be one name in Java. */
  private String unique(String wanted, String separator) {
    String name = wanted.substring(0, Math.min(wanted.length(), LONGEST));
    String candidate = name;
    for (int n = 2; !taken.add(candidate.replace("_", "").toLowerCase(Locale.ROOT)); n++) {
      candidate = name + separator + n;
    }
    return candidate;
  }

  /** The bits in a width such as "12 bits" or "two octets". */
  static int bits(String count, String unit) {
    int named = NUMBERS.indexOf(count.toLowerCase(Locale.ROOT));
    return (named < 0 ? Integer.parseInt(count) : named) * (unit.equalsIgnoreCase("bit") ? 1 : 8);
  }
}
