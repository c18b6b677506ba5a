package dev.rtpgen.schema.lsp;

import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostic;
import dev.rtpgen.schema.format.SchemaFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.Token;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;

/**
 * Makes a half-typed file parse. It supplies a missing {@code ;} or brace, and blanks the least
 * that it can of a broken statement, so that everything else keeps its line and column.
 *
 * @param blanked what was left out
 * @param parses false if the file is beyond the parser's limits, or beyond repair
 */
record SyntaxRepair(EditorText text, List<Range> blanked, boolean parses) {
  private static final int MOST_ROUNDS = 16;

  static SyntaxRepair of(EditorText written) {
    EditorText text = written;
    List<Range> blanked = new ArrayList<>();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      List<Diagnostic> errors = SchemaFormatter.syntaxErrors(new SchemaSource("", text.text));
      if (errors.stream().noneMatch(error -> error.code() == Code.SYNTAX)) {
        return new SyntaxRepair(
            text, blanked, errors.stream().noneMatch(e -> e.code() == Code.LIMIT));
      }
      List<? extends Token> code = text.code();
      List<TextEdit> edits = new ArrayList<>();
      for (Diagnostic error : errors) {
        Optional<TextEdit> missing = missingSign(text, error);
        if (missing.isPresent()) {
          edits.add(missing.orElseThrow());
        } else if (error.code() == Code.SYNTAX && !code.isEmpty()) {
          Range broken = brokenPart(text, code, text.offset(error.line(), error.column()));
          blanked.add(broken);
          edits.add(blank(text, broken));
        }
      }
      text = new EditorText(text.after(edits));
    }
    return new SyntaxRepair(text, blanked, false);
  }

  static TextEdit blank(EditorText text, Range range) {
    StringBuilder spaces = new StringBuilder();
    text.slice(range).chars().forEach(c -> spaces.append(c == '\n' ? '\n' : ' '));
    return new TextEdit(range, spaces.toString());
  }

  /** The {@code ;} or closing brace whose absence an error reports, put where it belongs. */
  static Optional<TextEdit> missingSign(EditorText text, Diagnostic error) {
    if (error.message().startsWith("missing ';'")) {
      int at = text.offset(error.line(), error.column());
      return Optional.of(text.edit(at, at, ";"));
    }
    Matcher brace = Pattern.compile("add '}'\\D*(\\d*)").matcher(String.valueOf(error.fix()));
    if (!brace.find()) {
      return Optional.empty();
    }
    int before = brace.group(1).isEmpty() ? Integer.MAX_VALUE : Integer.parseInt(brace.group(1));
    return text.code().stream()
        .filter(token -> token.getLine() < before)
        .reduce((earlier, later) -> later)
        .map(last -> text.edit(text.end(last), text.end(last), "}"));
  }

  /** The first line of the statement at an offset; but a name and its type go last. */
  private static Range brokenPart(EditorText text, List<? extends Token> code, int offset) {
    int first = 0;
    for (int i = 0; i + 1 < code.size() && text.end(code.get(i)) <= offset; i++) {
      first = isBoundary(code, i) ? i + 1 : first;
    }
    int end = first;
    while (end < code.size()
        && code.get(end).getLine() == code.get(first).getLine()
        && !isBoundary(code, end)) {
      end++;
    }
    String next = end < code.size() ? code.get(end).getText() : "";
    int head = 0;
    if (end - first > 1 && code.get(first + 1).getText().equals(":")) {
      head = 3;
    } else if (next.equals("{")) {
      head = code.get(first).getText().equals("packed") ? 3 : 2;
    }
    int last = end - 1;
    if (end - first > head) {
      first += head;
    } else if (end == first) {
      last = closer(code, first);
      // Without its closing brace, an empty pair would only be given a new one.
      first -= first > 0 && (code.get(first - 1).getText() + next).equals("{}") ? 1 : 0;
    }
    Token stop = code.get(last);
    return text.range(
        text.start(code.get(first)), Math.min(text.end(stop), text.lineEnd(stop.getLine() - 1)));
  }

  /** Whether a statement starts or ends at a token: a semicolon, or a brace outside any list. */
  private static boolean isBoundary(List<? extends Token> code, int index) {
    Token token = code.get(index);
    if (!token.getText().equals("{") && !token.getText().equals("}")) {
      return token.getText().equals(";");
    }
    int lists = 0;
    for (int i = index; i >= 0 && code.get(i).getLine() == token.getLine(); i--) {
      lists += code.get(i).getText().equals("[") ? 1 : code.get(i).getText().equals("]") ? -1 : 0;
    }
    return lists <= 0;
  }

  /** The brace that closes the one at {@code open}; {@code open} itself if there is none. */
  private static int closer(List<? extends Token> code, int open) {
    int depth = 0;
    for (int i = open; i < code.size(); i++) {
      String sign = code.get(i).getText();
      depth += sign.equals("{") ? 1 : sign.equals("}") ? -1 : 0;
      if (depth <= 0) {
        return i;
      }
    }
    return open;
  }
}
