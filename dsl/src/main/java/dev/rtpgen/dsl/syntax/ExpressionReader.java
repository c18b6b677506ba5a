package dev.rtpgen.dsl.syntax;

import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.syntax.ExpressionSyntax.RangeSyntax;
import dev.rtpgen.dsl.syntax.MemberSyntax.MessagePart;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Reads expressions, ranges and messages from the parse tree. */
final class ExpressionReader {
  private final Tokens tokens;
  private int depth;

  ExpressionReader(Tokens tokens) {
    this.tokens = tokens;
  }

  static Refusal tooDeep(Span span) {
    return new Refusal(
        Code.LIMIT,
        span,
        "this expression is more than " + Limits.EXPRESSION_DEPTH + " operators deep");
  }

  /** Reads an {@code expression} or an {@code arithmetic}. */
  ExpressionSyntax read(ParserRuleContext context) {
    if (context instanceof RtpdlParser.PlainContext plain) {
      return read(plain.arithmetic());
    }
    depth++;
    try {
      if (depth > Limits.EXPRESSION_DEPTH) {
        throw tooDeep(tokens.span(context));
      }
      return context instanceof RtpdlParser.ArithmeticContext
          ? arithmetic(context)
          : logic(context);
    } finally {
      depth--;
    }
  }

  @Nullable ExpressionSyntax readOptional(@Nullable ParserRuleContext context) {
    return context == null ? null : read(context);
  }

  List<ExpressionSyntax> arguments(RtpdlParser.@Nullable ArgumentsContext context) {
    return context == null ? List.of() : context.expression().stream().map(this::read).toList();
  }

  List<RangeSyntax> ranges(RtpdlParser.@Nullable RangesContext context) {
    return context == null ? List.of() : context.range().stream().map(this::range).toList();
  }

  RangeSyntax range(RtpdlParser.RangeContext context) {
    ExpressionSyntax low = read(context.arithmetic(0));
    return new RangeSyntax(
        tokens.span(context),
        low,
        context.arithmetic().size() == 1 ? low : read(context.arithmetic(1)));
  }

  private ExpressionSyntax logic(ParserRuleContext context) {
    Span span = tokens.span(context);
    if (context instanceof RtpdlParser.ComparisonContext c) {
      return new ExpressionSyntax.Infix(
          span, c.op.getText(), read(c.expression()), read(c.arithmetic()));
    }
    if (context instanceof RtpdlParser.LogicalContext c) {
      return new ExpressionSyntax.Infix(
          span, c.op.getText(), read(c.expression(0)), read(c.expression(1)));
    }
    if (context instanceof RtpdlParser.RangeTestContext c) {
      return new ExpressionSyntax.RangeTest(span, read(c.expression()), ranges(c.ranges()));
    }
    RtpdlParser.ConditionalContext c = (RtpdlParser.ConditionalContext) context;
    return new ExpressionSyntax.Ternary(
        span, read(c.expression(0)), read(c.expression(1)), read(c.expression(2)));
  }

  private ExpressionSyntax arithmetic(ParserRuleContext context) {
    Span span = tokens.span(context);
    if (context instanceof RtpdlParser.NumberContext c) {
      return new ExpressionSyntax.Numeral(span, tokens.number(c.NUMBER().getSymbol()).longValue());
    }
    if (context instanceof RtpdlParser.StringContext c) {
      return new ExpressionSyntax.Quoted(span, tokens.text(c.text()));
    }
    if (context instanceof RtpdlParser.WordContext c && !c.getText().equals("this")) {
      return new ExpressionSyntax.Truth(span, c.getText().equals("true"));
    }
    if (context instanceof RtpdlParser.ParenthesizedContext c) {
      return new ExpressionSyntax.Parenthesized(span, read(c.expression()));
    }
    if (context instanceof RtpdlParser.QuantifierContext c) {
      return new ExpressionSyntax.Quantified(
          span, tokens.name(c.function), tokens.name(c.index), read(c.list), read(c.body));
    }
    if (context instanceof RtpdlParser.CallContext c) {
      return new ExpressionSyntax.Call(span, tokens.name(c.name()), arguments(c.arguments()));
    }
    if (context instanceof RtpdlParser.MemberAccessContext c) {
      return new ExpressionSyntax.Dot(span, read(c.arithmetic()), tokens.name(c.name()));
    }
    if (context instanceof RtpdlParser.ElementContext c) {
      return new ExpressionSyntax.Subscript(span, read(c.arithmetic()), read(c.expression()));
    }
    if (context instanceof RtpdlParser.UnaryContext c) {
      return new ExpressionSyntax.Prefix(span, c.op.getText(), read(c.arithmetic()));
    }
    if (context instanceof RtpdlParser.BinaryContext c) {
      return new ExpressionSyntax.Infix(
          span, c.op.getText(), read(c.arithmetic(0)), read(c.arithmetic(1)));
    }
    return new ExpressionSyntax.Reference(span, tokens.name(context).text());
  }

  /** Splits a rule's message at its {@code {expressions}}. */
  List<MessagePart> message(RtpdlParser.TextContext context) {
    List<MessagePart> parts = new ArrayList<>();
    StringBuilder literal = new StringBuilder();
    for (TerminalNode string : context.STRING()) {
      Token token = string.getSymbol();
      String raw = token.getText();
      int from = 1;
      for (int at = nextBrace(raw, from); at >= 0; at = nextBrace(raw, from)) {
        literal.append(tokens.unescape(token, from, at));
        if (raw.charAt(at + 1) == raw.charAt(at)) {
          literal.append(raw.charAt(at));
          from = at + 2;
          continue;
        }
        int close = raw.indexOf('}', at);
        if (close <= at) {
          throw new Refusal(
              Code.SYNTAX,
              tokens.within(token, at, at + 1),
              "this brace has no partner",
              "write {{ and }} for braces");
        } else if (parts.size() == Limits.SHOWN_VALUES) {
          throw new Refusal(
              Code.LIMIT,
              tokens.within(token, at, close + 1),
              "this message shows more than " + Limits.SHOWN_VALUES + " values");
        }
        parts.add(
            new MessagePart(
                literal.toString(),
                SchemaParser.placeholder(
                    raw.substring(at + 1, close), tokens.within(token, at + 1, close))));
        literal.setLength(0);
        from = close + 1;
      }
      literal.append(tokens.unescape(token, from, raw.length() - 1));
    }
    if (!literal.isEmpty()) {
      parts.add(new MessagePart(literal.toString(), null));
    }
    return List.copyOf(parts);
  }

  private static int nextBrace(String text, int from) {
    for (int at = from; at < text.length(); at++) {
      if (text.charAt(at) == '{' || text.charAt(at) == '}') {
        return at;
      }
    }
    return -1;
  }
}
