package dev.rtpgen.dsl.check;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names of the built-in types. */
public final class Primitive {
  /** Those that do not hold a width. */
  public static final List<String> WORDS =
      List.of("bool", "bits", "bytes", "text", "trailer", "uint", "sint", "ue", "se");

  private static final Pattern INTEGER = Pattern.compile("([ui])(0|[1-9][0-9]{0,5})(le)?");
  private static final Pattern NEARLY_INTEGER =
      Pattern.compile("(uint|int|[uisUI])([1-9][0-9]?)[a-zA-Z_]{0,2}");
  private static final Map<String, String> FOREIGN =
      Map.of(
          "int", "i32", "long", "i64", "short", "i16", "byte", "u8", "boolean", "bool", "bit",
          "bool", "string", "text[n]", "String", "text[n]");

  private Primitive() {}

  /** A name such as {@code u16le}, taken apart. The width is not checked. */
  public record IntegerName(int bits, boolean signed, boolean little) {}

  public static Optional<IntegerName> integer(String name) {
    Matcher parts = INTEGER.matcher(name);
    return parts.matches()
        ? Optional.of(
            new IntegerName(
                Integer.parseInt(parts.group(2)),
                parts.group(1).equals("i"),
                parts.group(3) != null))
        : Optional.empty();
  }

  public static boolean is(String name) {
    return WORDS.contains(name) || integer(name).isPresent();
  }

  public static boolean looksLikeOne(String name) {
    return meantBy(name).isPresent();
  }

  /** A fix for a name from another language, or one that is nearly an integer's. */
  static Optional<String> meantBy(String name) {
    Matcher parts = NEARLY_INTEGER.matcher(name);
    String meant = FOREIGN.get(name);
    if (parts.matches() && Integer.parseInt(parts.group(2)) <= Long.SIZE) {
      meant = (Character.toLowerCase(name.charAt(0)) == 'u' ? "u" : "i") + parts.group(2);
    }
    return Optional.ofNullable(meant).map(type -> "did you mean " + type + "?");
  }
}
