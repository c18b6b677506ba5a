package dev.rtpgen.generator;

import com.palantir.javapoet.CodeBlock;
import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.Severity;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.Names.Extra;
import dev.rtpgen.generator.names.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Compiles rules, for a validator that reports them or a writer that refuses. */
final class Rules {
  private final Shape shape;
  private final Expressions expressions;

  Rules(Shape shape, Expressions expressions) {
    this.shape = shape;
    this.expressions = expressions;
  }

  /** The rules that stop a value from being written: those a writer can check, or the others. */
  static List<Rule> refusing(Shape shape, boolean enterUnions) {
    return shape.struct.rules().stream()
        .filter(rule -> rule.severity() == Severity.ERROR)
        .filter(rule -> parts(rule).anyMatch(part -> Paths.entersUnion(shape, part)) == enterUnions)
        .toList();
  }

  private static Stream<Expr> parts(Rule rule) {
    return Stream.concat(
        Stream.of(rule.condition()),
        rule.message().stream()
            .flatMap(
                part ->
                    part instanceof Rule.Shown shown ? Stream.of(shown.value()) : Stream.empty()));
  }

  CodeBlock refuse(Rule rule) {
    return check(
        rule,
        (path, message) ->
            Flow.statement("throw new $T($L,$W$L)", EncodeException.class, path, message));
  }

  /** Tests a rule, and reacts with code that is given the field's path and the message. */
  CodeBlock check(Rule rule, BiFunction<CodeBlock, CodeBlock, CodeBlock> react) {
    Code broken = expressions.compileOpposite(rule.condition());
    Optional<Field> subject = rule.subject(shape.struct);
    String name = subject.map(Field::name).orElse("");
    if (rule.loop() == null) {
      return Flow.when(broken, react.apply(CodeBlock.of("$S", name), message(rule)));
    }
    String variable = expressions.variable(rule.loop().variable());
    CodeBlock path = CodeBlock.of("$S + $N + $S", name + "[", variable, "]");
    CodeBlock count = CodeBlock.of("$N()", shape.names.method(subject.orElseThrow(), Extra.COUNT));
    return Flow.loop(variable, count, Flow.when(broken, react.apply(path, message(rule))));
  }

  private CodeBlock message(Rule rule) {
    List<CodeBlock> parts = new ArrayList<>();
    if (rule.message().isEmpty() || rule.message().get(0) instanceof Rule.Shown) {
      parts.add(CodeBlock.of("$S", ""));
    }
    for (Rule.Part part : rule.message()) {
      parts.add(
          part instanceof Rule.Shown shown
              ? expressions.compile(shown.value()).operand(Code.UNARY)
              : CodeBlock.of("$S", ((Rule.Text) part).text()));
    }
    return CodeBlock.join(parts, "$W+ ");
  }
}
