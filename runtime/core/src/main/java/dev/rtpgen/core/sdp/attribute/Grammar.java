package dev.rtpgen.core.sdp.attribute;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The pattern of an attribute's value, and the words that tell a user what it expects. */
record Grammar(Pattern pattern, String expected) {
  /** Letter case is ignored, and a space in the pattern stands for any white space. */
  Grammar(String regex, String expected) {
    this(Pattern.compile(regex.replace(" ", "\\s++"), Pattern.CASE_INSENSITIVE), expected);
  }

  Matcher match(String value) {
    Matcher matcher = pattern.matcher(value.strip());
    require(matcher.matches(), "expected " + expected);
    return matcher;
  }

  static List<String> words(String text) {
    return text.isBlank() ? List.of() : List.of(text.strip().split("\\s+"));
  }

  static void require(boolean holds, String rule) {
    if (!holds) {
      throw new IllegalArgumentException(rule);
    }
  }
}
