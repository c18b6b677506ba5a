package dev.rtpgen.dsl.syntax;

import dev.rtpgen.dsl.diagnostic.Diagnostics;
import java.util.HashSet;
import java.util.Set;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.InputMismatchException;
import org.antlr.v4.runtime.NoViableAltException;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.jspecify.annotations.Nullable;

/**
 * Gives one error for each broken statement, then resumes at the next. ANTLR's own recovery guesses
 * at single tokens, which leaves half-built trees and errors that follow from the guess.
 */
final class Recovery extends DefaultErrorStrategy {
  private static final Set<String> DECLARATION_WORDS =
      Set.of("struct", "packed", "union", "enum", "payload", "xr", "extension");

  private final SyntaxErrors errors;
  private final Diagnostics diagnostics;
  private final Set<ParserRuleContext> damaged = new HashSet<>();
  private int lastReported = -1;
  private @Nullable RecognitionException unwinding;

  Recovery(Tokens tokens, Diagnostics diagnostics) {
    this.errors = new SyntaxErrors(tokens);
    this.diagnostics = diagnostics;
  }

  /** Whether tokens that belong to no item were skipped in this file or body. */
  boolean skippedIn(ParserRuleContext list) {
    return list.exception != null || damaged.contains(list);
  }

  @Override
  public void reportError(Parser parser, RecognitionException e) {
    if (e.equals(unwinding)) {
      return;
    }
    unwinding = e;
    boolean undecided =
        e instanceof NoViableAltException n && !n.getStartToken().equals(n.getOffendingToken());
    report(parser, e.getOffendingToken(), undecided ? new IntervalSet() : e.getExpectedTokens());
  }

  private void report(Parser parser, Token found, IntervalSet expected) {
    if (found.getTokenIndex() > lastReported) {
      // An unclosed comment swallows the rest, so whatever is missing after it is no news.
      lastReported =
          found.getType() == RtpdlLexer.UNCLOSED_COMMENT
              ? Integer.MAX_VALUE
              : found.getTokenIndex();
      diagnostics.add(errors.describe(parser.getContext(), found, expected));
    }
  }

  @Override
  public void recover(Parser parser, RecognitionException e) {
    ParserRuleContext context = parser.getContext();
    if (context.getParent() == null) {
      return;
    }
    if (!isList(context.getParent())) {
      throw e;
    }
    skipItem(parser, context.getStart());
    if (parser.getCurrentToken().getType() == Token.EOF) {
      lastReported = Integer.MAX_VALUE;
    }
  }

  /** A semicolon forgotten at the end of a line is taken as read. */
  @Override
  public Token recoverInline(Parser parser) {
    TokenStream input = parser.getTokenStream();
    Token found = parser.getCurrentToken();
    IntervalSet expected = parser.getExpectedTokens();
    boolean atBreak =
        found.getText().equals("}")
            || (input.LT(-1) != null && input.LT(-1).getLine() < found.getLine());
    if (atBreak && SyntaxErrors.isOnly(expected, "';'")) {
      report(parser, found, expected);
      return getMissingSymbol(parser);
    }
    throw new InputMismatchException(parser);
  }

  @Override
  public void sync(Parser parser) {
    ParserRuleContext list = parser.getContext();
    if (!isList(list)) {
      return;
    }
    while (parser.getCurrentToken().getType() != Token.EOF) {
      Token next = parser.getCurrentToken();
      if (list.getParent() != null && startsDeclaration(parser.getTokenStream())) {
        lastReported = next.getTokenIndex();
        diagnostics.add(errors.unclosed(list.getStart(), next));
        throw new InputMismatchException(parser);
      }
      if (parser.isExpectedToken(next.getType())) {
        return;
      }
      report(parser, next, parser.getExpectedTokens());
      parser.consume();
      if (!next.getText().equals(";") && !next.getText().equals("}")) {
        damaged.add(list);
        skipItem(parser, next);
      }
    }
  }

  private static boolean isList(ParserRuleContext context) {
    String rule = RtpdlParser.ruleNames[context.getRuleIndex()];
    return rule.equals("file") || rule.endsWith("Body");
  }

  /** Whether a line such as {@code struct Name}, perhaps annotated, starts here at the margin. */
  private static boolean startsDeclaration(TokenStream input) {
    if (input.LT(1).getCharPositionInLine() != 0) {
      return false;
    }
    int at = 1;
    while (input.LT(at).getText().equals("@") && at < 100) {
      int line = input.LT(at).getLine();
      while (input.LT(at).getLine() == line && input.LA(at) != Token.EOF && at < 100) {
        at++;
      }
    }
    return DECLARATION_WORDS.contains(input.LT(at).getText())
        && Character.isLetter(input.LT(at + 1).getText().charAt(0));
  }

  /** Consumes the rest of the statement or block that began at {@code start}. */
  private static void skipItem(Parser parser, Token start) {
    TokenStream input = parser.getTokenStream();
    int depth = 0;
    for (int i = start.getTokenIndex(); i < input.index(); i++) {
      depth += depthChange(input.get(i));
    }
    while (input.LA(1) != Token.EOF) {
      Token next = input.LT(1);
      boolean moved = input.index() > start.getTokenIndex();
      if (moved && (startsDeclaration(input) || (depth <= 0 && depthChange(next) < 0))) {
        return;
      }
      parser.consume();
      depth += depthChange(next);
      if (depth <= 0 && depthChange(next) < 0) {
        if (input.LT(1).getText().equals(";")) {
          parser.consume();
        }
        return;
      }
      if (depth <= 0
          && (next.getText().equals(";") || next.getType() == RtpdlLexer.UNCLOSED_STRING)) {
        return;
      }
    }
  }

  private static int depthChange(Token token) {
    return token.getText().equals("{") ? 1 : token.getText().equals("}") ? -1 : 0;
  }
}
