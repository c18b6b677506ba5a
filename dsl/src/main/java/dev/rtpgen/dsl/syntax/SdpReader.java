package dev.rtpgen.dsl.syntax;

import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.syntax.ExpressionSyntax.RangeSyntax;
import dev.rtpgen.dsl.syntax.MemberSyntax.RuleSyntax;
import dev.rtpgen.dsl.syntax.SdpSyntax.AnswerLine;
import dev.rtpgen.dsl.syntax.SdpSyntax.BodyLine;
import dev.rtpgen.dsl.syntax.SdpSyntax.FieldPart;
import dev.rtpgen.dsl.syntax.SdpSyntax.GroupText;
import dev.rtpgen.dsl.syntax.SdpSyntax.Label;
import dev.rtpgen.dsl.syntax.SdpSyntax.LetLine;
import dev.rtpgen.dsl.syntax.SdpSyntax.LimitLine;
import dev.rtpgen.dsl.syntax.SdpSyntax.ListText;
import dev.rtpgen.dsl.syntax.SdpSyntax.LiteralPart;
import dev.rtpgen.dsl.syntax.SdpSyntax.Marker;
import dev.rtpgen.dsl.syntax.SdpSyntax.OptionPart;
import dev.rtpgen.dsl.syntax.SdpSyntax.ParameterClause;
import dev.rtpgen.dsl.syntax.SdpSyntax.ParameterLine;
import dev.rtpgen.dsl.syntax.SdpSyntax.PartSyntax;
import dev.rtpgen.dsl.syntax.SdpSyntax.PayloadSyntax;
import dev.rtpgen.dsl.syntax.SdpSyntax.PlainText;
import dev.rtpgen.dsl.syntax.SdpSyntax.Statement;
import dev.rtpgen.dsl.syntax.SdpSyntax.StaticLine;
import dev.rtpgen.dsl.syntax.SdpSyntax.TextSyntax;
import dev.rtpgen.dsl.syntax.SdpSyntax.TimeLine;
import dev.rtpgen.dsl.syntax.SdpSyntax.UnitLine;
import dev.rtpgen.dsl.syntax.SdpSyntax.WordSyntax;
import dev.rtpgen.dsl.syntax.SdpSyntax.WordsText;
import dev.rtpgen.dsl.syntax.SdpSyntax.XrSyntax;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.Interval;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Reads one {@code payload} or {@code xr} declaration from the parse tree. */
final class SdpReader {
  private final Tokens tokens;
  private final Recovery recovery;
  private final DeclarationReader declarations;
  private final ExpressionReader expressions;
  private final MemberReader members;
  private final List<Statement> statements = new ArrayList<>();
  private final List<ParameterLine> parameters = new ArrayList<>();
  private final List<RuleSyntax> rules = new ArrayList<>();
  private boolean damaged;

  SdpReader(Tokens tokens, Recovery recovery, DeclarationReader declarations) {
    this.tokens = tokens;
    this.recovery = recovery;
    this.declarations = declarations;
    this.expressions = new ExpressionReader(tokens);
    this.members = new MemberReader(tokens, expressions);
  }

  SdpSyntax payload(Preamble preamble, RtpdlParser.PayloadDeclarationContext context) {
    readEach(context.payloadBody(), context.payloadBody().payloadMember(), this::member);
    return new PayloadSyntax(
        preamble,
        tokens.name(context.name()),
        strings(context.STRING()),
        List.copyOf(statements),
        List.copyOf(parameters),
        List.copyOf(rules),
        damaged);
  }

  SdpSyntax xr(Preamble preamble, RtpdlParser.XrDeclarationContext context) {
    return new XrSyntax(
        preamble,
        tokens.name(context.name()),
        context.extension != null,
        strings(context.STRING()),
        context.qualifiedName().stream().map(tokens::name).toList(),
        parts(context.textPart()),
        context.xrRule().stream()
            .map(rule -> members.rule(members.preamble(rule), rule.rule_()))
            .toList());
  }

  private <C extends ParserRuleContext> void readEach(
      ParserRuleContext body, List<C> items, Consumer<C> reader) {
    if (items.size() > Limits.MEMBERS) {
      throw new Refusal(
          Code.LIMIT,
          tokens.span(body.getStart()),
          "this has more than " + Limits.MEMBERS + " members");
    }
    List<C> read =
        declarations.intact(
            items,
            item -> {
              reader.accept(item);
              return item;
            });
    damaged |= read.size() < items.size() || recovery.skippedIn(body);
  }

