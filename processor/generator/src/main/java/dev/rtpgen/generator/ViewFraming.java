package dev.rtpgen.generator;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.core.spi.Wire;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;

/** The method that checks a view's bounds and finds its variable fields, as {@link Layout} says. */
final class ViewFraming {
  private final Shape shape;
  private final Expressions expressions;
  private final ViewState state;

  ViewFraming(Shape shape, Expressions expressions, ViewState state) {
    this.shape = shape;
    this.expressions = expressions;
    this.state = state;
  }

  /** The call that frames a nested view, and gives its end or -1. */
  static CodeBlock frame(Shape owner, CodeBlock view, CodeBlock at, CodeBlock limit) {
    return CodeBlock.of(
        "$L($L, memory, $L, $L)", owner.packed() ? "frameBits" : "frame", view, at, limit);
  }

  void addTo(TypeSpec.Builder type) {
    TypeName position = shape.positionType();
    MethodSpec.Builder method =
        Flow.override(Modifier.PROTECTED, position, shape.packed() ? "frameBits" : "frameFields");
    method.addParameter(position, "limit");
    shape.struct.parameters().forEach(parameter -> method.addCode(checkArgument(parameter)));
    method.addStatement("$T at = $L", position, state.address(null, 0).position().text());

    List<MethodSpec> helpers = new ArrayList<>();
    CodeBlock.Builder forget = CodeBlock.builder();
    List<Layout.Segment> segments = shape.layout.segments();
    Field trailer = shape.layout.trailer();
    for (int i = 0; i < segments.size(); i++) {
      Layout.Segment segment = segments.get(i);
      method.addCode(run(segment));
      if (segment.cutsTrailer() && trailer != null) {
        method.addCode(cutTrailer(trailer));
        forget.add(forget(trailer));
      }
      Field field = segment.variable();
      if (field != null) {
        MethodSpec helper = new FieldFraming(shape, expressions, state, field).method();
        helpers.add(helper);
        forget.add(forget(field));
        method.addStatement("at = $N(at, $L)", helper, limitFor(segment));
        method.addCode(Flow.when("at < 0", Flow.statement("return -1")));
        boolean last = i == segments.size() - 2 && segments.get(i + 1).run().isEmpty();
        if (!last || state.canHaveSurplus()) {
          method.addStatement("$N = at", state.after(field));
        }
      }
    }
    type.addMethod(Flow.returning(method, end())).addMethods(helpers);
    if (!forget.isEmpty()) {
      type.addMethod(
          Flow.override(Modifier.PROTECTED, TypeName.VOID, "forget")
              .addCode(forget.build())
              .build());
    }
  }

  private CodeBlock checkArgument(Parameter parameter) {
    if (parameter.allowed().isEmpty()) {
      return Flow.NOTHING;
    }
    Code value = Construction.argument(shape, parameter);
    String reason = Messages.notIn(parameter.name(), "{}", Range.text(parameter.allowed()));
    return Flow.when(
        value.in(parameter.allowed()).not(),
        Flow.statement(
            "return invalid($S, offset, $S, $L)", parameter.name(), reason, value.text()));
  }

  private CodeBlock run(Layout.Segment segment) {
    if (segment.bits() == 0) {
      return Flow.NOTHING;
    }
    CodeBlock size = Code.literal(shape.units(segment.bits())).text();
    String fields =
        segment.run().stream()
            .map(placed -> placed.field().name() + ":" + placed.bits())
            .collect(Collectors.joining(" "));
    String report = shape.packed() ? "truncatedBits" : "truncated";
    CodeBlock fits =
        Flow.when(
            "limit - at < " + size, Flow.statement("return $L($Z$S,$Wat, limit)", report, fields));
    CodeBlock.Builder code = fits.toBuilder();
    segment.sizeField().ifPresent(placed -> code.add(declaredSize(placed.field())).add(fits));
    return code.addStatement("at += $L", size).build();
  }

  /** The bytes that a size field's value stands for. */
  static Code declared(Code value, Role.Size size) {
    Code scaled =
        size.scale() == 1
            ? value
            : Operations.apply(Operator.MULTIPLY, value, Code.literal(size.scale()));
    return size.bias() == 0
        ? scaled
        : Operations.apply(Operator.ADD, scaled, Code.literal(size.bias()));
  }

  private CodeBlock declaredSize(Field field) {
    Code declared =
        declared(
            Code.scalar(field.type(), "$N()", shape.names.number(field)), (Role.Size) field.role());
    CodeBlock size = Code.of(declared.type(), "declared").as(TypeName.INT).text();
    return Flow.sequence(
        Flow.statement("$T declared = $L", declared.type(), declared.text()),
        Flow.when(
            "declared > limit - offset",
            Flow.statement("return tooShort($S, offset, declared, limit)", field.name())),
        Flow.statement("limit = offset + $L", size));
  }

  private CodeBlock cutTrailer(Field trailer) {
    String size = state.size(trailer);
    String name = trailer.name();
    CodeBlock cut =
        Flow.sequence(
            Flow.when("limit == at", Flow.statement("return tooShort($S, at, 1, limit)", name)),
            Flow.statement("$N = $T.u8(memory, limit - 1)", size, Wire.class),
            Flow.when(
                size + " == 0",
                Flow.statement("return invalid($S, at, $T.ZERO_TRAILER, 0)", name, Messages.class)),
            Flow.when(
                size + " > limit - at",
                Flow.statement("return tooShort($S, at, $N, limit)", name, size)),
            Flow.statement("limit -= $N", size));
    if (trailer.isAlwaysOnWire()) {
      return cut;
    }
    return Flow.sequence(
        state.clear(trailer),
        Flow.statement(
            "$N = $L", state.onWire(trailer), expressions.compile(trailer.condition()).text()),
        Flow.when(state.isOnWire(trailer), cut));
  }

  private static CodeBlock limitFor(Layout.Segment segment) {
    return segment.keptBytes() == 0
        ? CodeBlock.of("limit")
        : CodeBlock.of("$T.max(at, limit - $L)", Math.class, segment.keptBytes());
  }

  private CodeBlock end() {
    boolean sized = shape.layout.sizeField().isPresent();
    Field trailer = shape.layout.trailer();
    if (trailer == null) {
      return CodeBlock.of(sized ? "limit" : "at");
    }
    return sized || trailer.isAlwaysOnWire()
        ? CodeBlock.of("limit + $N", state.size(trailer))
        : CodeBlock.of("$N ? limit + $N : at", state.onWire(trailer), state.size(trailer));
  }

  private CodeBlock forget(Field field) {
    return field.isAlwaysOnWire()
        ? state.clear(field)
        : Flow.sequence(Flow.statement("$N = false", state.onWire(field)), state.clear(field));
  }
}
