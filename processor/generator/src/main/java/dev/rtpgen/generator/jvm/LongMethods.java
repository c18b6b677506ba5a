package dev.rtpgen.generator.jvm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/**
 * Cuts a long method between statements. Each part ends by calling the next with the variables that
 * are still needed and returning its result, so an early {@code return} keeps its meaning.
 */
final class LongMethods {
  /** Tokens that stay well within the 8,000 bytes beyond which HotSpot compiles no method. */
  private static final int PART_TOKENS = 3_000;

  private static final Set<String> TYPES = Set.of("class", "interface", "enum", "record");
  private static final Set<String> BLOCKS = Set.of("if", "for", "while", "switch", "try");
  private static final Set<String> CONTINUATIONS = Set.of("else", "catch", "finally");
  private static final Set<String> MODIFIERS =
      Set.of("public", "protected", "private", "static", "final", "default");

  private final JavaTokens tokens;
  private final Edits edits = new Edits();
  private int parts = 1;

  LongMethods(JavaTokens tokens) {
    this.tokens = tokens;
  }

  String split() throws JvmLimits.Exceeded {
    members(0, tokens.count());
    return edits.applyTo(tokens.source);
  }

  /** Walks a file, or the inside of a class. */
  private void members(int from, int to) throws JvmLimits.Exceeded {
    List<Integer> blankFinals = new ArrayList<>();
    boolean constructorWasCut = false;
    for (int start = from; start < to; ) {
      int at = start;
      while (at < to && !tokens.is(at, ";") && !tokens.is(at, "=") && !tokens.is(at, "{")) {
        at = tokens.skip(at);
      }
      if (tokens.is(at, "{")) {
        if (isType(start, at)) {
          members(at + 1, tokens.skip(at) - 1);
        } else if (tokens.is(at - 1, ")")) {
          constructorWasCut |= method(start, at);
        }
        start = tokens.skip(at);
      } else {
        int end = tokens.find(";", at, to);
        requireFit(start, end);
        int modifier = tokens.find("final", start, at);
        if (at == end && modifier < at) {
          blankFinals.add(modifier);
        }
        start = end + 1;
      }
    }
    if (constructorWasCut) {
      // Only the constructor itself may assign a final field.
      blankFinals.forEach(word -> edits.replace(tokens.start(word), tokens.start(word + 1), ""));
    }
  }

  private boolean isType(int start, int brace) {
    for (int at = start; at < brace; at = tokens.skip(at)) {
      if (TYPES.contains(tokens.text(at)) && tokens.isName(at + 1)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether this was a constructor, and had to be cut. */
  private boolean method(int start, int brace) throws JvmLimits.Exceeded {
    int close = tokens.skip(brace) - 1;
    if (close - brace <= PART_TOKENS) {
      return false;
    }
    int name = tokens.find("(", start, brace) - 1;
    String result = resultType(start, name);
    String access = tokens.find("static", start, name) < name ? "private static " : "private ";
    String indent = tokens.indentOf(start);
    Map<String, String> variables = parameters(name + 2, brace - 1);
    Map<String, Integer> lastUses = new HashMap<>();
    for (int at = brace; at < close; at++) {
      lastUses.put(tokens.text(at), at);
    }
    int partStart = brace + 1;
    for (int at = partStart; at < close; ) {
      int end = endOfStatement(at, close);
      requireFit(at, end);
      if (end - partStart > PART_TOKENS && at > partStart) {
        partStart = at;
        int here = at;
        variables.keySet().removeIf(variable -> lastUses.getOrDefault(variable, 0) < here);
        // No name from a schema has a dollar sign.
        String part = (result.isEmpty() ? "construct" : tokens.text(name)) + "$" + ++parts;
        cut(at, indent, access, result.isEmpty() ? "void" : result, part, variables);
      }
      declare(at, end, variables);
      at = end;
    }
    return result.isEmpty();
  }

  private void cut(
      int before,
      String indent,
      String access,
      String result,
      String part,
      Map<String, String> variables) {
    StringJoiner parameters = new StringJoiner(", ");
    variables.forEach((name, type) -> parameters.add(type + " " + name));
    String call = part + "(" + String.join(", ", variables.keySet()) + ");\n";
    String header = access + result + " " + part + "(" + parameters + ") {\n";
    String text =
        (result.equals("void") ? call : "return " + call)
            + (indent + "}\n\n")
            + (indent + header)
            + (indent + "  ");
    edits.replace(tokens.start(before), tokens.start(before), text);
  }

  /** Empty for a constructor. */
  private String resultType(int start, int name) {
    int at = start;
    while (tokens.is(at, "@") || MODIFIERS.contains(tokens.text(at))) {
      at += tokens.is(at, "@") ? 2 : 1;
    }
    return tokens.text(at, name);
  }

  /** The types of parameters by their names. No long method has a type with a comma. */
  private Map<String, String> parameters(int from, int to) {
    Map<String, String> variables = new LinkedHashMap<>();
    for (int at = from; at < to; ) {
      int end = tokens.find(",", at, to);
      variables.put(tokens.text(end - 1), tokens.text(at, end - 1));
      at = end + 1;
    }
    return variables;
  }

  private int endOfStatement(int start, int limit) {
    if (!BLOCKS.contains(tokens.text(start))) {
      return tokens.find(";", start, limit) + 1;
    }
    int end = start;
    do {
      end = tokens.skip(tokens.find("{", end, limit));
    } while (CONTINUATIONS.contains(tokens.text(end)));
    return end;
  }

  /** Notes the variable that a statement brings into scope, if any. */
  private void declare(int start, int end, Map<String, String> variables) {
    if (tokens.is(start, "if")) {
      // if (!(whole instanceof Type name)) leaves the name in scope.
      if (tokens.is(start + 2, "!") && tokens.is(start + 5, "instanceof")) {
        int name = tokens.skip(start + 3) - 2;
        variables.put(tokens.text(name), tokens.text(start + 6, name));
      }
      return;
    }
    int name = tokens.find("=", start, end) - 1;
    boolean declares =
        name > start
            && name < end - 1
            && tokens.isName(name)
            && !tokens.is(name + 2, "=")
            && (tokens.isName(name - 1) || tokens.is(name - 1, ">") || tokens.is(name - 1, "]"));
    if (declares) {
      variables.put(tokens.text(name), tokens.text(start, name));
    }
  }

  private static void requireFit(int start, int end) throws JvmLimits.Exceeded {
    if (end - start > JvmLimits.STATEMENT_TOKENS) {
      throw new JvmLimits.Exceeded(
          "would have a statement of more than " + JvmLimits.STATEMENT_TOKENS + " tokens");
    }
  }
}