  private void member(RtpdlParser.PayloadMemberContext context) {
    if (context.rule_() != null) {
      rules.add(members.rule(members.preamble(context), context.rule_()));
    } else if (context.let() != null || context.table() != null) {
      define(context.let(), context.table());
    } else if (context.answerBlock() != null) {
      statements.add(answerBlock(context.answerBlock()));
    } else if (context.frame() != null) {
      RtpdlParser.FrameContext frame = context.frame();
      FrameReader reader = new FrameReader(tokens, expressions);
      readEach(frame.frameBody(), frame.frameBody().frameMember(), reader::member);
      statements.add(
          new FrameSyntax(
              word(frame.getStart()),
              members.preamble(context),
              frame.units != null,
              expressions.readOptional(frame.expression()),
              reader.lines,
              reader.examples,
              damaged));
    } else if (context.fmtp() == null) {
      statements.add(statement(context.payloadLine()));
    } else {
      RtpdlParser.FmtpContext fmtp = context.fmtp();
      Stream.of(fmtp.getStart(), fmtp.keyless)
          .filter(Objects::nonNull)
          .forEach(word -> statements.add(new Marker(word(word))));
      readEach(fmtp.fmtpBody(), fmtp.fmtpBody().fmtpMember(), this::fmtpMember);
    }
  }

  private void define(RtpdlParser.@Nullable LetContext let, RtpdlParser.TableContext table) {
    if (let != null) {
      statements.add(let(let));
      return;
    }
    for (int i = 0; i < table.name().size(); i++) {
      ExpressionSyntax value = new TableReader(tokens, expressions).column(table, i);
      statements.add(
          new LetLine(word(table.getStart()), source(table), tokens.name(table.name(i)), value));
    }
  }

  private LetLine let(RtpdlParser.LetContext let) {
    return new LetLine(
        word(let.getStart()),
        source(let),
        tokens.name(let.name()),
        expressions.read(let.expression()));
  }

  private Statement answerBlock(RtpdlParser.AnswerBlockContext block) {
    List<LetLine> lets = new ArrayList<>();
    List<SdpSyntax.AnswerStep> steps = new ArrayList<>();
    for (RtpdlParser.AnswerStepContext step : block.answerStep()) {
      if (step.let() != null) {
        lets.add(let(step.let()));
      } else {
        steps.add(
            new SdpSyntax.AnswerStep(
                step.result == null ? null : tokens.name(step.qualifiedName()),
                expressions.readOptional(step.result),
                expressions.readOptional(step.condition)));
      }
    }
    return new SdpSyntax.AnswerBlock(
        new Name("an answer block", tokens.span(block.getStart())), source(block), lets, steps);
  }

  private Statement statement(RtpdlParser.PayloadLineContext context) {
    Name keyword = word(context.getStart());
    if (context instanceof RtpdlParser.LimitLineContext c) {
      return new LimitLine(keyword, ranges(c.bounds()), members.optionalName(c.name()));
    } else if (context instanceof RtpdlParser.StaticLineContext c) {
      return new StaticLine(
          keyword, numeral(c.number), optionalNumeral(c.rate), optionalNumeral(c.channelCount));
    } else if (context instanceof RtpdlParser.TimeLineContext c) {
      return new TimeLine(keyword, optionalNumeral(c.defaultValue), optionalNumeral(c.step));
    } else if (context instanceof RtpdlParser.SampleRateLineContext c) {
      return new SdpSyntax.SampleRateLine(
          new Name("sample rate", keyword.span()), numeral(c.signed()));
    } else if (context instanceof RtpdlParser.AnswerLineContext c) {
      return c.name() == null
          ? new Marker(new Name("answer drop unknown", keyword.span()))
          : new AnswerLine(keyword, tokens.name(c.name()));
    } else if (context instanceof RtpdlParser.BodyLineContext c) {
      return new BodyLine(
          keyword,
          tokens.name(c.qualifiedName()),
          expressions.arguments(c.arguments()),
          expressions.readOptional(c.expression()),
          members.optionalName(c.name()));
    } else if (context instanceof RtpdlParser.UnitLineContext c) {
      return new UnitLine(
          keyword,
          tokens.name(c.name(0)),
          expressions.readOptional(c.arithmetic()),
          members.optionalName(c.measure));
    }
    return new Marker(keyword);
  }

