package dev.rtpgen.schema.lsp;

import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.diagnostic.SourceText;
import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.syntax.RtpdlLexer;
import dev.rtpgen.schema.format.SchemaFormatter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;

/**
 * A file's text, and the three ways to name a place in it: an offset, the compiler's line and
 * column in code points, and the protocol's line and column in UTF-16 units.
 */
final class EditorText {
  static final Comparator<Position> ORDER =
      Comparator.comparingInt(Position::getLine).thenComparingInt(Position::getCharacter);

  final String text;
  private final int[] lineStarts;

  EditorText(String written) {
    text = new SourceText("", written).text();
    lineStarts =
        IntStream.rangeClosed(0, text.length())
            .filter(i -> i == 0 || text.charAt(i - 1) == '\n')
            .toArray();
  }

  /** Whether a range holds a position, at either end too. */
  static boolean holds(Range range, Position position) {
    return ORDER.compare(range.getStart(), position) <= 0
        && ORDER.compare(position, range.getEnd()) <= 0;
  }

  /** Every token, comments among them. */
  List<? extends Token> tokens() {
    RtpdlLexer lexer = new RtpdlLexer(CharStreams.fromString(text));
    lexer.removeErrorListeners();
    return lexer.getAllTokens();
  }

  /** The tokens that the parser sees. */
  List<? extends Token> code() {
    return tokens().stream().filter(t -> t.getChannel() == Token.DEFAULT_CHANNEL).toList();
  }

  int lineEnd(int line) {
    return line + 1 < lineStarts.length ? lineStarts[line + 1] - 1 : text.length();
  }

  int offset(Position position) {
    int line = position.getLine();
    return line >= lineStarts.length
        ? text.length()
        : lineStarts[line] + Math.min(position.getCharacter(), lineEnd(line) - lineStarts[line]);
  }

  /** The offset of a line and column that count from 1, as the compiler's do. */
  int offset(int line, int column) {
    int offset = offset(new Position(line - 1, 0));
    for (int i = 1; i < column && offset < lineEnd(line - 1); i++) {
      offset += Character.charCount(text.codePointAt(offset));
    }
    return offset;
  }

  int start(Token token) {
    return offset(token.getLine(), token.getCharPositionInLine() + 1);
  }

  int end(Token token) {
    return start(token) + (token.getType() == Token.EOF ? 0 : token.getText().length());
  }

  Position position(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    int line = found >= 0 ? found : -found - 2;
    return new Position(line, offset - lineStarts[line]);
  }

  Range range(int start, int end) {
    return new Range(position(start), position(end));
  }

  Range range(Span span) {
    return range(
        offset(span.line(), span.column()), offset(span.line(), span.column() + span.length()));
  }

  Range range(ParserRuleContext context) {
    int start = start(context.getStart());
    return range(
        start, context.getStop() == null ? start : Math.max(start, end(context.getStop())));
  }

  String slice(Range range) {
    return text.substring(offset(range.getStart()), offset(range.getEnd()));
  }

  TextEdit edit(int start, int end, String replacement) {
    return new TextEdit(range(start, end), replacement);
  }

  /** The text after some edits. Of two that overlap, the later one is made. */
  String after(List<TextEdit> edits) {
    StringBuilder result = new StringBuilder(text);
    int limit = text.length();
    Comparator<TextEdit> order = Comparator.comparing(edit -> edit.getRange().getStart(), ORDER);
    for (TextEdit edit : edits.stream().distinct().sorted(order.reversed()).toList()) {
      int end = offset(edit.getRange().getEnd());
      if (end <= limit) {
        limit = offset(edit.getRange().getStart());
        result.replace(limit, end, edit.getNewText());
      }
    }
    return result.toString();
  }

  /** A text with a syntax error is left alone, as {@code rtpgen fmt} leaves it. */
  List<TextEdit> formatting() {
    boolean parses = SchemaFormatter.syntaxErrors(new SchemaSource("", text)).isEmpty();
    String formatted = parses ? SchemaFormatter.format(text) : text;
    return formatted.equals(text) ? List.of() : List.of(edit(0, text.length(), formatted));
  }
}
