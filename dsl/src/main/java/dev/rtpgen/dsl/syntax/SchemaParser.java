package dev.rtpgen.dsl.syntax;

import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.SourceText;
import dev.rtpgen.dsl.diagnostic.Span;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** Parses one file, carrying on after syntax errors. */
public final class SchemaParser {
  // Without the minus, which also stands before each negative value of a long example.
  private static final Set<String> OPERATORS =
      Set.of(
          "?", "||", "&&", "|", "^", "&", "==", "!=", "<", "<=", ">", ">=", "in", "<<", ">>", "+",
          "*", "/", "%", "!", ".");

  /** Grammar rules inside one another, which anything within the other limits stays below. */
  static final int RULE_DEPTH = 3 * Limits.EXPRESSION_DEPTH;

  private SchemaParser() {}

  public static FileSyntax parse(SourceText source, Diagnostics diagnostics) {
    try {
      if (source.text().length() > Limits.FILE_LENGTH) {
        throw new Refusal(
            Code.LIMIT,
            new Span(source, 1, 1, 1),
            "the file has more than " + Limits.FILE_LENGTH + " characters",
            "split it into several files of one package");
      }
      Tokens tokens = lex(source, source.text(), 1, 1);
      DocComments.checkPlaces(tokens, diagnostics);
      Recovery recovery = new Recovery(tokens, diagnostics);
      return new DeclarationReader(tokens, recovery, diagnostics)
          .file(parser(tokens, recovery).file());
    } catch (Refusal refusal) {
      diagnostics.untilFull(() -> refusal.reportTo(diagnostics));
    } catch (Diagnostics.Full full) {
      // Its last error says why the rest was not read.
    }
    return new FileSyntax(source, null, List.of(), List.of(), true);
  }

  /** Parses the text between a message's braces, which starts at {@code place}. */
  static ExpressionSyntax placeholder(String text, Span place) {
    Tokens tokens = lex(place.source(), text, place.line(), place.column());
    RtpdlParser.PlaceholderContext tree =
        parser(tokens, new Recovery(tokens, new Diagnostics())).placeholder();
    if (tree.exception != null) {
      throw new Refusal(
          Code.SYNTAX, place, "{" + text + "} is not an expression", "write {{ and }} for braces");
    }
    return new ExpressionReader(tokens).read(tree.expression());
  }

  private static Tokens lex(SourceText source, String text, int line, int column) {
    RtpdlLexer lexer = new RtpdlLexer(CharStreams.fromString(text));
    lexer.removeErrorListeners();
    lexer.setLine(line);
    lexer.setCharPositionInLine(column - 1);
    BoundedStream stream = new BoundedStream(lexer);
    Tokens tokens = new Tokens(source, stream);
    stream.fillAtMost(Limits.FILE_TOKENS + 1);
    Token last = stream.get(stream.size() - 1);
    if (last.getType() != Token.EOF) {
      throw new Refusal(
          Code.LIMIT,
          tokens.span(last),
          "the file has more than " + Limits.FILE_TOKENS + " tokens",
          "split it into several files of one package");
    }
    refuseDeepBrackets(tokens);
    refuseLongChains(tokens);
    return tokens;
  }

  /** Runs before the parser, whose lookahead gets costly among deep brackets. */
  private static void refuseDeepBrackets(Tokens tokens) {
    int depth = 0;
    for (Token token : tokens.stream().getTokens()) {
      switch (token.getText()) {
        case "(", "[", "{" -> depth++;
        case ")", "]", "}" -> depth = Math.max(0, depth - 1);
        // No bracket but a body's is open here, so those never closed do not add up.
        case ";" -> depth = Math.min(depth, 1);
        default -> {}
      }
      if (depth > Limits.BRACKET_DEPTH) {
        throw new Refusal(
            Code.LIMIT,
            tokens.span(token),
            "brackets are nested more than " + Limits.BRACKET_DEPTH + " deep");
      }
    }
  }

  /** The parser looks ahead to the end of a statement, for some operators once each. */
  private static void refuseLongChains(Tokens tokens) {
    int operators = 0;
    for (Token token : tokens.stream().getTokens()) {
      if (token.getText().equals(";")) {
        operators = 0;
      } else if (OPERATORS.contains(token.getText()) && ++operators > Limits.STATEMENT_OPERATORS) {
        throw new Refusal(
            Code.LIMIT,
            tokens.span(token),
            "this statement has more than " + Limits.STATEMENT_OPERATORS + " operators");
      }
    }
  }

  private static RtpdlParser parser(Tokens tokens, Recovery recovery) {
    RtpdlParser parser = new DepthLimitedParser(tokens);
    parser.removeErrorListeners();
    parser.setErrorHandler(recovery);
    return parser;
  }

  private static final class BoundedStream extends CommonTokenStream {
    BoundedStream(RtpdlLexer lexer) {
      super(lexer);
    }

    void fillAtMost(int count) {
      fetch(count);
    }
  }

  /** Stops at chains of operators that would make the parser recurse without bound. */
  private static final class DepthLimitedParser extends RtpdlParser {
    private final Tokens tokens;

    DepthLimitedParser(Tokens tokens) {
      super(tokens.stream());
      this.tokens = tokens;
    }

    @Override
    public void enterRule(ParserRuleContext context, int state, int rule) {
      if (rule == RULE_textType && textTypesAround(context) >= Limits.TEXT_DEPTH) {
        throw new Refusal(
            Code.LIMIT,
            tokens.span(getCurrentToken()),
            "this type is nested more than " + Limits.TEXT_DEPTH + " deep");
      }
      super.enterRule(context, state, rule);
    }

    private static int textTypesAround(ParserRuleContext context) {
      int count = 0;
      for (ParserRuleContext outer = context.getParent();
          outer != null;
          outer = outer.getParent()) {
        count += outer instanceof TextTypeContext ? 1 : 0;
      }
      return count;
    }

    @Override
    public void enterRecursionRule(ParserRuleContext context, int state, int rule, int precedence) {
      if (context.depth() > 2 * Limits.EXPRESSION_DEPTH) {
        throw ExpressionReader.tooDeep(tokens.span(getCurrentToken()));
      }
      super.enterRecursionRule(context, state, rule, precedence);
    }
  }
}
