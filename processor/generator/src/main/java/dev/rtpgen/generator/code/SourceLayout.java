package dev.rtpgen.generator.code;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Lays out finished source as a person would: no line over 120 columns, a one-sentence Javadoc on
 * one line, and plain variables in a block. JavaPoet can do none of these.
 */
public final class SourceLayout {
  private static final int WIDTH = 120;
  private static final Pattern SHORT_JAVADOC =
      Pattern.compile("(?m)^( *)/\\*\\*\n *\\* (.*)\n *\\*/$");
  private static final Pattern GAP_BETWEEN_VARIABLES =
      Pattern.compile("(?m)^( *private .*;\n)\n(?= *private .*;$)");
  private static final Pattern COMMENT = Pattern.compile(" *(\\*|//) ");

  /**
   * Where a line can be broken, from best to worst. A break comes before all of these but the
   * comma.
   */
  private static final List<String> BREAKS =
      List.of(
          " extends ",
          " implements ",
          ", ",
          " ? ",
          " : ",
          " || ",
          " && ",
          " | ",
          " + ",
          " == ",
          " != ",
          " -> ",
          " = ",
          ").",
          " ");

  /** A break at an index of the line. In a string, it ends the literal and starts another. */
  private record Break(int index, int cost, boolean inString) {}

  private SourceLayout() {}

  public static String tidy(String source) {
    String text =
        SHORT_JAVADOC
            .matcher(source)
            .replaceAll(
                doc ->
                    Matcher.quoteReplacement(
                        doc.group(1).length() + doc.group(2).length() + "/**  */".length() <= WIDTH
                            ? doc.group(1) + "/** " + doc.group(2) + " */"
                            : doc.group()));
    StringBuilder result = new StringBuilder();
    for (String line : GAP_BETWEEN_VARIABLES.matcher(text).replaceAll("$1").lines().toList()) {
      Matcher comment = COMMENT.matcher(line);
      if (line.length() <= WIDTH) {
        result.append(line);
      } else if (comment.lookingAt()) {
        wrapComment(line, comment.group(), result);
      } else {
        wrapCode(line, result);
      }
      result.append('\n');
    }
    return result.toString();
  }

  private static void wrapComment(String line, String prefix, StringBuilder result) {
    int from = prefix.length();
    while (prefix.length() + line.length() - from > WIDTH) {
      int space = line.lastIndexOf(' ', from + WIDTH - prefix.length());
      space = space > from ? space : line.indexOf(' ', from + 1);
      if (space < 0) {
        break;
      }
      result.append(prefix).append(line, from, space).append('\n');
      from = space + 1;
    }
    result.append(prefix).append(line, from, line.length());
  }

  /** Fills each line up to its cheapest break, and of equal ones the last. */
  private static void wrapCode(String line, StringBuilder result) {
    int from = line.length() - line.stripLeading().length();
    String lead = line.substring(0, from);
    String continuation = lead + "    ";
    List<Break> breaks = breaks(line, from);
    for (int next = 0; next < breaks.size() && lead.length() + line.length() - from > WIDTH; ) {
      int best = next;
      for (int i = next;
          i < breaks.size() && lead.length() + breaks.get(i).index - from < WIDTH;
          i++) {
        best = breaks.get(i).cost <= breaks.get(best).cost ? i : best;
      }
      Break chosen = breaks.get(best);
      result.append(lead).append(line, from, chosen.index).append(chosen.inString ? "\"\n" : "\n");
      lead = continuation + (chosen.inString ? "+ \"" : "");
      from = chosen.index + (!chosen.inString && line.charAt(chosen.index) == ' ' ? 1 : 0);
      for (next = best + 1; next < breaks.size() && breaks.get(next).index <= from + 1; ) {
        next++;
      }
    }
    result.append(lead).append(line, from, line.length());
  }

  /** A break costs more inside more brackets, and most inside a string. */
  private static List<Break> breaks(String line, int from) {
    List<Break> breaks = new ArrayList<>();
    int depth = 0;
    for (int at = from; at < line.length(); at++) {
      char c = line.charAt(at);
      if (c == '"') {
        at = addStringBreaks(line, at, breaks);
        continue;
      }
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      int rank = 0;
      while (rank < BREAKS.size() && !line.startsWith(BREAKS.get(rank), at)) {
        rank++;
      }
      if (c == '(' && !line.startsWith("()", at)) {
        breaks.add(new Break(at + 1, 100 * depth + 250, false));
      } else if (rank < BREAKS.size()) {
        int lastResort = rank < BREAKS.indexOf(" -> ") ? 0 : rank < BREAKS.size() - 1 ? 200 : 5000;
        breaks.add(new Break(c == ' ' ? at : at + 1, 100 * depth + rank + lastResort, false));
      }
    }
    return breaks;
  }

  /** Returns the index of the closing quote. */
  private static int addStringBreaks(String line, int quote, List<Break> breaks) {
    int first = breaks.size();
    int at = quote + 1;
    while (line.charAt(at) != '"') {
      if (at > quote + 1) {
        breaks.add(new Break(at, line.charAt(at - 1) == ' ' ? 4000 : 6000, true));
      }
      at += line.charAt(at) != '\\' ? 1 : line.charAt(at + 1) == 'u' ? 6 : 2;
    }
    if (line.startsWith(".", at + 1)) {
      breaks.subList(first, breaks.size()).clear();
    }
    return at;
  }
}
