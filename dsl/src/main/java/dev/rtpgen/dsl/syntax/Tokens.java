package dev.rtpgen.dsl.syntax;

import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.SourceText;
import dev.rtpgen.dsl.diagnostic.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;

/** A file's tokens: where they are, and the names, numbers, strings and docs that they spell. */
record Tokens(SourceText source, CommonTokenStream stream) {
  private static final Pattern NUMBER = Pattern.compile("0x[0-9a-f]+|0b[01]+|[0-9]+");

  Span span(Token token) {
    int length = Math.max(1, token.getStopIndex() - token.getStartIndex() + 1);
    return new Span(source, token.getLine(), token.getCharPositionInLine() + 1, length);
  }

  Span span(ParserRuleContext context) {
    return span(context.getStart()).through(span(context.getStop()));
  }

  Name name(ParserRuleContext context) {
    String text = context.getText();
    if (text.length() > Limits.NAME_LENGTH) {
      throw new Refusal(
          Code.LIMIT,
          span(context),
          "this name has more than " + Limits.NAME_LENGTH + " characters");
    }
    return new Name(text, span(context));
  }

  BigInteger number(Token token) {
    String text = token.getText().replace("_", "").toLowerCase(Locale.ROOT);
    if (!NUMBER.matcher(text).matches()) {
      throw new Refusal(
          Code.BAD_NUMBER,
          span(token),
          token.getText() + " is not a number",
          "write it like 42, 0x2a or 0b101010");
    }
    int radix = text.startsWith("0x") ? 16 : text.startsWith("0b") ? 2 : 10;
    String digits = radix == 10 ? text : text.substring(2);
    if (digits.length() > 2 * Long.SIZE || new BigInteger(digits, radix).bitLength() > Long.SIZE) {
      throw new Refusal(Code.BAD_NUMBER, span(token), "this number needs more than 64 bits");
    }
    return new BigInteger(digits, radix);
  }

  String text(RtpdlParser.TextContext context) {
    StringBuilder joined = new StringBuilder();
    for (TerminalNode string : context.STRING()) {
      joined.append(string(string.getSymbol()));
    }
    return joined.toString();
  }

  String string(Token token) {
    return unescape(token, 1, token.getText().length() - 1);
  }

  /** Part of a string token, with its escapes resolved. */
  String unescape(Token token, int from, int to) {
    String raw = token.getText();
    StringBuilder text = new StringBuilder();
    int at = from;
    while (at < to) {
      char c = raw.charAt(at++);
      if (c != '\\') {
        text.append(c);
        continue;
      }
      int escape = "\"\\nrt0".indexOf(raw.charAt(at++));
      if (escape < 0) {
        throw new Refusal(
            Code.SYNTAX,
            within(token, at - 2, at),
            "unknown escape " + raw.substring(at - 2, at),
            "use one of \\\" \\\\ \\n \\r \\t \\0");
      }
      text.append("\"\\\n\r\t\0".charAt(escape));
    }
    return text.toString();
  }

  /** The place of some characters of a token. */
  Span within(Token token, int from, int to) {
    int column = token.getCharPositionInLine() + 1 + token.getText().codePointCount(0, from);
    return new Span(source, token.getLine(), column, Math.max(1, to - from));
  }

  /** The {@code ///} lines before each of these tokens, joined. */
  String docBefore(List<Token> starts) {
    List<String> lines = new ArrayList<>();
    for (Token start : starts) {
      List<Token> hidden = stream.getHiddenTokensToLeft(start.getTokenIndex());
      for (Token comment : hidden == null ? List.<Token>of() : hidden) {
        if (comment.getType() == RtpdlLexer.DOC_COMMENT) {
          String line = comment.getText().substring("///".length()).stripTrailing();
          lines.add(line.startsWith(" ") ? line.substring(1) : line);
        }
      }
    }
    return String.join("\n", lines).strip();
  }
}
