package dev.rtpgen.dsl.interpret;

import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Applies a {@code require}, the same way for decoding and for encoding. */
final class Rules {
  private Rules() {}

  /** Whether the condition or the message reads a field of a union. */
  static boolean entersUnion(Schema schema, Struct owner, Rule rule) {
    Stream<Expr> shown =
        rule.message().stream()
            .flatMap(part -> part instanceof Rule.Shown s ? Stream.of(s.value()) : Stream.empty());
    return Stream.concat(Stream.of(rule.condition()), shown)
        .flatMap(Expr::descendants)
        .flatMap(expr -> expr.readPath().stream())
        .anyMatch(path -> entersUnion(schema, owner, path.steps()));
  }

  private static boolean entersUnion(Schema schema, Struct owner, List<FieldPath.Step> steps) {
    if (steps.size() == 1) {
      return false;
    }
    Type type = owner.field(steps.get(0).name()).orElseThrow().type();
    Type.Nested nested = (Type.Nested) (type instanceof Type.ListOf list ? list.element() : type);
    Struct inner = schema.struct(nested.name());
    return inner.isUnion() || entersUnion(schema, inner, steps.subList(1, steps.size()));
  }

  /** Gives the path below the struct, and the message, of each place where the rule fails. */
  static void forEachBreach(Scope scope, Rule rule, BiConsumer<String, String> breach) {
    Evaluator evaluator = new Evaluator(scope);
    Rule.Loop loop = rule.loop();
    if (loop == null) {
      if (!evaluator.holds(rule.condition())) {
        String field = rule.subject(scope.struct()).map(Field::name).orElse("");
        breach.accept(field, evaluator.message(rule));
      }
      return;
    }
    int count = Objects.requireNonNull(scope.field(loop.list())).count();
    for (int i = 0; i < count; i++) {
      Evaluator atPosition = evaluator.with(loop.variable(), i);
      if (!atPosition.holds(rule.condition())) {
        breach.accept(Messages.path(loop.list(), i, ""), atPosition.message(rule));
      }
    }
  }
}
