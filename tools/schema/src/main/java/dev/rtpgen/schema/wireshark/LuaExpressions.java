package dev.rtpgen.schema.wireshark;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Range;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Translates expressions into Lua functions of the instance {@code s} and a list position. Booleans
 * are Lua's own inside an expression, and 0 and 1 wherever they are stored.
 */
final class LuaExpressions {
  private LuaExpressions() {}

  /** A function that gives an integer, or 0 or 1. */
  static @Nullable String numberFunction(@Nullable Expr expr) {
    return expr == null ? null : function("", number(expr));
  }

  /** A function that gives a Lua boolean. */
  static @Nullable String testFunction(@Nullable Expr expr) {
    return expr == null ? null : function("", code(expr));
  }

  /** A function of the instance, and of the named position unless that is empty. */
  static String function(String variable, String body) {
    String position = variable.isEmpty() ? "" : ", " + variable(variable);
    return "function(s" + position + ") return " + body + " end";
  }

  static String number(Expr expr) {
    return expr.isBool() ? "N.bit(" + code(expr) + ")" : code(expr);
  }

  static String ranges(List<Range> ranges) {
    return ranges.stream()
        .map(range -> LuaTable.number(range.low()) + ", " + LuaTable.number(range.high()))
        .collect(Collectors.joining(", ", "{ ", " }"));
  }

  static String code(Expr expr) {
    if (expr instanceof Expr.Literal literal) {
      return LuaTable.number(literal.value());
    } else if (expr instanceof Expr.Truth truth) {
      return Boolean.toString(truth.value());
    } else if (expr instanceof Expr.Argument argument) {
      return stored("s.arguments[" + LuaTable.quote(argument.name()) + "]", expr);
    } else if (expr instanceof Expr.Variable variable) {
      return variable(variable.name());
    } else if (expr instanceof Expr.StructSize) {
      return "s:bytes()";
    } else if (expr instanceof Expr.Not not) {
      return "(not " + code(not.operand()) + ")";
    } else if (expr instanceof Expr.Binary binary) {
      return binary(binary.operator(), code(binary.left()), code(binary.right()));
    } else if (expr instanceof Expr.Choice c) {
      String choice =
          code(c.condition()) + " and " + number(c.then()) + " or " + number(c.otherwise());
      return stored("(" + choice + ")", expr);
    } else if (expr instanceof Expr.InRanges in) {
      return "N.within(" + code(in.value()) + ", " + ranges(in.ranges()) + ")";
    } else if (expr instanceof Expr.Select select) {
      return select.options().stream()
          .map(LuaExpressions::code)
          .collect(Collectors.joining(", ", "N.select(" + code(select.index()) + ", { ", " })"));
    }
    return follow(expr, path(expr.readPath().orElseThrow()));
  }

  private static String follow(Expr expr, String path) {
    if (expr instanceof Expr.Aggregate aggregate) {
      return "Instance.%s(s:count%s, function(%s) return %s end)"
          .formatted(
              aggregate.fold().name().toLowerCase(Locale.ROOT),
              path,
              variable(aggregate.variable()),
              code(aggregate.body()));
    } else if (expr instanceof Expr.CountOf) {
      return "s:count" + path;
    } else if (expr instanceof Expr.SizeOf) {
      return "s:size" + path;
    }
    return expr instanceof Expr.Present ? "s:present" + path : stored("s:value" + path, expr);
  }

  static String binary(Operator operator, String left, String right) {
    String form =
        switch (operator) {
          case OR -> "(%s or %s)";
          case AND -> "(%s and %s)";
          case EQUAL -> "(%s == %s)";
          case NOT_EQUAL -> "(%s ~= %s)";
          case LESS -> "N.less(%s, %s)";
          case GREATER -> "N.less(%2$s, %1$s)";
          case LESS_OR_EQUAL -> "(not N.less(%2$s, %1$s))";
          case GREATER_OR_EQUAL -> "(not N.less(%s, %s))";
          case BIT_OR -> "N.bor(%s, %s)";
          case BIT_XOR -> "N.bxor(%s, %s)";
          case BIT_AND -> "N.band(%s, %s)";
          case SHIFT_LEFT -> "N.shl(%s, %s)";
          case SHIFT_RIGHT -> "N.shr(%s, %s)";
          case ADD -> "N.add(%s, %s)";
          case SUBTRACT -> "N.sub(%s, %s)";
          case MULTIPLY -> "N.mul(%s, %s)";
          case DIVIDE -> "N.div(%s, %s)";
          case MODULO -> "N.mod(%s, %s)";
          case MIN -> "N.min(%s, %s)";
          case MAX -> "N.max(%s, %s)";
        };
    return form.formatted(left, right);
  }

  private static String stored(String number, Expr expr) {
    return expr.isBool() ? "(" + number + " ~= 0)" : number;
  }

  /** The prefix keeps a schema's names apart from Lua's keywords and the library's. */
  static String variable(String name) {
    return "at_" + name;
  }

  private static String path(FieldPath path) {
    StringJoiner steps = new StringJoiner(", ", "(", ")");
    for (FieldPath.Step step : path.steps()) {
      steps.add(LuaTable.quote(step.name()));
      step.indices().forEach(index -> steps.add(code(index)));
    }
    return steps.toString();
  }
}
