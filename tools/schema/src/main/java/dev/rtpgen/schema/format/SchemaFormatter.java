package dev.rtpgen.schema.format;

import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.diagnostic.Diagnostic;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.diagnostic.SourceText;
import dev.rtpgen.dsl.syntax.SchemaParser;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Lays out a schema file. It works on tokens and knows only statements and brackets, so new syntax
 * needs nothing here. Within a statement, the author's line breaks are kept.
 */
public final class SchemaFormatter {
  private static final int INDENT = 2;
  private static final int CONTINUATION = 4;
  private static final int WIDTH = 100;

  private final Tokens tokens;
  private final Lines out = new Lines();

  private SchemaFormatter(Tokens tokens) {
    this.tokens = tokens;
  }

  /** What stands in the way of formatting a file. Errors of meaning do not. */
  public static List<Diagnostic> syntaxErrors(SchemaSource source) {
    Diagnostics diagnostics = new Diagnostics();
    SchemaParser.parse(new SourceText(source.name(), source.text()), diagnostics);
    return diagnostics.sorted().stream().filter(Diagnostic::isError).toList();
  }

  /**
   * The same tokens and comments, in the canonical layout.
   *
   * @throws IllegalArgumentException if syntax errors make that impossible
   */
  public static String format(String source) {
    Tokens tokens = new Tokens(source);
    SchemaFormatter formatter = new SchemaFormatter(tokens);
    formatter.block(0, tokens.size(), 0);
    String formatted = formatter.out.text();
    if (!new Tokens(formatted).texts().equals(tokens.texts())) {
      throw new IllegalArgumentException("its syntax errors leave no safe layout");
    }
    return formatted;
  }

  /** Statements and comments, one to a line. A blank line ends a group of aligned fields. */
  private void block(int from, int to, int indent) {
    List<Lines.Stop> stops = new ArrayList<>();
    boolean first = true;
    boolean standsApart = false;
    int i = from;
    while (i < to) {
      if (tokens.isComment(i) && i > 0 && tokens.breaksBefore(i) == 0) {
        out.append(tokens.text(i++), true);
        continue;
      }
      boolean blank =
          !first && (tokens.breaksBefore(i) > 1 || (standsApart && !tokens.is(i, "import")));
      if (blank) {
        out.align(stops);
        stops.clear();
      }
      out.start(indent, blank || (standsApart && followsPackage(i)));
      int firstLine = out.here().line();
      int end = tokens.isComment(i) ? i + 1 : statementEnd(i, to);
      statement(i, end, indent, stops);
      boolean header = tokens.is(i, "package") || tokens.is(i, "import");
      boolean longDeclaration = tokens.is(end - 1, "}") && out.here().line() > firstLine;
      standsApart = indent == 0 && (header || longDeclaration);
      first = false;
      i = end;
    }
    out.align(stops);
  }

  private boolean followsPackage(int i) {
    int start = i - 1;
    while (start > 0 && !tokens.is(start, "package") && !tokens.is(start, "import")) {
      start--;
    }
    return tokens.is(start, "package");
  }

  private int statementEnd(int from, int limit) {
    if (tokens.is(from, "@")) {
      return Math.min(limit, tokens.is(from + 2, "(") ? tokens.closer(from + 2) + 1 : from + 2);
    }
    boolean field = tokens.is(from + 1, ":");
    // The parts of a pattern have no semicolon, so each line of them stands alone.
    boolean pattern = !field && (tokens.is(from, "[") || tokens.text(from).startsWith("\""));
    for (int i = from; i < limit; i++) {
      i = tokens.closer(i);
      boolean lineEnds = i + 1 < limit && breaksBefore(i + 1, false);
      boolean braceEnds = tokens.is(i, "}") && !field && !tokens.is(i + 1, ";");
      if (tokens.is(i, ";") || (pattern ? lineEnds : braceEnds)) {
        return i + 1;
      }
    }
    return limit;
  }

  private void statement(int from, int to, int indent, List<Lines.Stop> stops) {
    Deque<Bracket> open = new ArrayDeque<>();
    for (int i = from; i < to; i++) {
      boolean block = isBlock(i, indent);
      if (i > from && breaksBefore(i, block)) {
        out.start(indentOf(i, open, indent), false);
      } else if (i == from + 2 && tokens.is(from + 1, ":")) {
        stops.add(out.here());
      }
      out.append(tokens.text(i), tokens.spaceBefore(i));
      if (block && tokens.closer(i) == i + 1) {
        out.append(tokens.text(++i), false);
      } else if (block && !fitsOnLine(i)) {
        int outer = open.isEmpty() ? indent : out.indent();
        block(i + 1, tokens.closer(i), outer + INDENT);
        i = tokens.closer(i);
        out.start(outer, false);
        out.append(tokens.text(i), false);
      } else if (tokens.opens(i)) {
        boolean hangs =
            open.isEmpty() && tokens.is(i, "{") && i + 1 < to && breaksBefore(i + 1, false);
        boolean startsLine = out.here().column() == out.indent() + 1;
        int base = hangs && !startsLine ? indent : out.indent();
        open.push(new Bracket(base, tokens.is(i, "(") ? CONTINUATION : INDENT));
      } else if (tokens.closes(i)) {
        open.poll();
      }
    }
  }

  /** The indent that a bracket's closer gets, and how much further in its contents go. */
  private record Bracket(int indent, int step) {}

  private int indentOf(int i, Deque<Bracket> open, int statementIndent) {
    if (open.isEmpty()) {
      return statementIndent + (tokens.is(i, "else") ? INDENT : CONTINUATION);
    }
    return open.element().indent + (tokens.closes(i) ? 0 : open.element().step);
  }

  private boolean breaksBefore(int i, boolean opensBlock) {
    boolean clings = opensBlock || tokens.is(i, ";") || tokens.is(i, ",");
    return tokens.isLineComment(i - 1) || (tokens.breaksBefore(i) > 0 && !clings);
  }

  /** Whether a brace holds statements, as against a value or a pattern. */
  private boolean isBlock(int open, int indent) {
    if (!tokens.is(open, "{") || tokens.closer(open) == open) {
      return false;
    }
    for (int i = open + 1; i < tokens.closer(open); i++) {
      if (tokens.is(i, ";")) {
        return true;
      }
    }
    return indent == 0 && isOutermost(open);
  }

  private boolean isOutermost(int open) {
    int i = 0;
    while (i < open) {
      i = tokens.closer(i) + 1;
    }
    return i == open;
  }

  /** A block stays on one line if it was written so, and is short enough. */
  private boolean fitsOnLine(int open) {
    int width = out.here().column();
    for (int i = open + 1; i <= tokens.closer(open); i++) {
      if (tokens.breaksBefore(i) > 0 || tokens.text(i).contains("\n")) {
        return false;
      }
      width += tokens.text(i).length() + (tokens.spaceBefore(i) ? 1 : 0);
    }
    return width <= WIDTH;
  }
}
