package dev.rtpgen.schema.format;

import dev.rtpgen.dsl.syntax.RtpdlLexer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Token;

/** A file's tokens and comments, with what layout needs to know of their neighbours. */
final class Tokens {
  /** Words that an expression follows, so that a bracket after them is no call or index. */
  private static final Set<String> PREFIX_WORDS =
      Set.of("if", "in", "require", "within", "until", "unavailable", "default", "else", "lasts");

  private static final Set<String> FRAME_WORDS =
      Set.of("at", "by", "column", "covers", "picture", "row", "step", "time");

  private static final Set<String> TIGHT_BEFORE = Set.of(",", ";", ")", "]", ".", "..");
  private static final Set<String> TIGHT_AFTER = Set.of("(", "[", ".", "..", "@", "!");

  private final List<String> texts = new ArrayList<>();
  private final List<Integer> breaks = new ArrayList<>();
  private final Map<Integer, Integer> closers = new HashMap<>();
  private final Set<Integer> choiceColons = new HashSet<>();

  Tokens(String source) {
    RtpdlLexer lexer = new RtpdlLexer(CharStreams.fromString(source.replaceAll("\r\n?", "\n")));
    lexer.removeErrorListeners();
    int line = 1;
    for (Token token : lexer.getAllTokens()) {
      String text = token.getText();
      texts.add(text.startsWith("//") ? text.stripTrailing() : text);
      breaks.add(token.getLine() - line);
      line = token.getLine() + (int) text.chars().filter(c -> c == '\n').count();
    }
    pairUp();
  }

  private void pairUp() {
    Deque<Integer> open = new ArrayDeque<>();
    for (int i = 0; i < size(); i++) {
      if (opens(i) || is(i, "?")) {
        open.push(i);
      } else if (is(i, ":") && !open.isEmpty() && is(open.element(), "?")) {
        open.pop();
        choiceColons.add(i);
      } else if (closes(i)) {
        while (!open.isEmpty() && is(open.element(), "?")) {
          open.pop();
        }
        if (!open.isEmpty()) {
          closers.put(open.pop(), i);
        }
      }
    }
  }

  List<String> texts() {
    return texts;
  }

  int size() {
    return texts.size();
  }

  /** Empty beyond either end. */
  String text(int i) {
    return i >= 0 && i < size() ? texts.get(i) : "";
  }

  boolean is(int i, String text) {
    return text(i).equals(text);
  }

  /** The line ends between a token and the one before it. */
  int breaksBefore(int i) {
    return breaks.get(i);
  }

  boolean isComment(int i) {
    return isLineComment(i) || text(i).startsWith("/*");
  }

  boolean isLineComment(int i) {
    return text(i).startsWith("//");
  }

  boolean opens(int i) {
    return is(i, "(") || is(i, "[") || is(i, "{");
  }

  boolean closes(int i) {
    return is(i, ")") || is(i, "]") || is(i, "}");
  }

  /** The bracket that closes the one here; for any other token, itself. */
  int closer(int i) {
    return closers.getOrDefault(i, i);
  }

  /** Whether a space parts a token from the one before it on the same line. */
  boolean spaceBefore(int i) {
    if (isComment(i) || isComment(i - 1)) {
      return !TIGHT_BEFORE.contains(text(i));
    } else if (TIGHT_BEFORE.contains(text(i)) || TIGHT_AFTER.contains(text(i - 1))) {
      return false;
    } else if (is(i, ":")) {
      return choiceColons.contains(i);
    } else if (is(i, "[") && (text(i + 1).startsWith("\"") || is(i + 2, ":"))) {
      // An optional part of a pattern, and no index.
      return true;
    } else if (is(i, "(") && FRAME_WORDS.contains(text(i - 1))) {
      // No function has one of these names, though a field may.
      return true;
    } else if (is(i, "(") || is(i, "[")) {
      return !endsOperand(i - 1) && !isSign(i - 1);
    }
    return !isSign(i - 1) && !(is(i - 1, "{") && is(i, "}"));
  }

  private boolean isSign(int i) {
    return is(i, "-") && !endsOperand(i - 1);
  }

  private boolean endsOperand(int i) {
    boolean word = text(i).matches("\\w+") && (!PREFIX_WORDS.contains(text(i)) || is(i - 1, "."));
    return word || is(i, ")") || is(i, "]");
  }
}
