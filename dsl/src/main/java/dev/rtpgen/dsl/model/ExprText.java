package dev.rtpgen.dsl.model;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Writes an expression as a schema would, for messages and documentation. */
public final class ExprText {
  private static final int UNARY = 11;

  private ExprText() {}

  public static String of(Expr expr) {
    return text(expr, 0);
  }

  private static String text(Expr expr, int context) {
    if (expr instanceof Expr.Binary binary) {
      return binary(binary, context);
    } else if (expr instanceof Expr.Not not) {
      return "!" + text(not.operand(), UNARY);
    } else if (expr instanceof Expr.Choice c) {
      String text = text(c.condition(), 1) + " ? " + text(c.then(), 1) + " : " + of(c.otherwise());
      return context > 0 ? "(" + text + ")" : text;
    } else if (expr instanceof Expr.InRanges in) {
      int precedence = Operator.LESS.precedence();
      String text = text(in.value(), precedence + 1) + " in " + Range.text(in.ranges());
      return context >= Operator.EQUAL.precedence() ? "(" + text + ")" : text;
    } else if (expr instanceof Expr.Select select) {
      return "select(" + of(select.index()) + ", " + list(select.options()) + ")";
    } else if (expr instanceof Expr.Aggregate a) {
      String name = a.fold().name().toLowerCase(Locale.ROOT);
      return name + "(" + a.variable() + " in " + path(a.list()) + ": " + of(a.body()) + ")";
    }
    return leaf(expr);
  }

  private static String binary(Expr.Binary binary, int context) {
    Operator operator = binary.operator();
    if (operator == Operator.MIN || operator == Operator.MAX) {
      return operator.symbol() + "(" + list(List.of(binary.left(), binary.right())) + ")";
    }
    int precedence = operator.precedence();
    String text =
        String.join(
            " ",
            text(binary.left(), precedence),
            operator.symbol(),
            text(binary.right(), precedence + 1));
    return precedence < context ? "(" + text + ")" : text;
  }

  private static String leaf(Expr expr) {
    if (expr instanceof Expr.Literal literal) {
      return Objects.requireNonNullElse(literal.label(), Long.toString(literal.value()));
    } else if (expr instanceof Expr.Truth truth) {
      return Boolean.toString(truth.value());
    } else if (expr instanceof Expr.Argument argument) {
      return argument.name();
    } else if (expr instanceof Expr.Variable variable) {
      return variable.name();
    } else if (expr instanceof Expr.Read read) {
      return path(read.path());
    } else if (expr instanceof Expr.CountOf count) {
      return "count(" + path(count.path()) + ")";
    } else if (expr instanceof Expr.SizeOf size) {
      return "size(" + path(size.path()) + ")";
    }
    return expr instanceof Expr.Present present ? "present(" + path(present.path()) + ")" : "size";
  }

  private static String list(List<Expr> items) {
    return items.stream().map(ExprText::of).collect(Collectors.joining(", "));
  }

  private static String path(FieldPath path) {
    StringJoiner text = new StringJoiner(".");
    for (FieldPath.Step step : path.steps()) {
      StringBuilder part = new StringBuilder(step.name());
      step.indices().forEach(index -> part.append('[').append(of(index)).append(']'));
      text.add(part);
    }
    return text.toString();
  }
}
