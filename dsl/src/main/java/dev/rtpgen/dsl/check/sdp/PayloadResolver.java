package dev.rtpgen.dsl.check.sdp;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.sdp.spi.Policy;
import dev.rtpgen.dsl.check.expression.Term;
import dev.rtpgen.dsl.check.resolve.Docs;
import dev.rtpgen.dsl.check.resolve.Rules;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.sdp.Negotiation;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration.Limit;
import dev.rtpgen.dsl.model.sdp.TextField;
import dev.rtpgen.dsl.syntax.ExpressionSyntax;
import dev.rtpgen.dsl.syntax.FrameSyntax;
import dev.rtpgen.dsl.syntax.Name;
import dev.rtpgen.dsl.syntax.SdpSyntax.AnswerBlock;
import dev.rtpgen.dsl.syntax.SdpSyntax.AnswerLine;
import dev.rtpgen.dsl.syntax.SdpSyntax.BodyLine;
import dev.rtpgen.dsl.syntax.SdpSyntax.LetLine;
import dev.rtpgen.dsl.syntax.SdpSyntax.LimitLine;
import dev.rtpgen.dsl.syntax.SdpSyntax.PayloadSyntax;
import dev.rtpgen.dsl.syntax.SdpSyntax.SampleRateLine;
import dev.rtpgen.dsl.syntax.SdpSyntax.Statement;
import dev.rtpgen.dsl.syntax.SdpSyntax.StaticLine;
import dev.rtpgen.dsl.syntax.SdpSyntax.TimeLine;
import dev.rtpgen.dsl.syntax.SdpSyntax.UnitLine;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds the model of one {@code payload}. */
final class PayloadResolver {
  private static final int LAST_STATIC_TYPE = 95;
  private static final int MAX_MILLISECONDS = 3_600_000;

  private final SdpContext context;
  private final PayloadSyntax syntax;
  private final Set<String> seen = new HashSet<>();
  private final List<String> kinds = new ArrayList<>();
  private String encoding = "";
  private Limit rates = Limit.ANY;
  private Limit channels = Limit.ANY;
  private Severity otherType = Severity.ERROR;
  private Policy policy = Policy.SAME;
  private int sampleRate;
  private long ptime;
  private long maxptime;
  private long step;

  PayloadResolver(SdpContext context, PayloadSyntax syntax) {
    this.context = context;
    this.syntax = syntax;
  }

  PayloadDeclaration resolve() {
    Doc doc = Docs.of(syntax.preamble(), Doc.NONE, context.diagnostics());
    kinds.addAll(context.each(syntax.mediaTypes(), this::kind));
    context.each(syntax.statements(), this::apply);
    boolean keyless = seen.contains("keyless");
    if (keyless && syntax.parameters().size() != 1 && !syntax.damaged()) {
      context
          .diagnostics()
          .report(
              Code.BAD_CLAUSE,
              syntax.name().span(),
              "a keyless fmtp has exactly one parameter",
              "put several values in a group");
    }
    ParameterResolver parameters =
        new ParameterResolver(syntax.name().text(), doc, keyless, context.diagnostics());
    List<TextField> fields = context.each(syntax.parameters(), parameters::resolve);
    SdpScope scope = scope(fields);
    Bodies bodies =
        new Bodies(
            context, scope, lines(BodyLine.class), lines(UnitLine.class).stream().findFirst());
    FrameResolver frames =
        lines(FrameSyntax.class).stream()
            .findFirst()
            .map(frame -> new FrameResolver(context, scope, kinds, bodies, frame))
            .orElse(null);
    List<PayloadDeclaration.Body> layouts = frames == null ? bodies.bodies() : frames.bodies();
    List<Rule> rules = new ArrayList<>(context.rules(syntax.rules(), scope, doc));
    if (!layouts.isEmpty()
        && lines(BodyLine.class).stream().allMatch(body -> body.condition() != null)) {
      rules.add(someBodyApplies(layouts, doc));
    }
    PayloadDeclaration payload =
        new PayloadDeclaration(
            context.symbol().name(),
            kinds,
            encoding,
            rates,
            sampleRate,
            channels,
            context.each(lines(StaticLine.class), this::staticType),
            otherType,
            keyless,
            fields,
            rules,
            new PayloadDeclaration.Times(ptime, maxptime, step),
            policy,
            negotiation(scope),
            seen.contains("answer drop unknown"),
            seen.contains("auxiliary"),
            layouts,
            bodies.unit(),
            frames == null ? null : frames.declaration(doc),
            doc,
            Docs.position(syntax.name().span()));
    if (frames != null) {
      frames.runExamples(payload);
    }
    return payload;
  }

  private SdpScope scope(List<TextField> fields) {
    boolean incomplete = syntax.damaged() || fields.size() < syntax.parameters().size();
    Map<String, Term.Computed> lets = SdpScope.stream();
    for (LetLine let : lines(LetLine.class)) {
      SdpScope before = new SdpScope(fields, lets, incomplete);
      incomplete |= context.each(List.of(let), line -> before.define(line, before)).isEmpty();
    }
    return new SdpScope(fields, lets, incomplete);
  }

  private Negotiation negotiation(SdpScope scope) {
    Map<String, Expr> lets = new LinkedHashMap<>();
    scope.lets().forEach((name, let) -> lets.put(name, let.expr()));
    List<String> source =
        new ArrayList<>(lines(LetLine.class).stream().map(LetLine::source).toList());
    List<Negotiation.Step> steps = new ArrayList<>();
    for (AnswerBlock block : lines(AnswerBlock.class)) {
      source.add(block.source());
      steps.addAll(new AnswerResolver(scope, policy).steps(context, block));
    }
    return new Negotiation(lets, steps, source.stream().distinct().toList());
  }