  private void fmtpMember(RtpdlParser.FmtpMemberContext context) {
    Preamble preamble = members.preamble(context);
    RtpdlParser.FmtpParameterContext parameter = context.fmtpParameter();
    if (context.let() != null || context.table() != null) {
      define(context.let(), context.table());
      return;
    } else if (parameter == null) {
      rules.add(members.rule(preamble, context.rule_()));
      return;
    }
    List<ParameterClause> clauses =
        parameter.parameterClause().stream()
            .map(
                c ->
                    new ParameterClause(
                        word(c.getStart()),
                        c.value() == null ? null : members.value(c.value()),
                        members.optionalName(c.name())))
            .toList();
    parameters.add(
        new ParameterLine(preamble, label(parameter.label()), type(parameter.textType()), clauses));
  }

  private TextSyntax type(RtpdlParser.TextTypeContext context) {
    if (context instanceof RtpdlParser.WordsTextContext c) {
      List<WordSyntax> words =
          c.label().stream().map(word -> new WordSyntax(doc(word), label(word))).toList();
      return new WordsText(members.optionalName(c.name()), words);
    } else if (context instanceof RtpdlParser.ListTextContext c) {
      return new ListText(string(c.STRING()), type(c.textType()), c.set != null);
    } else if (context instanceof RtpdlParser.GroupTextContext c) {
      return new GroupText(members.optionalName(c.name()), parts(c.textPart()));
    }
    RtpdlParser.PlainTextContext c = (RtpdlParser.PlainTextContext) context;
    return new PlainText(
        tokens.name(c.name()), optionalNumeral(c.width), c.bare != null, ranges(c.bounds()));
  }

  private List<PartSyntax> parts(List<RtpdlParser.TextPartContext> contexts) {
    return contexts.stream().map(this::part).toList();
  }

  private PartSyntax part(RtpdlParser.TextPartContext context) {
    if (context.STRING() != null) {
      return new LiteralPart(string(context.STRING()));
    } else if (context.textType() == null) {
      return new OptionPart(tokens.span(context), parts(context.textPart()));
    }
    return new FieldPart(
        doc(context),
        tokens.name(context.name(0)),
        type(context.textType()),
        members.optionalName(context.policy));
  }

  private Label label(RtpdlParser.LabelContext context) {
    return new Label(
        tokens.span(context.getStart()),
        context.name() == null ? null : tokens.name(context.name()).text(),
        context.STRING() == null ? null : string(context.STRING()).text());
  }

  private List<RangeSyntax> ranges(RtpdlParser.@Nullable BoundsContext context) {
    if (context == null) {
      return List.of();
    }
    return context.bound().stream()
        .map(
            bound ->
                new RangeSyntax(
                    tokens.span(bound),
                    numeral(bound.low),
                    numeral(bound.high == null ? bound.low : bound.high)))
        .toList();
  }

  private ExpressionSyntax numeral(RtpdlParser.SignedContext context) {
    BigInteger magnitude = tokens.number(context.NUMBER().getSymbol());
    BigInteger value = context.minus == null ? magnitude : magnitude.negate();
    if (value.bitLength() >= Long.SIZE) {
      throw new Refusal(
          Code.OUT_OF_RANGE, tokens.span(context), value + " does not fit in 64 signed bits");
    }
    return new ExpressionSyntax.Numeral(tokens.span(context), value.longValue());
  }

  private @Nullable ExpressionSyntax optionalNumeral(RtpdlParser.@Nullable SignedContext context) {
    return context == null ? null : numeral(context);
  }

  private static String source(ParserRuleContext context) {
    Token start = context.getStart();
    return start
        .getInputStream()
        .getText(Interval.of(start.getStartIndex(), context.getStop().getStopIndex()));
  }

  private String doc(ParserRuleContext context) {
    return tokens.docBefore(List.of(context.getStart()));
  }

  private Name word(Token token) {
    return new Name(token.getText(), tokens.span(token));
  }

  private Name string(TerminalNode node) {
    return new Name(tokens.string(node.getSymbol()), tokens.span(node.getSymbol()));
  }

  private List<Name> strings(List<TerminalNode> nodes) {
    return nodes.stream().map(this::string).toList();
  }
}
