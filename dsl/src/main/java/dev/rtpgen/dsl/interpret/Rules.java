package dev.rtpgen.dsl.interpret;

import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Rule;
import java.util.Objects;
import java.util.function.BiConsumer;

/** Applies a {@code require}, the same way for decoding and for encoding. */
final class Rules {
  private Rules() {}

  /** Gives the path below the struct, and the message, of each place where the rule fails. */
  static void forEachBreach(
      Scope scope, Evaluator evaluator, Rule rule, BiConsumer<String, String> breach) {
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
