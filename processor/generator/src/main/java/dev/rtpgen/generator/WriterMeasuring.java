package dev.rtpgen.generator;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.core.spi.Fits;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Shape;
import java.util.OptionalLong;
import java.util.function.Supplier;
import javax.lang.model.element.Modifier;

/**
 * The method that sizes a writer's fields from their contents. What the layout says about those
 * sizes is checked afterwards, since lengths are derived from them.
 */
final class WriterMeasuring {
  private final Shape shape;
  private final Expressions expressions;
  private final WriterState state;

  WriterMeasuring(Shape shape, Expressions expressions, WriterState state) {
    this.shape = shape;
    this.expressions = expressions;
    this.state = state;
  }

  MethodSpec method() {
    String name =
        shape.packed() ? "measureBits" : shape.struct.isUnion() ? "measureUnknown" : "measure";
    MethodSpec.Builder method = Flow.override(Modifier.PROTECTED, shape.positionType(), name);
    method.addCode(step("check_widths", new WriterWidths(shape, expressions, state).checks()));
    OptionalLong constant = shape.layout.constantBits();
    boolean first = true;
    for (Layout.Segment segment : shape.layout.segments()) {
      segment.run().forEach(placed -> method.addCode(fixed(placed.field())));
      if (constant.isEmpty() && (first || segment.bits() > 0)) {
        CodeBlock size = Code.literal(shape.units(segment.bits())).text();
        method.addStatement(first ? "long total = $L" : "total += $L", size);
      }
      first = false;
      if (segment.variable() != null) {
        method.addCode(variable(segment.variable()));
      }
    }
    if (shape.layout.trailer() != null) {
      method.addCode(variable(shape.layout.trailer()));
    }
    CodeBlock total =
        constant.isPresent()
            ? Code.literal(shape.units(constant.getAsLong())).text()
            : CodeBlock.of("total");
    if (!shape.packed() && constant.isEmpty()) {
      method.addStatement("$N = $L", state.structSize(), narrowed(total));
      total = CodeBlock.of("$N", state.structSize());
    }
    return Flow.returning(
        method.addCode(step("check_values", new WriterChecks(shape, expressions, state).checks())),
        total);
  }

  /** Checks go in a method of their own, since the JIT inlines only short methods. */
  private CodeBlock step(String name, CodeBlock checks) {
    if (checks.isEmpty()) {
      return checks;
    }
    MethodSpec step =
        Flow.privateMethod(TypeName.VOID, shape.names.freshMethod(name)).addCode(checks).build();
    expressions.helpers().add(step);
    return Flow.statement("$N()", step);
  }

  /** A nested struct of fixed size is measured only for its checks. */
  private CodeBlock fixed(Field field) {
    if (!(JavaTypes.leaf(field.type()) instanceof Type.Nested nested)) {
      return Flow.NOTHING;
    }
    CodeBlock measure = Flow.statement("$L", measureNested(field, nested));
    return field.type() instanceof Type.ListOf ? eachElement(field, measure) : measure;
  }

  private CodeBlock variable(Field field) {
    Type type = field.type();
    if (JavaTypes.isString(type) && !shape.packed()) {
      return Flow.statement("total += $N.size()", state.value(field));
    }
    String size = state.size(field);
    CodeBlock.Builder code = CodeBlock.builder();
    if (JavaTypes.leaf(type) instanceof Type.DynamicInt dynamic) {
      CodeBlock bits = expressions.compile(dynamic.bits()).text();
      code.addStatement(
          "$N = $T.width($S, $L, $L)",
          state.width(field),
          Fits.class,
          field.name(),
          bits,
          !shape.packed());
    }
    if (type instanceof Type.ListOf list) {
      code.add(list(field, list));
    } else if (type instanceof Type.Align align) {
      code.addStatement(
          "$N = $T.floorMod(-total, $L)", size, Math.class, shape.units(align.bytes() * 8L));
    } else if (type instanceof Type.BitString string) {
      code.addStatement("$N = $L", size, expressions.compile(string.bits()).text());
    } else {
      code.addStatement(
          "$N = $L", size, one(field, type, Stores.wireValue(shape, expressions, state, field)));
    }
    CodeBlock absent = field.isAlwaysOnWire() ? Flow.NOTHING : Flow.statement("$N = 0", size);
    return Flow.sequence(
        absent,
        Flow.when(state.isOnWire(field), code.build()),
        Flow.statement("total += $N", size));
  }

  private CodeBlock list(Field field, Type.ListOf list) {
    Type leaf = JavaTypes.leaf(list);
    String size = state.size(field);
    String values = state.value(field);
    int terminator = list.extent() instanceof Extent.Terminator ? 1 : 0;
    Code element = Code.of(TypeName.LONG, "$N.get(index)", values);
    CodeBlock each = one(field, leaf, () -> element);
    if (!(leaf instanceof Type.Nested || leaf instanceof Type.ExpGolomb)) {
      CodeBlock product =
          CodeBlock.of("(long) $N.size() * $L$L", values, each, terminator == 0 ? "" : " + 1");
      return Flow.statement("$N = $L", size, narrowed(product));
    }
    CodeBlock.Builder body = CodeBlock.builder().addStatement("long size = $L", each);
    CodeBlock takesRoom = Flow.statement("$T.takesRoom($S, size)", Fits.class, field.name());
    if (list.extent().endsWithElement()) {
      body.add(Flow.when("index < " + values + ".size() - 1", takesRoom));
    } else if (!(list.extent() instanceof Extent.Count)) {
      body.add(takesRoom);
    }
    body.addStatement("$N = $L", size, narrowed(CodeBlock.of("$N + size", size)));
    return Flow.sequence(
        Flow.statement("$N = $L", size, terminator),
        new WriterOpenEnd(shape, state).measure(field, list, body.build()));
  }

  /** The size of one scalar or nested struct. */
  private CodeBlock one(Field field, Type type, Supplier<Code> value) {
    if (type instanceof Type.Nested nested) {
      return measureNested(field, nested);
    } else if (type instanceof Type.ExpGolomb golomb) {
      return CodeBlock.of(
          "$T.golomb($S, $L, $L)", Fits.class, field.name(), value.get().text(), golomb.signed());
    } else if (type instanceof Type.DynamicInt) {
      return CodeBlock.of(shape.packed() ? "$N" : "($N / 8)", state.width(field));
    }
    return Code.literal(shape.units(shape.fixedBits(type).orElseThrow())).text();
  }

  private CodeBlock measureNested(Field field, Type.Nested nested) {
    boolean element = field.type() instanceof Type.ListOf;
    return CodeBlock.of(
        "$L($N$L$L, $S, $L)",
        shape.packed() ? "measureBits" : "measure",
        state.value(field),
        element ? ".get(index)" : "",
        expressions.arguments(nested),
        field.name(),
        element ? "index" : "-1");
  }

  private CodeBlock eachElement(Field field, CodeBlock body) {
    return Flow.loop("index", CodeBlock.of("$N.size()", state.value(field)), body);
  }

  private CodeBlock narrowed(CodeBlock size) {
    return shape.packed() ? size : CodeBlock.of("$T.total($L)", Fits.class, size);
  }
}
