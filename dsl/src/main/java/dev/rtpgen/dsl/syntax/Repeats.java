package dev.rtpgen.dsl.syntax;

import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTree;

/** Refuses a declaration in which something is listed more often than {@link Limits} allows. */
final class Repeats {
  private final Tokens tokens;
  private int textParts;

  private Repeats(Tokens tokens) {
    this.tokens = tokens;
  }

  static void check(Tokens tokens, RtpdlParser.DeclarationContext declaration) {
    new Repeats(tokens).visit(declaration, 0);
  }

  private void visit(ParserRuleContext context, int depth) {
    if (context instanceof RtpdlParser.EnumBodyContext c) {
      atMost(Limits.ENUM_CONSTANTS, c.enumConstant(), "constants in an enum");
    } else if (context instanceof RtpdlParser.ParametersContext c) {
      atMost(Limits.PARAMETERS, c.parameter(), "parameters");
    } else if (context instanceof RtpdlParser.RangesContext c) {
      atMost(Limits.RANGES, c.range(), "ranges");
    } else if (context instanceof RtpdlParser.BoundsContext c) {
      atMost(Limits.RANGES, c.bound(), "ranges");
    } else if (context instanceof RtpdlParser.TableContext c) {
      atMost(Limits.EXPRESSION_DEPTH, c.tableRow(), "rows in a table");
      atMost(Limits.PARAMETERS, c.name(), "values in a row");
    } else if (context instanceof RtpdlParser.TableRowContext c) {
      atMost(Limits.PARAMETERS, c.tableCell(), "keys in a row");
    } else if (context instanceof RtpdlParser.TableCellContext c) {
      atMost(Limits.RANGES, c.range(), "ranges");
    } else if (context instanceof RtpdlParser.AnswerBlockContext c) {
      atMost(Limits.TEXT_PARTS, c.answerStep(), "lines in an answer block");
    } else if (context instanceof RtpdlParser.TypeContext c) {
      atMost(Limits.BRACKET_DEPTH, c.dimension(), "dimensions");
    } else if (context instanceof RtpdlParser.ArgumentsContext c) {
      atMost(Limits.CHOICES, c.expression(), "arguments");
    } else if (context instanceof RtpdlParser.WordsTextContext c) {
      atMost(Limits.CHOICES, c.label(), "words");
    } else if (context instanceof RtpdlParser.FmtpBodyContext c) {
      List<RtpdlParser.FmtpMemberContext> parameters =
          c.fmtpMember().stream().filter(member -> member.fmtpParameter() != null).toList();
      atMost(Limits.TEXT_PARTS, parameters, "fmtp parameters");
    } else if (context instanceof RtpdlParser.FmtpParameterContext) {
      textParts = 0;
    } else if (context instanceof RtpdlParser.TextPartContext && ++textParts > Limits.TEXT_PARTS) {
      throw refusal(Limits.TEXT_PARTS, context, "parts in one value");
    }
    // A longer chain of operators is refused when the expression is read.
    if (context.children != null && depth < SchemaParser.RULE_DEPTH) {
      for (ParseTree child : context.children) {
        if (child instanceof ParserRuleContext inner) {
          visit(inner, depth + 1);
        }
      }
    }
  }

  private void atMost(int limit, List<? extends ParserRuleContext> items, String what) {
    if (items.size() > limit) {
      throw refusal(limit, items.get(limit), what);
    }
  }

  private Refusal refusal(int limit, ParserRuleContext first, String what) {
    return new Refusal(
        Code.LIMIT, tokens.span(first.getStart()), "there are more than " + limit + " " + what);
  }
}
