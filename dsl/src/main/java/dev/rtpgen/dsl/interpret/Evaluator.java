package dev.rtpgen.dsl.interpret;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Computes expressions in one struct. Booleans are 0 and 1. */
final class Evaluator {
  private final Scope scope;
  private final Map<String, Integer> positions;
  private final Map<String, Long> lets;

  Evaluator(Scope scope) {
    this(scope, Map.of(), new HashMap<>());
  }

  private Evaluator(Scope scope, Map<String, Integer> positions, Map<String, Long> lets) {
    this.scope = scope;
    this.positions = positions;
    this.lets = lets;
  }

  /** With a list position bound to a name. */
  Evaluator with(String variable, int position) {
    Map<String, Integer> more = new HashMap<>(positions);
    more.put(variable, position);
    return new Evaluator(scope, more, lets);
  }

  /** For the arguments and the {@code until} of an element; -1 if the field is no list. */
  Evaluator atIndex(int index) {
    return index < 0 ? this : with("index", index);
  }

  boolean holds(Expr condition) {
    return value(condition) != 0;
  }

  long value(Expr expr) {
    StepBudget.spend(1);
    if (expr instanceof Expr.Literal literal) {
      return literal.value();
    } else if (expr instanceof Expr.Truth truth) {
      return bit(truth.value());
    } else if (expr instanceof Expr.Argument argument) {
      return scope.argument(argument.name());
    } else if (expr instanceof Expr.Variable variable) {
      return Objects.requireNonNull(positions.get(variable.name()), variable.name());
    } else if (expr instanceof Expr.StructSize) {
      return scope.sizeInBytes();
    } else if (expr instanceof Expr.Not not) {
      return bit(!holds(not.operand()));
    } else if (expr instanceof Expr.Binary binary) {
      return binary(binary);
    } else if (expr instanceof Expr.Choice choice) {
      return value(holds(choice.condition()) ? choice.then() : choice.otherwise());
    } else if (expr instanceof Expr.InRanges in) {
      return bit(Range.contain(in.ranges(), value(in.value())));
    } else if (expr instanceof Expr.Select select) {
      long index = value(select.index());
      List<Expr> options = select.options();
      return index >= 0 && index < options.size() ? value(options.get((int) index)) : 0;
    }
    return follow(expr, expr.readPath().orElseThrow());
  }

  /** A rule's message, with its values put in. */
  String message(Rule rule) {
    StringBuilder text = new StringBuilder();
    for (Rule.Part part : rule.message()) {
      if (part instanceof Rule.Shown shown) {
        long value = value(shown.value());
        text.append(shown.value().isBool() ? Boolean.toString(value != 0) : Long.toString(value));
      } else {
        text.append(((Rule.Text) part).text());
      }
    }
    return text.toString();
  }

  private long binary(Expr.Binary binary) {
    long left = value(binary.left());
    boolean decided =
        binary.operator() == Operator.AND
            ? left == 0
            : binary.operator() == Operator.OR && left != 0;
    return decided ? left : binary.operator().apply(left, value(binary.right()));
  }

  private long follow(Expr expr, FieldPath path) {
    Scope owner = scope;
    List<FieldPath.Step> steps = path.steps();
    for (FieldPath.Step step : steps.subList(0, steps.size() - 1)) {
      Scope.Part part = pick(owner.field(step.name()), step);
      if (part == null || !part.hasValue()) {
        return ask(expr, null);
      }
      owner = part.inner();
    }
    FieldPath.Step last = steps.get(steps.size() - 1);
    Scope.Part field = owner.field(last.name());
    if (field == null) {
      return (owner == scope ? this : new Evaluator(owner)).let(last.name());
    } else if (!last.indices().isEmpty()
        && owner.struct().field(last.name()).orElseThrow().type() instanceof Type.ByteString) {
      return field.hasValue() ? owner.byteOf(last.name(), value(last.indices().get(0))) : 0;
    }
    return ask(expr, pick(field, last));
  }

  /** Remembered, since lets that each use the last one twice would double the work each time. */
  private long let(String name) {
    Long known = lets.get(name);
    if (known == null) {
      known =
          new Evaluator(scope, Map.of(), lets)
              .value(scope.struct().let(name).orElseThrow().value());
      lets.put(name, known);
    }
    return known;
  }

  private Scope.@Nullable Part pick(Scope.@Nullable Part field, FieldPath.Step step) {
    Scope.Part part = field;
    for (Expr index : step.indices()) {
      long position = value(index);
      if (part == null || position < 0 || position >= part.count()) {
        return null;
      }
      part = part.element((int) position);
    }
    return part;
  }

  private long ask(Expr expr, Scope.@Nullable Part part) {
    if (expr instanceof Expr.Aggregate aggregate) {
      return fold(aggregate, part == null ? 0 : part.count());
    } else if (part == null) {
      return 0;
    } else if (expr instanceof Expr.CountOf) {
      return part.count();
    } else if (expr instanceof Expr.SizeOf) {
      return part.sizeInBytes();
    } else if (expr instanceof Expr.Present) {
      return bit(part.hasValue());
    }
    return part.hasValue() ? part.number() : 0;
  }

  private long fold(Expr.Aggregate aggregate, int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += with(aggregate.variable(), i).value(aggregate.body());
    }
    return switch (aggregate.fold()) {
      case SUM -> sum;
      case ANY -> bit(sum > 0);
      case ALL -> bit(sum == count);
    };
  }

  static long bit(boolean value) {
    return value ? 1 : 0;
  }
}
