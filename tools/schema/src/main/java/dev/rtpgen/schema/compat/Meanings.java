package dev.rtpgen.schema.compat;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Range;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Turns expressions into terms. Equal terms mean the same for input that the old version could
 * write: names are the old version's, and what is new is replaced by the value it has there.
 */
final class Meanings {
  private static final Set<Operator> COMMUTATIVE =
      EnumSet.of(
          Operator.OR,
          Operator.AND,
          Operator.BIT_OR,
          Operator.BIT_XOR,
          Operator.BIT_AND,
          Operator.EQUAL,
          Operator.NOT_EQUAL,
          Operator.ADD,
          Operator.MULTIPLY,
          Operator.MIN,
          Operator.MAX);

  private final Map<List<Object>, Meaning> known = new HashMap<>();

  /** What an expression asks of a field. */
  enum Access {
    VALUE,
    COUNT,
    SIZE,
    PRESENT
  }

  /** A step of a path, with its indices worked out. */
  record Step(String name, List<Meaning> indices) {}

  /** What the names in one declaration of one version stand for. */
  interface Scope {
    Meaning argument(String name);

    Meaning read(Access access, List<Step> path);

    default Meaning literal(Expr.Literal literal) {
      return Meaning.of(literal.value());
    }
  }

  /** The term that stands for these parts, and for no others. */
  Meaning symbol(Object... parts) {
    return known.computeIfAbsent(List.of(parts), key -> new Meaning(false, known.size()));
  }

  Meaning of(Expr expr, Scope scope) {
    return of(expr, scope, List.of());
  }

  private Meaning of(Expr expr, Scope scope, List<String> bound) {
    Function<Expr, Meaning> term = operand -> of(operand, scope, bound);
    if (expr instanceof Expr.Literal literal) {
      return scope.literal(literal);
    } else if (expr instanceof Expr.Truth truth) {
      return truth.value() ? Meaning.TRUE : Meaning.FALSE;
    } else if (expr instanceof Expr.Argument argument) {
      return scope.argument(argument.name());
    } else if (expr instanceof Expr.Variable variable) {
      return symbol("variable", bound.indexOf(variable.name()));
    } else if (expr instanceof Expr.Not not) {
      return binary(Operator.EQUAL, term.apply(not.operand()), Meaning.FALSE);
    } else if (expr instanceof Expr.Binary binary) {
      return binary(binary.operator(), term.apply(binary.left()), term.apply(binary.right()));
    } else if (expr instanceof Expr.Choice choice) {
      Meaning condition = term.apply(choice.condition());
      return condition.isConstant()
          ? term.apply(condition.equals(Meaning.TRUE) ? choice.then() : choice.otherwise())
          : symbol("?", condition, term.apply(choice.then()), term.apply(choice.otherwise()));
    } else if (expr instanceof Expr.InRanges in) {
      Meaning value = term.apply(in.value());
      return value.isConstant()
          ? Meaning.of(Range.contain(in.ranges(), value.value()) ? 1 : 0)
          : symbol("in", value, Ranges.merged(in.ranges()));
    } else if (expr instanceof Expr.Select select) {
      return symbol(
          "select", term.apply(select.index()), select.options().stream().map(term).toList());
    } else if (expr instanceof Expr.StructSize) {
      return symbol("size");
    }
    List<Step> path =
        expr.readPath().orElseThrow().steps().stream()
            .map(step -> new Step(step.name(), step.indices().stream().map(term).toList()))
            .toList();
    if (expr instanceof Expr.Aggregate aggregate) {
      List<String> inner = Stream.concat(bound.stream(), Stream.of(aggregate.variable())).toList();
      Meaning count = scope.read(Access.COUNT, path);
      Meaning body = of(aggregate.body(), scope, inner);
      Meaning neutral = aggregate.fold() == Expr.Fold.ALL ? Meaning.TRUE : Meaning.FALSE;
      return count.equals(Meaning.of(0)) || body.equals(neutral)
          ? neutral
          : symbol(aggregate.fold(), count, body);
    }
    return scope.read(accessOf(expr), path);
  }

  private static Access accessOf(Expr expr) {
    if (expr instanceof Expr.CountOf) {
      return Access.COUNT;
    } else if (expr instanceof Expr.SizeOf) {
      return Access.SIZE;
    }
    return expr instanceof Expr.Present ? Access.PRESENT : Access.VALUE;
  }

  Meaning binary(Operator operator, Meaning left, Meaning right) {
    if (left.isConstant() && right.isConstant()) {
      return Meaning.of(operator.apply(left.value(), right.value()));
    }
    // A constant goes to the right, and otherwise the order is fixed by identity.
    boolean swap =
        COMMUTATIVE.contains(operator)
            && (left.isConstant() || (!right.isConstant() && left.value() > right.value()));
    Meaning first = swap ? right : left;
    Meaning second = swap ? left : right;
    if (second.equals(Meaning.of(0))) {
      if (operator == Operator.AND || operator == Operator.MULTIPLY) {
        return second;
      } else if (EnumSet.of(Operator.OR, Operator.ADD, Operator.SUBTRACT).contains(operator)) {
        return first;
      }
    } else if (second.equals(Meaning.of(1))) {
      if (operator == Operator.OR) {
        return second;
      } else if (operator == Operator.AND || operator == Operator.MULTIPLY) {
        return first;
      }
    }
    return symbol(operator, first, second);
  }
}
