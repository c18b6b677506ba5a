package dev.rtpgen.generator.jvm;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A class file holds a string in 65,535 bytes, and javac makes one string of all the literals in a
 * concatenation. So where a statement has too much text, it is put together at run time.
 */
final class LongStrings {
  /** Characters that fit even at three bytes each. */
  private static final int PIECE = 16_000;

  private LongStrings() {}

  /** The new source, if anything had to change. */
  static Optional<String> split(JavaTokens tokens) {
    Edits edits = new Edits();
    boolean changed = false;
    List<Integer> literals = new ArrayList<>();
    int length = 0;
    for (int i = 0; i < tokens.count(); i++) {
      if (tokens.isString(i)) {
        literals.add(i);
        length += tokens.end(i) - tokens.start(i);
      } else if (tokens.is(i, ";")) {
        if (length > PIECE) {
          rewrite(tokens, literals, edits);
          changed = true;
        }
        literals.clear();
        length = 0;
      }
    }
    return changed ? Optional.of(edits.applyTo(tokens.source)) : Optional.empty();
  }

  private static void rewrite(JavaTokens tokens, List<Integer> literals, Edits edits) {
    int last = -1;
    for (int first : literals) {
      if (first <= last) {
        continue;
      }
      // A text with line breaks comes as one literal for each line.
      StringBuilder text = new StringBuilder(content(tokens, first));
      for (last = first; tokens.is(last + 1, "+") && tokens.isString(last + 2); last += 2) {
        text.append(content(tokens, last + 2));
      }
      if (text.length() > PIECE || tokens.is(first - 1, "+") || tokens.is(last + 1, "+")) {
        edits.replace(tokens.start(first), tokens.end(last), inPieces(text));
      } else {
        edits.replace(tokens.start(first), tokens.end(last), "\"" + text + "\"");
      }
    }
  }

  private static String content(JavaTokens tokens, int literal) {
    return tokens.source.substring(tokens.start(literal) + 1, tokens.end(literal) - 1);
  }

  private static String inPieces(CharSequence escaped) {
    StringBuilder code = new StringBuilder("\"\".concat(\"");
    int pieceStart = 0;
    for (int at = 0; at < escaped.length(); ) {
      if (at - pieceStart >= PIECE) {
        code.append("\")\n        .concat(\"");
        pieceStart = at;
      }
      int length = escaped.charAt(at) != '\\' ? 1 : escaped.charAt(at + 1) == 'u' ? 6 : 2;
      code.append(escaped, at, at + length);
      at += length;
    }
    return code.append("\")").toString();
  }
}
