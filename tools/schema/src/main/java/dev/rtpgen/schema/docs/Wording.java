package dev.rtpgen.schema.docs;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.ExprText;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Rule;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts conditions into English. Arithmetic stays as the schema has it. */
final class Wording {
  private Wording() {}

  static Text condition(Expr expr) {
    return condition(expr, true);
  }

  /** A rule's condition. One of the form "not a, or b" is read as "if a, then b". */
  static Text requirement(Expr expr) {
    List<Expr> options = terms(expr, Operator.OR).toList();
    List<Expr> guards = options.subList(0, options.size() - 1);
    if (guards.isEmpty() || guards.stream().noneMatch(Wording::isNegative)) {
      return condition(expr);
    }
    Stream<Text> premises = guards.stream().map(guard -> grouped(guard, false));
    Text conclusion = condition(options.get(options.size() - 1));
    return Text.of("if ", Text.join(" and ", premises), ", then ", conclusion);
  }

  static Text message(List<Rule.Part> parts) {
    return Text.join(
        "",
        parts.stream()
            .map(
                part ->
                    part instanceof Rule.Shown shown
                        ? Text.code("{" + ExprText.of(shown.value()) + "}")
                        : Text.of(((Rule.Text) part).text())));
  }

  static String ranges(List<Range> ranges) {
    return ranges.stream()
        .map(r -> r.low() == r.high() ? Long.toString(r.low()) : r.low() + " to " + r.high())
        .collect(Collectors.joining(", "));
  }

  static Text amount(Expr expr) {
    if (expr instanceof Expr.Literal literal && literal.label() == null) {
      return Text.of(literal.value());
    } else if (expr instanceof Expr.CountOf count) {
      return Text.of("the number of ", path(count.path()));
    } else if (expr instanceof Expr.SizeOf size) {
      return Text.of("the size of ", path(size.path()), " in bytes");
    }
    return Text.code(ExprText.of(expr));
  }

  private static boolean isNegative(Expr expr) {
    return expr instanceof Expr.Not
        || (expr instanceof Expr.Binary binary && binary.operator() == Operator.NOT_EQUAL);
  }

  /** The condition if {@code holds}, else its opposite. */
  private static Text condition(Expr expr, boolean holds) {
    String is = holds ? " is " : " is not ";
    if (expr instanceof Expr.Not not) {
      return condition(not.operand(), !holds);
    } else if (isLogical(expr)) {
      Operator operator = ((Expr.Binary) expr).operator();
      String word = (operator == Operator.AND) == holds ? " and " : " or ";
      return Text.join(word, terms(expr, operator).map(term -> grouped(term, holds)));
    } else if (expr instanceof Expr.Binary binary) {
      String relation = relation(binary.operator(), holds);
      return Text.of(amount(binary.left()), relation, amount(binary.right()));
    } else if (expr instanceof Expr.InRanges in) {
      return Text.of(amount(in.value()), is, "in ", ranges(in.ranges()));
    } else if (expr instanceof Expr.Present present) {
      return Text.of(path(present.path()), holds ? " has a value" : " has no value");
    } else if (expr instanceof Expr.Aggregate all) {
      String quantifier = (all.fold() == Expr.Fold.ALL) == holds ? "for every " : "for some ";
      Text position = Text.of("position ", Text.code(all.variable()), " of ", path(all.list()));
      return Text.of(quantifier, position, ", ", grouped(all.body(), holds));
    }
    return Text.of(amount(expr), holds ? " is true" : " is false");
  }

  private static String relation(Operator operator, boolean holds) {
    return switch (operator) {
      case EQUAL -> holds ? " is " : " is not ";
      case NOT_EQUAL -> holds ? " is not " : " is ";
      case LESS -> holds ? " is less than " : " is at least ";
      case LESS_OR_EQUAL -> holds ? " is at most " : " is more than ";
      case GREATER -> holds ? " is more than " : " is at most ";
      case GREATER_OR_EQUAL -> holds ? " is at least " : " is less than ";
      default -> throw new IllegalArgumentException(operator + " is no comparison");
    };
  }

  private static Text grouped(Expr expr, boolean holds) {
    if (expr instanceof Expr.Not not) {
      return grouped(not.operand(), !holds);
    }
    Text text = condition(expr, holds);
    return isLogical(expr) || expr instanceof Expr.Aggregate ? Text.of("(", text, ")") : text;
  }

  private static boolean isLogical(Expr expr) {
    return expr instanceof Expr.Binary binary
        && (binary.operator() == Operator.AND || binary.operator() == Operator.OR);
  }

  private static Stream<Expr> terms(Expr expr, Operator operator) {
    return expr instanceof Expr.Binary binary && binary.operator() == operator
        ? Stream.concat(terms(binary.left(), operator), terms(binary.right(), operator))
        : Stream.of(expr);
  }

  private static Text path(FieldPath path) {
    return Text.code(ExprText.of(new Expr.Read(path, false)));
  }
}
