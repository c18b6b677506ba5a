package dev.rtpgen.generator;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.code.Operations;
import dev.rtpgen.generator.names.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Modifier;

/**
 * Tells whether the value in a writer would be decoded together with any bytes after it, so that a
 * list can refuse such an element unless nothing follows.
 */
final class WriterOpenEnd {
  private final Shape shape;
  private final WriterState state;

  WriterOpenEnd(Shape shape, WriterState state) {
    this.shape = shape;
    this.state = state;
  }

  /** The writer's {@code takesTheRest}, unless no value does. */
  Optional<MethodSpec> method() {
    if (!shape.layout.runsToEnd()) {
      return Optional.empty();
    }
    List<Code> ways = new ArrayList<>();
    for (Field field : shape.struct.fields()) {
      if (field.presence() instanceof Field.IfBytesLeft) {
        ways.add(state.isOnWire(field).not());
      }
      content(field).map(open -> state.isOnWire(field).and(open)).ifPresent(ways::add);
    }
    Code any = ways.stream().reduce((a, b) -> Operations.apply(Operator.OR, a, b)).orElseThrow();
    CodeBlock result = any.text();
    if (ways.contains(Code.TRUE)) {
      result = Code.TRUE.text();
    } else if (shape.struct.isUnion()) {
      result = CodeBlock.of("takesTheRest($L)", result);
    }
    return Optional.of(
        Flow.returning(
            Flow.override(Modifier.PROTECTED, TypeName.BOOLEAN, "takesTheRest"), result));
  }

  private Optional<Code> content(Field field) {
    String value = state.value(field);
    if (field.runsToEndItself()) {
      return Optional.of(Code.TRUE);
    } else if (field.within() != null || !holdsOpenStructs(field)) {
      return Optional.empty();
    }
    return Optional.of(
        field.type() instanceof Type.ListOf
            ? Code.bool(CodeBlock.of("$N >= 0", state.firstOpen(field)), Operator.LESS.precedence())
            : Code.of(TypeName.BOOLEAN, "isOpenEnded($N)", value));
  }

  /**
   * Adds to the loop that measures a list's elements, so that it refuses bytes after an open one.
   *
   * @param each measures the element at {@code index} as {@code size}
   */
  CodeBlock measure(Field field, Type.ListOf list, CodeBlock each) {
    String values = state.value(field);
    CodeBlock count = CodeBlock.of("$N.size()", values);
    if (!holdsOpenStructs(field)) {
      return Flow.loop("index", count, each);
    }
    String open = state.firstOpen(field);
    CodeBlock watch =
        Flow.sequence(
            Refusals.check("leavesTheRest", field, "$N, size", open),
            Flow.when(
                open + " < 0 && isOpenEnded(" + values + ".get(index))",
                Flow.statement("$N = index", open)));
    return Flow.sequence(
        Flow.statement("$N = -1", open),
        Flow.loop("index", count, Flow.sequence(each, watch)),
        list.extent() instanceof Extent.Terminator
            ? Refusals.check("leavesTheRest", field, "$N, 1", open)
            : Flow.NOTHING);
  }

  private boolean holdsOpenStructs(Field field) {
    return shape.nested(field).filter(nested -> nested.layout.runsToEnd()).isPresent();
  }
}
