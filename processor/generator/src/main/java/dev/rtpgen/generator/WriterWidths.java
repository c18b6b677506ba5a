package dev.rtpgen.generator;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Membership;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.code.Operations;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The checks that arguments and numbers fit. They come before measuring, since compiled expressions
 * count on their ranges.
 */
final class WriterWidths {
  private static final int TESTED_TOGETHER = 32;

  private final Shape shape;
  private final Expressions expressions;
  private final WriterState state;

  WriterWidths(Shape shape, Expressions expressions, WriterState state) {
    this.shape = shape;
    this.expressions = expressions;
    this.state = state;
  }

  CodeBlock checks() {
    CodeBlock.Builder code = CodeBlock.builder();
    Membership membership = shape.struct.membership();
    for (Parameter parameter : shape.struct.parameters()) {
      Code value = Construction.argument(shape, parameter).as(TypeName.LONG);
      code.add(Refusals.range(parameter.name(), value, parameter.allowed()));
      for (Membership.Selector selector :
          membership == null ? List.<Membership.Selector>of() : membership.selectors()) {
        if (selector.name().equals(parameter.name())) {
          code.add(Refusals.range(parameter.name(), value, selector.values()));
        }
      }
    }
    List<Field> integers = new ArrayList<>();
    for (Field field : shape.struct.storedFields()) {
      if (field.type() instanceof Type.Int integer
          && !Refusals.fits(field, stored(field), integer).isEmpty()) {
        integers.add(field);
      }
    }
    for (int from = 0; from < integers.size(); from += TESTED_TOGETHER) {
      code.add(allFit(integers.subList(from, Math.min(integers.size(), from + TESTED_TOGETHER))));
    }
    for (Field field : shape.struct.storedFields()) {
      if (!field.type().isScalar() && JavaTypes.leaf(field.type()) instanceof Type.Int integer) {
        code.add(elementsFit(field, integer));
      }
    }
    return code.build();
  }

  /** One branch tests many integers; only if it is taken does each get the check that names it. */
  private CodeBlock allFit(List<Field> integers) {
    CodeBlock.Builder each = CodeBlock.builder();
    Map<Integer, Code> byWidth = new TreeMap<>();
    for (Field field : integers) {
      Type.Int integer = (Type.Int) field.type();
      each.add(Refusals.fits(field, stored(field), integer));
      Code value = stored(field);
      if (integer.signed()) {
        value = Operations.infix(Operator.ADD, value, Code.literal(1L << (integer.bits() - 1)));
      }
      byWidth.merge(
          integer.bits(), value, (one, other) -> Operations.infix(Operator.BIT_OR, one, other));
    }
    Code excess =
        byWidth.entrySet().stream()
            .map(width -> Loads.shiftRight(width.getValue(), width.getKey()))
            .reduce((one, other) -> Operations.infix(Operator.BIT_OR, one, other))
            .orElseThrow();
    if (integers.size() == 1) {
      return each.build();
    }
    // Out of line, so that measuring stays small enough to be inlined.
    MethodSpec refuse =
        Flow.privateMethod(TypeName.VOID, shape.names.freshMethod("refuse_wide_value"))
            .addCode(each.build())
            .build();
    expressions.helpers().add(refuse);
    return Flow.when(excess.as(TypeName.BOOLEAN), Flow.statement("$N()", refuse));
  }

  private Code stored(Field field) {
    return Code.of(JavaTypes.primitive(field.type()), "$N", state.value(field));
  }

  private CodeBlock elementsFit(Field field, Type.Int storage) {
    return storage.bits() == Long.SIZE
        ? Flow.NOTHING
        : Refusals.check(
            "elements", field, "$N, $L, $L", state.value(field), storage.bits(), storage.signed());
  }
}
