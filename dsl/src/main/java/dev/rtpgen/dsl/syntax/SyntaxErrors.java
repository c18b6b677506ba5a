package dev.rtpgen.dsl.syntax;

import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostic;
import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.diagnostic.Spelling;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.jspecify.annotations.Nullable;

/** Puts a syntax error into plain words. */
record SyntaxErrors(Tokens tokens) {
  private static final List<String> CLAUSE_WORDS =
      List.of("if", "optional", "within", "meaningful", "unavailable", "in", "unit", "else");
  private static final List<String> MEMBER_WORDS =
      List.of("reserved", "align", "byteorder", "let", "require", "for", "example");

  static boolean isOnly(IntervalSet expected, String literal) {
    return expected.size() == 1 && literals(expected).contains(literal);
  }

  Diagnostic unclosed(Token brace, Token next) {
    return error(
        tokens.span(brace), "this '{' is never closed", "add '}' before line " + next.getLine());
  }

  Diagnostic describe(ParserRuleContext context, Token found, IntervalSet expected) {
    Span span = tokens.span(found);
    if (found.getType() == RtpdlLexer.UNCLOSED_STRING) {
      return error(
          span,
          "this string is not closed on its line",
          "end it with \"; strings side by side are joined");
    }
    if (found.getType() == RtpdlLexer.UNCLOSED_COMMENT) {
      return error(tokens.within(found, 0, 2), "this comment is never closed", "end it with */");
    }
    if (found.getType() == RtpdlLexer.STRAY) {
      return stray(span, found.getText().codePointAt(0));
    }
    if (found.getType() == Token.EOF && context.getStart().getText().equals("{")) {
      return error(
          tokens.span(context.getStart()), "this '{' is never closed", "add '}' at the end");
    }
    Token previous = previous(found);
    if (previous != null && found.getText().equals("-") && isInFmtp(context)) {
      Span word = tokens.span(previous);
      String rest = new Span(word.source(), word.line(), word.column(), Limits.NAME_LENGTH).text();
      if (rest.matches("\\w+-[\\w-]+\\s*:.*")) {
        String name = rest.substring(0, rest.indexOf(':')).strip();
        return error(
            new Span(word.source(), word.line(), word.column(), name.length()),
            "a parameter's name with a hyphen goes in quotes",
            "write \"" + name + "\"");
      }
    }
    if (previous != null
        && isOnly(expected, "';'")
        && (previous.getLine() < found.getLine() || found.getText().equals("}"))) {
      int end = previous.getText().length();
      return error(tokens.within(previous, end, end), "missing ';' after " + quote(previous), null);
    }
    if (previous != null && found.getType() == Token.EOF) {
      span = tokens.span(previous);
    }
    String wanted = wanted(context, expected);
    String message =
        wanted == null
            ? "unexpected " + quote(found) + (previous == null ? "" : " after " + quote(previous))
            : "expected " + wanted + ", but found " + quote(found);
    return error(span, message, fix(context, previous, found, expected));
  }

  private static Diagnostic stray(Span span, int character) {
    String shown =
        character > ' ' && character < 0x7f
            ? "'" + (char) character + "'"
            : String.format(Locale.ROOT, "U+%04X", character);
    String fix =
        switch (character) {
          case '#' -> "a comment starts with //";
          case '\'', '\u201c', '\u201d' -> "a string stands between straight double quotes";
          default -> null;
        };
    return error(span, "the character " + shown + " cannot stand here", fix);
  }

  private static boolean isInFmtp(@Nullable ParserRuleContext context) {
    return context != null
        && (context instanceof RtpdlParser.FmtpContext || isInFmtp(context.getParent()));
  }

  private static @Nullable String wanted(ParserRuleContext context, IntervalSet expected) {
    if (context instanceof RtpdlParser.FileContext
        || context instanceof RtpdlParser.DeclarationContext) {
      return "a declaration, such as a struct, union or enum";
    }
    if (context instanceof RtpdlParser.StructBodyContext
        || context instanceof RtpdlParser.MemberContext) {
      return expected.isNil() ? null : "a field";
    }
    if (expected.contains(RtpdlLexer.NUMBER)) {
      return "a value";
    }
    if (expected.contains(RtpdlLexer.IDENTIFIER)) {
      boolean type =
          context.getParent() != null
              && context.getParent().getParent() instanceof RtpdlParser.TypeContext;
      return type ? "a type" : "a name";
    }
    if (expected.contains(RtpdlLexer.STRING)) {
      return "a string";
    }
    List<String> literals = literals(expected);
    return literals.isEmpty() || literals.size() > 4 ? null : String.join(" or ", literals);
  }

  private static @Nullable String fix(
      ParserRuleContext context, @Nullable Token previous, Token found, IntervalSet expected) {
    String text = found.getText();
    if (context instanceof RtpdlParser.FileContext) {
      return switch (text) {
        case "package", "import" -> "the package line comes first, then imports, then declarations";
        case ";", "}" -> "remove it";
        default ->
            Spelling.didYouMean(
                text, List.of("package", "import", "struct", "packed", "union", "enum"));
      };
    }
    if (context instanceof RtpdlParser.FieldContext && previous != null) {
      if (isOnly(expected, "':'")) {
        String meant = Spelling.didYouMean(previous.getText(), MEMBER_WORDS);
        return meant != null ? meant : "a field is written name: type;";
      }
      if (found.getType() == RtpdlLexer.IDENTIFIER) {
        return Spelling.didYouMean(text, CLAUSE_WORDS);
      }
    }
    if (context instanceof RtpdlParser.EnumConstantContext) {
      return "a constant is written name = number;";
    }
    if (context instanceof RtpdlParser.EnumDeclarationContext) {
      return "an enum starts like enum Mode: u2 {";
    }
    if (text.equals("=") && context instanceof RtpdlParser.Rule_Context) {
      return "compare with ==";
    }
    if (context instanceof RtpdlParser.Rule_Context) {
      return "a rule is written require condition else \"text\";";
    }
    return List.of("true", "false", "null", "this").contains(text)
            && expected.contains(RtpdlLexer.IDENTIFIER)
        ? text + " cannot be a name"
        : null;
  }

  private @Nullable Token previous(Token token) {
    for (int i = token.getTokenIndex() - 1; i >= 0; i--) {
      if (tokens.stream().get(i).getChannel() == Token.DEFAULT_CHANNEL) {
        return tokens.stream().get(i);
      }
    }
    return null;
  }

  private static List<String> literals(IntervalSet types) {
    return types.toList().stream()
        .filter(type -> type != Token.EOF)
        .map(RtpdlLexer.VOCABULARY::getDisplayName)
        .toList();
  }

  private static String quote(Token token) {
    if (token.getType() == Token.EOF) {
      return "the end of the file";
    }
    String text = token.getText();
    return token.getType() == RtpdlLexer.STRING
        ? "a string"
        : "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
  }

  private static Diagnostic error(Span span, String message, @Nullable String fix) {
    return new Diagnostic(Code.SYNTAX, span, message, fix);
  }
}
