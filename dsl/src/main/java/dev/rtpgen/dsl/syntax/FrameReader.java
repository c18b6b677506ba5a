package dev.rtpgen.dsl.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.Interval;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Reads the members of one {@code frame} block from the parse tree. */
final class FrameReader {
  final List<FrameSyntax.Line> lines = new ArrayList<>();
  final List<FrameSyntax.PacketExample> examples = new ArrayList<>();
  private final Tokens tokens;
  private final ExpressionReader expressions;

  FrameReader(Tokens tokens, ExpressionReader expressions) {
    this.tokens = tokens;
    this.expressions = expressions;
  }

  void member(RtpdlParser.FrameMemberContext context) {
    RtpdlParser.FrameExampleContext example = context.frameExample();
    if (example == null) {
      lines.add(line(context.frameLine(), tokens.docBefore(List.of(context.getStart()))));
      return;
    }
    examples.add(
        new FrameSyntax.PacketExample(
            tokens.span(example.getStart()),
            example.received != null,
            example.text() == null ? "" : tokens.text(example.text()),
            example.exampleLine().stream().map(this::exampleLine).toList()));
  }

  private FrameSyntax.Line line(ParserRuleContext context, String doc) {
    List<ExpressionSyntax> operands = new ArrayList<>();
    List<FrameSyntax.Line> clauses = new ArrayList<>();
    Name name = null;
    for (ParserRuleContext child : context.getRuleContexts(ParserRuleContext.class)) {
      if (child instanceof RtpdlParser.FrameClauseContext) {
        clauses.add(line(child, ""));
      } else if (child instanceof RtpdlParser.ArithmeticContext operand) {
        operands.add(expressions.read(operand));
      } else if (child instanceof RtpdlParser.ExpressionContext operand) {
        operands.add(expressions.read(operand));
      } else {
        name = tokens.name(child);
      }
    }
    Token start = context.getStart();
    boolean tests = context.getChild(1) instanceof TerminalNode;
    Interval source = Interval.of(start.getStartIndex(), context.getStop().getStopIndex());
    return new FrameSyntax.Line(
        new Name(start.getText() + (tests ? " if" : ""), tokens.span(start)),
        operands,
        name,
        clauses,
        start.getInputStream().getText(source).replaceAll("//.*", "").replaceAll("\\s+", " "),
        doc);
  }

  private FrameSyntax.ExampleLine exampleLine(RtpdlParser.ExampleLineContext context) {
    RtpdlParser.SignedContext at = context.signed();
    long time = at == null ? 0 : tokens.number(at.NUMBER().getSymbol()).longValue();
    return new FrameSyntax.ExampleLine(
        new Name(context.getStart().getText(), tokens.span(context.getStart())),
        context.text() == null ? "" : tokens.text(context.text()),
        (at == null || at.minus == null ? time : -time) & 0xffffffffL,
        context.flags.stream().map(Token::getText).toList());
  }
}
