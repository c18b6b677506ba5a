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
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.code.Operations;
import dev.rtpgen.generator.names.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;

/** The method that checks a view's bounds and finds its variable fields, as {@link Layout} says. */
final class ViewFraming {
  private final Shape shape;
  private final Expressions expressions;
  private final ViewState state;
  private final List<MethodSpec> helpers = new ArrayList<>();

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

    CodeBlock.Builder forget = CodeBlock.builder();
    if (state.head.bits() > 0) {
      forget.addStatement("$N = 0", Head.NAME);
    }
    List<Layout.Segment> segments = shape.layout.segments();
    Field trailer = shape.layout.trailer();
    for (int i = 0; i < segments.size(); i++) {
      Layout.Segment segment = segments.get(i);
      method.addCode(run(segment, i == 0));
      if (segment.cutsTrailer() && trailer != null) {
        method.addCode(cutTrailer(trailer));
        forget.add(forget(trailer));
      }
      Field field = segment.variable();
      if (field != null) {
        method.addCode(variable(field, segment));
        forget.add(forget(field));
        boolean last = i == segments.size() - 2 && segments.get(i + 1).run().isEmpty();
        if (!last || shape.canHaveSurplus()) {
          method.addCode(state.storeEnd(field, "at"));
          forget.add(state.storeEnd(field, "0"));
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

  /** Moves {@code at} over a variable field. What is rare or long gets a method of its own. */
  private CodeBlock variable(Field field, Layout.Segment segment) {
    FieldFraming framing = new FieldFraming(shape, expressions, state, field);
    CodeBlock present;
    if (framing.isShort() && segment.keptBytes() == 0) {
      // A list that the head counts is often empty, and then there is nothing to note.
      Code hasElements =
          state.countInHead(field).map(count -> count.as(TypeName.BOOLEAN)).orElse(Code.TRUE);
      present = Flow.when(hasElements, framing.statements());
    } else {
      MethodSpec helper = framing.method();
      helpers.add(helper);
      present =
          Flow.sequence(
              Flow.statement("at = $N(at, $L)", helper, limitFor(segment)),
              Flow.when("at < 0", Flow.statement("return -1")));
    }
    CodeBlock bytesLeft = CodeBlock.of("at < $L", limitFor(segment));
    return ifOnWire(
        field,
        field.condition().map(c -> expressions.compile(c).text()).orElse(bytesLeft),
        present);
  }

  private CodeBlock ifOnWire(Field field, CodeBlock condition, CodeBlock present) {
    return field.isAlwaysOnWire()
        ? present
        : Flow.sequence(
            state.storeOnWire(field, condition),
            Flow.either(state.isOnWire(field), present, state.clear(field)));
  }

  private CodeBlock run(Layout.Segment segment, boolean first) {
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
    if (first && state.head.bits() > 0) {
      code.addStatement(
          "$N = $L", Head.NAME, Loads.word(state.address(null, 0), state.head.bits()).text());
    }
    if (first) {
      code.add(state.bufferWords.load(state.address(null, 0)));
    }
    if (segment.sizeField().isPresent()) {
      // A size that cannot be less than the header needs no second look.
      boolean coversRun = first && declared().min() >= segment.bits() / 8;
      code.add(declaredSize()).add(coversRun ? Flow.NOTHING : fits);
    }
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

  private Code declared() {
    Field field = shape.layout.sizeField().orElseThrow();
    return declared(shape.getter(field), (Role.Size) field.role());
  }

  private CodeBlock declaredBytes() {
    return Code.of(declared().type(), "declared").as(TypeName.INT).text();
  }

  private CodeBlock declaredSize() {
    String name = shape.layout.sizeField().orElseThrow().name();
    return Flow.sequence(
        Flow.statement("$T declared = $L", declared().type(), declared().text()),
        Flow.when(
            "declared > limit - offset",
            Flow.statement("return tooShort($S, offset, declared, limit)", name)),
        Flow.statement("limit = offset + $L", declaredBytes()));
  }

  private CodeBlock cutTrailer(Field trailer) {
    String size = shape.names.variable(trailer, "sizeOf*");
    String name = trailer.name();
    CodeBlock cut =
        Flow.sequence(
            Flow.when("limit == at", Flow.statement("return tooShort($S, at, 1, limit)", name)),
            Flow.statement("int $N = $T.u8(memory, limit - 1)", size, Wire.class),
            Flow.when(
                size + " == 0",
                Flow.statement("return invalid($S, at, $T.ZERO_TRAILER, 0)", name, Messages.class)),
            Flow.when(
                size + " > limit - at",
                Flow.statement("return tooShort($S, at, $N, limit)", name, size)),
            state.storeSize(trailer, size),
            Flow.statement("limit -= $N", size));
    return ifOnWire(trailer, expressions.compile(trailer.condition()).text(), cut);
  }

  private static CodeBlock limitFor(Layout.Segment segment) {
    return segment.keptBytes() == 0
        ? CodeBlock.of("limit")
        : CodeBlock.of("$T.max(at, limit - $L)", Math.class, segment.keptBytes());
  }

  private CodeBlock end() {
    Field trailer = shape.layout.trailer();
    if (shape.layout.sizeField().isPresent()) {
      return CodeBlock.of("offset + $L", declaredBytes());
    } else if (trailer == null) {
      return CodeBlock.of("at");
    }
    CodeBlock withTrailer = CodeBlock.of("limit + $L", state.size(trailer).text());
    return trailer.isAlwaysOnWire()
        ? withTrailer
        : CodeBlock.of("$L ? $L : at", state.isOnWire(trailer).text(), withTrailer);
  }

  private CodeBlock forget(Field field) {
    return Flow.sequence(
        state.storeOnWire(field, CodeBlock.of("false")),
        state.clear(field),
        state.variables.forgetView(field));
  }
}
