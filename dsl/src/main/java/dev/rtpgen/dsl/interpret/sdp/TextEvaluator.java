package dev.rtpgen.dsl.interpret.sdp;

import dev.rtpgen.core.sdp.spi.RuleReport;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.sdp.SdpDeclaration;
import dev.rtpgen.dsl.model.sdp.TextType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Evaluates a declaration's expressions and rules over one value. Booleans are 0 and 1. */
class TextEvaluator {
  private final SdpDeclaration declaration;
  private final TextRecord record;
  private final Map<String, Long> positions = new HashMap<>();

  /** The marker bit of the packet, for the arguments of a body. */
  boolean marker;

  TextEvaluator(SdpDeclaration declaration, TextRecord record) {
    this.declaration = declaration;
    this.record = record;
  }

  void check(RuleReport report) {
    for (Rule rule : declaration.rules()) {
      Rule.Loop loop = rule.loop();
      long rounds = loop == null ? 1 : count(FieldPath.of(loop.list()));
      for (long i = 0; i < rounds; i++) {
        if (loop != null) {
          positions.put(loop.variable(), i);
        }
        if (value(rule.condition()) == 0) {
          report(rule, report);
        }
      }
    }
  }

  private void report(Rule rule, RuleReport report) {
    String message = rule.message().stream().map(this::text).collect(Collectors.joining());
    String spec = rule.doc().specText();
    declaration
        .keyNamedBy(rule)
        .ifPresentOrElse(
            key -> report.addAsIs(rule.severity(), message, spec, key),
            () ->
                report.add(
                    rule.severity(),
                    message,
                    spec,
                    declaration.keysIn(rule).toArray(String[]::new)));
  }

  private String text(Rule.Part part) {
    if (part instanceof Rule.Shown shown) {
      long value = value(shown.value());
      return shown.value().isBool() ? Boolean.toString(value != 0) : Long.toString(value);
    }
    return ((Rule.Text) part).text();
  }

  long value(Expr expr) {
    if (expr instanceof Expr.Literal literal) {
      return literal.value();
    } else if (expr instanceof Expr.Truth truth) {
      return bit(truth.value());
    } else if (expr instanceof Expr.Argument argument) {
      return switch (argument.name()) {
        case "rate" -> record.rate();
        case "channels" -> record.channels();
        default -> bit(marker);
      };
    } else if (expr instanceof Expr.Variable variable) {
      return Objects.requireNonNull(positions.get(variable.name()));
    } else if (expr instanceof Expr.Not not) {
      return 1 - value(not.operand());
    } else if (expr instanceof Expr.Binary binary) {
      return binary.operator().apply(value(binary.left()), value(binary.right()));
    } else if (expr instanceof Expr.Choice choice) {
      return value(value(choice.condition()) != 0 ? choice.then() : choice.otherwise());
    } else if (expr instanceof Expr.InRanges in) {
      return bit(Range.contain(in.ranges(), value(in.value())));
    } else if (expr instanceof Expr.Select select) {
      Expr chosen = RuleReport.element(select.options(), value(select.index()));
      return chosen == null ? 0 : value(chosen);
    } else if (expr instanceof Expr.Aggregate aggregate) {
      return fold(aggregate);
    }
    return read(expr, expr.readPath().orElseThrow());
  }

  private long read(Expr expr, FieldPath path) {
    Object found = follow(path);
    if (expr instanceof Expr.CountOf) {
      return count(path);
    } else if (expr instanceof Expr.Present) {
      return bit(found != null && !found.equals(List.of()));
    } else if (found instanceof TextType.Word word) {
      return ((TextType.Words) declaration.fieldAt(path).type().leaf()).words().indexOf(word) + 1L;
    }
    return found instanceof Number number ? number.longValue() : bit(Objects.equals(found, true));
  }

  private long fold(Expr.Aggregate aggregate) {
    long count = count(aggregate.list());
    long sum = 0;
    for (long i = 0; i < count; i++) {
      positions.put(aggregate.variable(), i);
      sum += value(aggregate.body());
    }
    return switch (aggregate.fold()) {
      case SUM -> sum;
      case ANY -> bit(sum > 0);
      case ALL -> bit(sum == count);
    };
  }

  private long count(FieldPath path) {
    return follow(path) instanceof List<?> list ? list.size() : 0;
  }

  private @Nullable Object follow(FieldPath path) {
    Object current = record;
    for (FieldPath.Step step : path.steps()) {
      current = current instanceof TextRecord group ? group.fields().get(step.name()) : null;
      for (Expr index : step.indices()) {
        current = current instanceof List<?> list ? RuleReport.element(list, value(index)) : null;
      }
    }
    return current;
  }

  static long bit(boolean value) {
    return value ? 1 : 0;
  }
}
