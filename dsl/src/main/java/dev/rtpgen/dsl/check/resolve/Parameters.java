package dev.rtpgen.dsl.check.resolve;

import dev.rtpgen.dsl.check.expression.ExpressionChecker;
import dev.rtpgen.dsl.check.expression.Folding;
import dev.rtpgen.dsl.check.expression.ValueType;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.diagnostic.Words;
import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.syntax.DeclarationSyntax.ParameterSyntax;
import dev.rtpgen.dsl.syntax.ExpressionSyntax;
import dev.rtpgen.dsl.syntax.Name;
import dev.rtpgen.dsl.syntax.TypeSyntax;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A struct's parameters, and the arguments that are given for them. */
public final class Parameters {
  private Parameters() {}

  static Parameter resolve(ParameterSyntax syntax, Doc owner) {
    Name type = syntax.type();
    boolean isBool = type.text().equals("bool");
    if (!isBool && !type.text().equals("int")) {
      throw new Refusal(Code.BAD_TYPE, type.span(), "a parameter is int or bool, not " + type);
    }
    if (isBool && !syntax.ranges().isEmpty()) {
      throw new Refusal(Code.BAD_CLAUSE, syntax.ranges().get(0).span(), "a bool has no range");
    }
    List<Range> allowed = ExpressionChecker.ranges(syntax.ranges(), ValueType.Scalar.INT);
    ExpressionSyntax written = syntax.defaultValue();
    Long value =
        written == null
            ? null
            : Long.valueOf(
                ExpressionChecker.constant(
                    written, isBool ? ValueType.Scalar.BOOL : ValueType.Scalar.INT));
    Parameter parameter =
        new Parameter(
            syntax.name().text(),
            isBool,
            allowed,
            value,
            new Doc(syntax.doc(), owner.spec()),
            Docs.position(syntax.name().span()));
    if (written != null && value != null) {
      requireAllowed(parameter, value, written.span());
    }
    return parameter;
  }

  /** One expression for each of the struct's parameters, from those that {@code use} gives. */
  public static List<Expr> arguments(Struct struct, TypeSyntax use, ExpressionChecker checker) {
    List<Parameter> parameters = struct.parameters();
    String signature =
        use.name()
            + parameters.stream().map(Parameter::name).collect(Collectors.joining(", ", "(", ")"));
    if (use.arguments().size() > parameters.size()) {
      String takes =
          parameters.isEmpty()
              ? use.name() + " takes no arguments"
              : signature
                  + " takes "
                  + Words.count(parameters.size(), "argument")
                  + ", not "
                  + use.arguments().size();
      throw new Refusal(Code.BAD_ARGUMENTS, use.span(), takes);
    }
    List<Expr> arguments = new ArrayList<>();
    for (Parameter parameter : parameters) {
      Long fallback = parameter.defaultValue();
      if (arguments.size() < use.arguments().size()) {
        ExpressionSyntax written = use.arguments().get(arguments.size());
        Expr argument = parameter.isBool() ? checker.bool(written) : checker.integer(written);
        Folding.valueOf(argument)
            .ifPresent(value -> requireAllowed(parameter, value, written.span()));
        arguments.add(argument);
      } else if (fallback != null) {
        arguments.add(
            parameter.isBool() ? Folding.truth(fallback != 0) : new Expr.Literal(fallback));
      } else {
        throw new Refusal(
            Code.BAD_ARGUMENTS,
            use.span(),
            use.name() + " needs an argument for " + parameter.name(),
            "write " + signature);
      }
    }
    return arguments;
  }

  static void requireAllowed(Parameter parameter, long value, Span at) {
    if (!parameter.allowed().isEmpty() && !Range.contain(parameter.allowed(), value)) {
      throw new Refusal(
          Code.OUT_OF_RANGE,
          at,
          parameter.name() + " must be in " + Range.text(parameter.allowed()) + ", not " + value);
    }
  }
}
