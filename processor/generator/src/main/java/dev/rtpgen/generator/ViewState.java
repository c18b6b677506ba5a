package dev.rtpgen.generator;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.code.Operations;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Names;
import dev.rtpgen.generator.names.Shape;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** Where a view's fields lie and whether they are there: what framing notes, and what follows. */
final class ViewState {
  /** Up to so many variable fields, adding up sizes costs less than storing where each ends. */
  private static final int MOST_SUMMED = 3;

  final ViewVariables variables;
  final Head head;
  final BufferWords bufferWords;
  private final boolean isEnvelope;
  private final Shape shape;
  private final Set<Field> summedEnds = Collections.newSetFromMap(new IdentityHashMap<>());

  ViewState(Shape shape) {
    this.shape = shape;
    this.variables = new ViewVariables(shape);
    this.head = new Head(shape);
    this.isEnvelope = Envelope.describes(shape);
    if (head.bits() > 0) {
      variables.add(
          FieldSpec.builder(int.class, Head.NAME, Modifier.PRIVATE)
              .addJavadoc("The first $L bits, as they were when wrapped.\n", head.bits())
              .build());
    }
    this.bufferWords = new BufferWords(shape, head);
    bufferWords.variables().forEach(variables::add);
  }

  private boolean storesEnds() {
    return shape.packed() || shape.layout.segments().size() - 1 > MOST_SUMMED;
  }

  /** Where a variable field ends. */
  private Code after(Field field) {
    if (storesEnds()) {
      return Code.of(
          shape.positionType(), "$N", variables.variable(field, "after*", shape.positionType()));
    }
    String method = shape.names.method(field, "after*");
    if (summedEnds.add(field)) {
      Code end = Operations.infix(Operator.ADD, address(field).position(), size(field));
      variables.add(Flow.returning(Flow.privateMethod(TypeName.INT, method), end.text()));
    }
    return Code.of(TypeName.INT, "$N()", method);
  }

  /** Notes where a variable field ends, unless that can be worked out. */
  CodeBlock storeEnd(Field field, String end) {
    return storesEnds() ? Flow.statement("$L = $L", after(field).text(), end) : Flow.NOTHING;
  }

  /** The bytes of a variable field of a plain struct. */
  Code size(Field field) {
    return isEnvelope || isSizeBehindFlag(field)
        ? Code.count("$N()", shape.names.method(field, Names.Extra.SIZE))
        : storedSize(field);
  }

  /** What the getter of a variable field's size returns. */
  CodeBlock sizeFormula(Field field) {
    if (isEnvelope) {
      return Envelope.size(shape, field);
    }
    Code stored = storedSize(field);
    return (isSizeBehindFlag(field) ? isOnWire(field).choose(stored, Code.literal(0)) : stored)
        .text();
  }

  private Code storedSize(Field field) {
    OptionalLong stride = stride(field);
    return stride.isPresent()
        ? Operations.infix(Operator.MULTIPLY, count(field), Code.literal(stride.getAsLong()))
            .between(0, Integer.MAX_VALUE)
        : Code.count("$N", variables.variable(field, "*Size", TypeName.INT));
  }

  /** Whether the size is read only if a flag is set, so that an absent field costs no store. */
  private boolean isSizeBehindFlag(Field field) {
    return field.isNamed() && flag(field).isPresent() && stride(field).isEmpty();
  }

  /** Notes a variable field's bytes, unless they can be worked out. */
  CodeBlock storeSize(Field field, String size) {
    return shape.packed() || isEnvelope || stride(field).isPresent()
        ? Flow.NOTHING
        : Flow.statement("$L = $L", storedSize(field).text(), size);
  }

  /** The bytes of each element, if a list's size is always its count times a constant. */
  private OptionalLong stride(Field field) {
    if (field.type() instanceof Type.ListOf list
        && shape.isUniform(list)
        && field.within() == null) {
      long bytes = shape.fixedBits(list.element()).orElse(0) / 8;
      return bytes > 0 && bytes <= Integer.MAX_VALUE
          ? OptionalLong.of(bytes)
          : OptionalLong.empty();
    }
    return OptionalLong.empty();
  }

  /** The elements of a variable list. */
  Code count(Field field) {
    return countInHead(field)
        .orElseGet(() -> Code.count("$N", variables.variable(field, "*Count", TypeName.INT)));
  }

  /** Notes a list's count, unless the head has it. */
  CodeBlock storeCount(Field field, Code count) {
    return countInHead(field).isPresent()
        ? Flow.NOTHING
        : Flow.statement("$L = $L", count(field).text(), count.as(TypeName.INT).text());
  }

  /** The getter of a uniform list's count, if the head has it. */
  Optional<Code> countInHead(Field field) {
    return field.isAlwaysOnWire()
            && field.type() instanceof Type.ListOf list
            && shape.isUniform(list)
            && list.extent() instanceof Extent.Count counted
        ? head.getter(counted.count()).filter(count -> count.type().equals(TypeName.INT))
        : Optional.empty();
  }

  /** Whether a field's bits are there at all. */
  Code isOnWire(Field field) {
    if (field.isAlwaysOnWire()) {
      return Code.TRUE;
    }
    return flag(field)
        .orElseGet(
            () ->
                Code.of(
                    TypeName.BOOLEAN,
                    "$N",
                    variables.variable(field, "*OnWire", TypeName.BOOLEAN)));
  }

  /** Notes whether a field is there, unless it always is or a flag in the header says so. */
  CodeBlock storeOnWire(Field field, CodeBlock condition) {
    return field.isAlwaysOnWire() || flag(field).isPresent()
        ? Flow.NOTHING
        : Flow.statement("$L = $L", isOnWire(field).text(), condition);
  }

  private Optional<Code> flag(Field field) {
    return isEnvelope ? Envelope.flag(shape, field) : field.condition().flatMap(head::getter);
  }

  Address address(Field field) {
    if (field.type() instanceof Type.Trailer) {
      return new Address(
          Operations.infix(Operator.SUBTRACT, Code.count("end"), size(field)), false, 0);
    }
    return address(shape.place(field).after(), shape.place(field).offset());
  }

  /** So many bits after a variable field, or after the start if that is null. */
  Address address(@Nullable Field after, long bits) {
    String start = shape.packed() ? "offsetBit" : "offset";
    return new Address(
        after == null ? Code.of(shape.positionType(), "$N", start) : after(after),
        shape.packed(),
        bits);
  }

  /** Makes a variable field read as empty. */
  CodeBlock clear(Field field) {
    CodeBlock.Builder code = CodeBlock.builder();
    code.add(isSizeBehindFlag(field) ? Flow.NOTHING : storeSize(field, "0"));
    if (field.type() instanceof Type.ListOf) {
      code.add(storeCount(field, Code.literal(0)));
    } else if (field.type() instanceof Type.BitString) {
      code.addStatement("$N = 0", variables.bitCount(field));
    }
    if (!variables.width(field).isEmpty()) {
      code.addStatement("$N = 0", variables.width(field));
    }
    if (JavaTypes.rowLength(field.type())
        .filter(row -> !(row instanceof Expr.Literal))
        .isPresent()) {
      code.addStatement("$L = 0", variables.columns(field).text());
    }
    return code.build();
  }
}
