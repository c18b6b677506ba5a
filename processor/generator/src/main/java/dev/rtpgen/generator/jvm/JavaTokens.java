package dev.rtpgen.generator.jvm;

import java.util.Arrays;

/** The words, strings and punctuation of a generated source, which has no char literals. */
final class JavaTokens {
  final String source;
  private int[] bounds = new int[1024];
  private int count;

  JavaTokens(String source) {
    this.source = source;
    int at = 0;
    while (at < source.length()) {
      if (Character.isWhitespace(source.charAt(at))) {
        at++;
      } else if (source.startsWith("//", at)) {
        at = source.indexOf('\n', at);
      } else if (source.startsWith("/*", at)) {
        at = source.indexOf("*/", at + 2) + 2;
      } else {
        at = add(at, endOfToken(at));
      }
    }
  }

  private int endOfToken(int start) {
    int at = start + 1;
    if (source.charAt(start) == '"') {
      while (source.charAt(at) != '"') {
        at += source.charAt(at) == '\\' ? 2 : 1;
      }
      return at + 1;
    }
    if (Character.isJavaIdentifierPart(source.charAt(start))) {
      while (Character.isJavaIdentifierPart(source.charAt(at))) {
        at++;
      }
    }
    return at;
  }

  private int add(int start, int end) {
    if (2 * count == bounds.length) {
      bounds = Arrays.copyOf(bounds, 2 * bounds.length);
    }
    bounds[2 * count] = start;
    bounds[2 * count + 1] = end;
    count++;
    return end;
  }

  int count() {
    return count;
  }

  int start(int token) {
    return bounds[2 * token];
  }

  int end(int token) {
    return bounds[2 * token + 1];
  }

  String text(int token) {
    return source.substring(start(token), end(token));
  }

  /** The source from one token up to, but without, another. */
  String text(int from, int to) {
    return from == to ? "" : source.substring(start(from), end(to - 1));
  }

  boolean is(int token, String text) {
    return token < count
        && end(token) - start(token) == text.length()
        && source.startsWith(text, start(token));
  }

  boolean isName(int token) {
    return Character.isJavaIdentifierStart(source.charAt(start(token)));
  }

  boolean isNumber(int token) {
    return Character.isDigit(source.charAt(start(token)));
  }

  boolean isString(int token) {
    return token < count && source.charAt(start(token)) == '"';
  }

  /** The token after this one, or after its partner if it opens a bracket. */
  int skip(int token) {
    int depth = 0;
    int at = token;
    do {
      switch (source.charAt(start(at++))) {
        case '(', '[', '{' -> depth++;
        case ')', ']', '}' -> depth--;
        default -> {}
      }
    } while (depth > 0);
    return at;
  }

  /** The first such token of a range that is outside all its brackets, or the range's end. */
  int find(String text, int from, int to) {
    int at = from;
    while (at < to && !is(at, text)) {
      at = skip(at);
    }
    return Math.min(at, to);
  }

  /** The spaces before a token that starts its line. */
  String indentOf(int token) {
    return source.substring(source.lastIndexOf('\n', start(token)) + 1, start(token));
  }
}
