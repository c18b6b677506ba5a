package dev.rtpgen.dsl.check.expression;

import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Spelling;
import dev.rtpgen.dsl.diagnostic.Words;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.syntax.ExpressionSyntax;
import java.util.List;
import java.util.Locale;

/** Checks calls of the built-in functions. */
record Functions(ExpressionChecker checker) {
  private static final List<String> AGGREGATES = List.of("sum", "any", "all");
  private static final List<String> NAMES =
      List.of("count", "size", "present", "min", "max", "select", "sum", "any", "all");

  Expr call(ExpressionSyntax.Call call) {
    String name = call.function().text();
    return switch (name) {
      case "count" -> new Expr.CountOf(checker.list(arguments(call, 1).get(0)));
      case "present" -> new Expr.Present(new Places(checker).field(arguments(call, 1).get(0)));
      case "size" -> size(arguments(call, 1).get(0));
      case "min", "max" ->
          Folding.binary(
              name.equals("min") ? Operator.MIN : Operator.MAX,
              checker.integer(arguments(call, 2).get(0)),
              checker.integer(call.arguments().get(1)));
      case "select" -> select(call);
      case "sum", "any", "all" ->
          throw new Refusal(
              Code.BAD_ARGUMENTS,
              call.span(),
              name + " needs a position and a list",
              "write " + name + "(i in list: ...)");
      case "total" ->
          throw new Refusal(
              Code.NOT_AVAILABLE,
              call.span(),
              "total has no value here",
              "it ends a list, as in [until total(it.length) >= n]; sum(i in list: ...) adds one up");
      default ->
          throw new Refusal(
              Code.UNKNOWN_NAME,
              call.function().span(),
              "unknown function " + name,
              Spelling.didYouMean(name, NAMES));
    };
  }

  Expr aggregate(ExpressionSyntax.Quantified syntax) {
    String name = syntax.function().text();
    if (!AGGREGATES.contains(name)) {
      throw new Refusal(
          Code.UNKNOWN_NAME,
          syntax.function().span(),
          name + " does not range over a list",
          Spelling.suggest(name, AGGREGATES));
    }
    Expr.Fold fold = Expr.Fold.valueOf(name.toUpperCase(Locale.ROOT));
    FieldPath list = checker.list(syntax.list());
    ExpressionChecker inner = checker.withVariable(syntax.index());
    Expr body = fold == Expr.Fold.SUM ? inner.integer(syntax.body()) : inner.bool(syntax.body());
    return new Expr.Aggregate(fold, syntax.index().text(), list, body);
  }

  private Expr size(ExpressionSyntax argument) {
    if (!Places.isThis(argument)) {
      return new Expr.SizeOf(new Places(checker).field(argument));
    }
    return checker
        .scope()
        .ownSize()
        .orElseThrow(
            () -> new Refusal(Code.NOT_AVAILABLE, argument.span(), "size(this) has no value here"));
  }

  private Expr select(ExpressionSyntax.Call call) {
    if (call.arguments().size() < 2) {
      throw new Refusal(
          Code.BAD_ARGUMENTS, call.span(), "select takes a position and at least one value");
    }
    List<Expr> all = call.arguments().stream().map(checker::integer).toList();
    return Folding.select(all.get(0), all.subList(1, all.size()));
  }

  private static List<ExpressionSyntax> arguments(ExpressionSyntax.Call call, int wanted) {
    if (call.arguments().size() != wanted) {
      throw new Refusal(
          Code.BAD_ARGUMENTS,
          call.span(),
          call.function()
              + " takes "
              + Words.count(wanted, "argument")
              + ", not "
              + call.arguments().size());
    }
    return call.arguments();
  }
}