  /** Without this rule, such a stream's packets would go unchecked and nobody would be told. */
  private Rule someBodyApplies(List<PayloadDeclaration.Body> bodies, Doc doc) {
    Expr any =
        bodies.stream()
            .map(PayloadDeclaration.Body::condition)
            .reduce((a, b) -> new Expr.Binary(Operator.OR, a, b))
            .orElseThrow();
    String message =
        "no body of " + encoding + " applies, so its packets cannot be read or checked";
    return new Rule(
        Severity.WARNING,
        null,
        any,
        List.of(new Rule.Text(message)),
        new Doc("", doc.spec()),
        Docs.position(syntax.name().span()));
  }

  private <T> List<T> lines(Class<T> kind) {
    return syntax.statements().stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  private String kind(Name mediaType) {
    String[] halves = mediaType.text().split("/", -1);
    if (halves.length > 2 && mediaType.text().matches(".*/[0-9]+")) {
      throw new Refusal(
          Code.BAD_TYPE,
          mediaType.span(),
          "this has the form of an a=rtpmap line, but a media type and an encoding name are needed",
          "write it like \"video/VP8\", and give the clock rate in the block: rate 90000;");
    } else if (halves.length != 2) {
      throw new Refusal(
          Code.BAD_TYPE,
          mediaType.span(),
          "this is not a media type and an encoding name",
          "write it like \"audio/L16\"");
    }
    if (halves[1].matches("[0-9]{4,}")) {
      // Only a warning, since earlier releases took it.
      context
          .diagnostics()
          .report(
              Code.RTPMAP_AS_MEDIA_TYPE,
              mediaType.span(),
              "no SDP will match this: it declares the encoding "
                  + halves[1]
                  + " in m="
                  + halves[0]
                  + " sections; write \"video/%s\" or \"audio/%1$s\", and rate %s; in the block"
                      .formatted(halves[0], halves[1]));
    }
    String name = SdpContext.token(new Name(halves[1], mediaType.span()), "an encoding name", "/");
    if (!encoding.isEmpty() && !encoding.equals(name)) {
      throw new Refusal(
          Code.BAD_TYPE,
          mediaType.span(),
          "this payload's encoding name is " + encoding,
          "declare " + name + " as a payload of its own");
    }
    encoding = name;
    return SdpContext.token(new Name(halves[0], mediaType.span()), "a media type", "/")
        .toLowerCase(Locale.ROOT);
  }

  private Statement apply(Statement statement) {
    Name keyword = statement.keyword();
    boolean repeatable =
        statement instanceof StaticLine
            || statement instanceof BodyLine
            || statement instanceof LetLine;
    if (!repeatable && !seen.add(keyword.text())) {
      throw new Refusal(Code.BAD_CLAUSE, keyword.span(), keyword + " is given twice");
    } else if (statement instanceof LimitLine line) {
      limit(line);
    } else if (statement instanceof SampleRateLine line) {
      sampleRate = SdpContext.number(line.rate(), "a sample rate", 1, Integer.MAX_VALUE);
    } else if (statement instanceof TimeLine line) {
      times(line);
    } else if (statement instanceof AnswerLine line) {
      policy = SdpContext.policy(line.policy());
      if (policy != Policy.SAME && policy != Policy.OFFERED && policy != Policy.OWN) {
        throw new Refusal(
            Code.BAD_CLAUSE,
            line.policy().span(),
            line.policy() + " is a policy for one parameter",
            "use one of same, offered, own");
      }
    }
    return statement;
  }

  private void limit(LimitLine line) {
    String keyword = line.keyword().text();
    Limit limit =
        new Limit(
            SdpContext.ranges(line.ranges(), keyword, 1, Integer.MAX_VALUE),
            Rules.severity(line.severity()));
    switch (keyword) {
      case "rate" -> rates = limit;
      case "channels" -> channels = limit;
      default -> otherType = limit.otherwise();
    }
  }

  private void times(TimeLine line) {
    if (line.keyword().text().equals("ptime")) {
      ptime = milliseconds(line.defaultValue());
      step = milliseconds(line.step());
    } else {
      maxptime = milliseconds(line.defaultValue());
    }
    if (maxptime != 0 && ptime > maxptime) {
      throw new Refusal(
          Code.OUT_OF_RANGE,
          line.keyword().span(),
          "the default ptime, " + ptime + ", is above the default maxptime, " + maxptime);
    }
  }

  private static long milliseconds(@Nullable ExpressionSyntax value) {
    return value == null ? 0 : SdpContext.number(value, "milliseconds", 1, MAX_MILLISECONDS);
  }

  private PayloadDeclaration.StaticType staticType(StaticLine line) {
    int number = SdpContext.number(line.number(), "a static payload type", 0, LAST_STATIC_TYPE);
    if (line.rate() == null && rates.only().isEmpty()) {
      throw new Refusal(
          Code.BAD_CLAUSE,
          line.number().span(),
          "payload type " + number + " needs a clock rate",
          "write type " + number + " rate 8000;");
    }
    Span span = line.number().span();
    return new PayloadDeclaration.StaticType(
        number,
        within(rates, line.rate(), "rate", span),
        within(channels, line.channels(), "channels", span));
  }

  private static int within(
      Limit limit, @Nullable ExpressionSyntax given, String what, Span otherwise) {
    int value =
        given == null
            ? (int) limit.only().orElse(1)
            : SdpContext.number(given, what, 1, Integer.MAX_VALUE);
    if (!limit.ranges().isEmpty() && !Range.contain(limit.ranges(), value)) {
      throw new Refusal(
          Code.OUT_OF_RANGE,
          given == null ? otherwise : given.span(),
          what + " " + value + " is not in this payload's " + Range.text(limit.ranges()));
    }
    return value;
  }
}
