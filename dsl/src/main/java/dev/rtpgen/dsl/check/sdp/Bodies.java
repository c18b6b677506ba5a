package dev.rtpgen.dsl.check.sdp;

import dev.rtpgen.dsl.check.expression.ExpressionChecker;
import dev.rtpgen.dsl.check.expression.Folding;
import dev.rtpgen.dsl.check.expression.Scope;
import dev.rtpgen.dsl.check.expression.Term;
import dev.rtpgen.dsl.check.expression.ValueType;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Spelling;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.sdp.FramePlan;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import dev.rtpgen.dsl.syntax.ExpressionSyntax;
import dev.rtpgen.dsl.syntax.Name;
import dev.rtpgen.dsl.syntax.SdpSyntax.BodyLine;
import dev.rtpgen.dsl.syntax.SdpSyntax.UnitLine;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Resolves the link from a payload's parameters to its layouts and their units. */
record Bodies(
    SdpContext context, SdpScope scope, List<BodyLine> lines, Optional<UnitLine> unitLine) {
  private static final List<String> MEASURES = List.of("ticks", "tick", "ms");

  List<PayloadDeclaration.Body> bodies() {
    for (int i = 1; i < lines.size(); i++) {
      if (lines.get(i - 1).condition() == null) {
        context
            .diagnostics()
            .report(
                Code.BAD_CLAUSE,
                lines.get(i).keyword().span(),
                "this body never applies, since the one before it has no condition");
      }
    }
    return context.each(lines, this::body);
  }

  PayloadDeclaration.@Nullable Unit unit() {
    return context.each(unitLine.stream().toList(), this::unit).stream().findFirst().orElse(null);
  }

  private PayloadDeclaration.Unit unit(UnitLine line) {
    if (lines.isEmpty()) {
      throw scope.incomplete()
          ? Refusal.silent()
          : new Refusal(
              Code.BAD_CLAUSE,
              line.keyword().span(),
              "a unit is a field of the body, and this payload has no body");
    }
    Name measure = line.measure();
    ExpressionSyntax amount = line.amount();
    if (measure == null || amount == null) {
      return new PayloadDeclaration.Unit(line.field().text(), new Expr.Literal(0));
    }
    return new PayloadDeclaration.Unit(line.field().text(), ticks(scope, amount, measure));
  }

  /** The ticks of {@code lasts amount measure}. */
  static Expr ticks(SdpScope scope, ExpressionSyntax amount, Name measure) {
    if (!MEASURES.contains(measure.text())) {
      throw new Refusal(
          Code.BAD_CLAUSE, measure.span(), "unknown measure " + measure, "use ticks or ms");
    }
    Expr ticks = expression(scope, amount, false);
    if (ticks instanceof Expr.Literal) {
      SdpContext.number(amount, "a unit's duration", 1, Integer.MAX_VALUE);
    }
    if (measure.text().equals("ms")) {
      Expr scaled = new Expr.Binary(Operator.MULTIPLY, new Expr.Argument("rate", false), ticks);
      ticks = new Expr.Binary(Operator.DIVIDE, scaled, new Expr.Literal(1000));
    }
    return ticks;
  }

  static Expr expression(Scope scope, ExpressionSyntax syntax, boolean isBool) {
    ExpressionChecker checker = new ExpressionChecker(scope);
    return SdpScope.refuseSizes(
        isBool ? checker.bool(syntax) : checker.integer(syntax), syntax.span());
  }

  private PayloadDeclaration.Body body(BodyLine line) {
    Struct struct = context.struct(line.struct());
    List<Expr> arguments = arguments(line, struct);
    return new PayloadDeclaration.Body(
        struct.name(),
        arguments,
        line.condition() == null ? Expr.TRUE : expression(scope, line.condition(), true),
        line.lasts() == null ? null : lasts(line.lasts(), struct),
        unitLine
            .map(
                unit ->
                    new UnitSize(context.program().schema(), unit.field()).bits(struct, arguments))
            .orElse(null),
        null);
  }

  private List<Expr> arguments(BodyLine line, Struct struct) {
    List<Parameter> parameters = struct.parameters();
    if (line.arguments().size() > parameters.size()) {
      throw new Refusal(
          Code.BAD_ARGUMENTS,
          line.struct().span(),
          line.struct()
              + " takes "
              + parameters.size()
              + " arguments, not "
              + line.arguments().size());
    }
    List<Expr> arguments = new ArrayList<>();
    for (Parameter parameter : parameters) {
      Long fallback = parameter.defaultValue();
      if (arguments.size() < line.arguments().size()) {
        arguments.add(argument(line.arguments().get(arguments.size()), parameter));
      } else if (fallback == null) {
        throw new Refusal(
            Code.BAD_ARGUMENTS,
            line.struct().span(),
            line.struct() + " needs an argument for " + parameter.name());
      } else {
        arguments.add(
            parameter.isBool() ? Folding.truth(fallback != 0) : new Expr.Literal(fallback));
      }
    }
    return arguments;
  }

  private Expr argument(ExpressionSyntax syntax, Parameter parameter) {
    // The size of a unit is the same in every packet, and a parameter of that name came first.
    boolean seesMarker = unitLine.isEmpty() && !scope.names().contains("marker");
    Term marker = new Term.Computed(FramePlan.MARKER, ValueType.Scalar.BOOL);
    Expr value =
        expression(seesMarker ? scope.with("marker", marker) : scope, syntax, parameter.isBool());
    if (value instanceof Expr.Literal literal
        && !parameter.allowed().isEmpty()
        && !Range.contain(parameter.allowed(), literal.value())) {
      throw new Refusal(
          Code.OUT_OF_RANGE,
          syntax.span(),
          parameter.name()
              + " must be in "
              + Range.text(parameter.allowed())
              + ", not "
              + literal.value());
    }
    return value;
  }

  private String lasts(Name name, Struct struct) {
    if (unitLine.isPresent()) {
      throw new Refusal(
          Code.BAD_CLAUSE,
          name.span(),
          "a payload of units lasts as long as they do",
          "say it in the unit line");
    }
    List<String> integers = new ArrayList<>();
    struct.lets().stream()
        .filter(let -> !let.value().isBool())
        .forEach(let -> integers.add(let.name()));
    struct.fields().stream()
        .filter(
            field ->
                field.isNamed() && field.type() instanceof Type.Int integer && !integer.isU64())
        .forEach(field -> integers.add(field.name()));
    if (!integers.contains(name.text())) {
      throw new Refusal(
          Code.UNKNOWN_NAME,
          name.span(),
          struct.name().name() + " has no integer field or let " + name,
          Spelling.suggest(name.text(), integers));
    }
    return name.text();
  }
}
