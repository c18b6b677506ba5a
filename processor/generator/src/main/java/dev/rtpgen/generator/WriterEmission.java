package dev.rtpgen.generator;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.core.spi.BitWire;
import dev.rtpgen.core.spi.ExpGolomb;
import dev.rtpgen.core.spi.Fits;
import dev.rtpgen.core.spi.Wire;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.code.Operations;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import javax.lang.model.element.Modifier;

/** The method that writes a measured struct, front to back, moving {@code at}. */
final class WriterEmission {
  private final Shape shape;
  private final Expressions expressions;
  private final WriterState state;
  private final Stores stores;
  private final Address cursor;

  WriterEmission(Shape shape, Expressions expressions, WriterState state) {
    this.shape = shape;
    this.expressions = expressions;
    this.state = state;
    this.stores = new Stores(expressions, state);
    this.cursor = new Address(Code.of(shape.positionType(), "at"), shape.packed(), 0);
  }

  MethodSpec method() {
    String name = shape.packed() ? "emitBits" : shape.struct.isUnion() ? "emitUnknown" : "emit";
    MethodSpec.Builder method = Flow.override(Modifier.PROTECTED, shape.positionType(), name);
    method.addParameter(Object.class, "memory").addParameter(shape.positionType(), "offset");
    method.addStatement("$T at = offset", shape.positionType());
    for (Layout.Segment segment : shape.layout.segments()) {
      method.addCode(run(segment));
      Field field = segment.variable();
      if (field != null) {
        method.addCode(Flow.when(state.isOnWire(field), variable(field)));
      }
    }
    Field trailer = shape.layout.trailer();
    if (trailer != null) {
      method.addCode(Flow.when(state.isOnWire(trailer), variable(trailer)));
    }
    if (!Rules.refusing(shape, true).isEmpty()) {
      List<ParameterSpec> parameters = Construction.overloads(shape).get(0);
      CodeBlock bind =
          parameters.isEmpty()
              ? Flow.NOTHING
              : CodeBlock.of(".arguments($L)", Construction.namesOf(parameters));
      method
          .addStatement("reread(rereader$L, memory, offset, at)", bind)
          .addStatement("rereader.requireUnionRules()");
    }
    return Flow.returning(method, CodeBlock.of("at"));
  }

  /** If the struct is a few bytes of scalars, the method that gives them to an enclosing writer. */
  Optional<MethodSpec> asWord() {
    if (!isWord(shape)) {
      return Optional.empty();
    }
    Layout.Segment only = shape.firstRun();
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(shape.names.asWord())
            .addJavadoc(
                "What has been measured, for a writer that stores it with its own fields.\n")
            .returns(TypeName.INT);
    List<Stores.Piece> pieces = only.run().stream().map(this::piece).toList();
    return Optional.of(Flow.returning(method, Stores.word(pieces, 0, (int) only.bits())));
  }

  private static boolean isWord(Shape struct) {
    long bits = struct.layout.constantBits().orElse(0);
    return bits > 0
        && bits < Integer.SIZE
        && !struct.packed()
        && !struct.struct.isUnion()
        && struct.struct.fields().stream().allMatch(field -> field.type().isScalar());
  }

  private boolean joinsWord(Type.Nested nested) {
    return isWord(shape.context.shape(nested)) && shape.context.shape(nested).isInPackageOf(shape);
  }

  private Stores.Piece piece(Layout.Placed placed) {
    Field field = placed.field();
    Code value = Stores.wireValue(shape, expressions, state, field).get();
    return stores.piece(field.type(), placed.offset(), value);
  }

  private CodeBlock run(Layout.Segment segment) {
    CodeBlock.Builder code = CodeBlock.builder();
    List<Stores.Piece> scalars = new ArrayList<>();
    // A bit string that starts a byte is copied in whole bytes, with the zeros after its end.
    long zeroedUpTo = 0;
    for (Layout.Placed placed : segment.run()) {
      Field field = placed.field();
      long end = placed.offset() + placed.bits();
      if (end <= zeroedUpTo
          && scalars.isEmpty()
          && Formulas.constant(field).equals(OptionalLong.of(0))) {
        continue;
      }
      if (JavaTypes.isString(field.type()) && cursor.plusBits(placed.offset()).isByteAligned()) {
        zeroedUpTo = (end + 7) / 8 * 8;
      }
      if (field.type().isScalar()) {
        scalars.add(piece(placed));
      } else if (field.type() instanceof Type.Nested nested && joinsWord(nested)) {
        String asWord = shape.context.shape(nested).names.asWord();
        Code word = Code.of(TypeName.INT, "$N.$N()", state.value(field), asWord);
        scalars.add(new Stores.Piece(placed.offset(), (int) placed.bits(), word));
      } else {
        code.add(Stores.words(cursor, scalars))
            .add(fixed(field, cursor.plusBits(placed.offset()), placed.bits()));
        scalars.clear();
      }
    }
    code.add(Stores.words(cursor, scalars));
    if (segment.bits() > 0) {
      code.addStatement("at += $L", Code.literal(shape.units(segment.bits())).text());
    }
    return code.build();
  }

  private CodeBlock fixed(Field field, Address at, long bits) {
    String value = state.value(field);
    if (JavaTypes.isString(field.type()) && WordCopy.suits(at, bits)) {
      // Measuring has found the spare bits to be zero.
      return WordCopy.of(
          (bits + 7) / 8 * 8,
          i -> shape.names.variable(field, "*Word" + i),
          skip -> CodeBlock.of("$N.wordAt($L)", value, skip),
          "memory",
          at);
    } else if (JavaTypes.isString(field.type())) {
      return at.isByteAligned()
          ? Flow.statement("$N.copyTo(memory, $L, $L)", value, at.byteIndex(), (bits + 7) / 8)
          : Flow.statement(
              "$N.copyBitsTo(memory, $L, $L)", value, at.bit(), Code.literal(bits).text());
    } else if (field.type() instanceof Type.Nested) {
      return Flow.statement("$L", emitNested(field, at));
    }
    Type leaf = JavaTypes.leaf(field.type());
    long stride = shape.fixedBits(leaf).orElseThrow();
    Code index = Code.count("index");
    Address element =
        at.isByteAligned() && stride % 8 == 0
            ? at.plus(Operations.infix(Operator.MULTIPLY, index, Code.literal(stride / 8)))
            : at.toBits().plus(Operations.apply(Operator.MULTIPLY, index, Code.literal(stride)));
    return eachElement(
        field,
        leaf.isScalar()
            ? stores.single(field, leaf, element, element(field))
            : Flow.statement("$L", emitNested(field, element)));
  }

  private CodeBlock variable(Field field) {
    Type type = field.type();
    if (type instanceof Type.ListOf list) {
      return list(field, list);
    } else if (type instanceof Type.Align) {
      String bits = state.size(field) + (shape.packed() ? "" : " * 8L");
      return Flow.sequence(
          Flow.statement("$T.zero(memory, $L, $L)", BitWire.class, cursor.bit(), bits),
          Flow.statement("at += $N", state.size(field)));
    } else if (JavaTypes.isString(type) && shape.packed()) {
      return Flow.sequence(
          Flow.statement("$N.copyBitsTo(memory, at, $N)", state.value(field), state.size(field)),
          Flow.statement("at += $N", state.size(field)));
    } else if (JavaTypes.isString(type)) {
      return Flow.statement("at += $N.copyTo(memory, at)", state.value(field));
    }
    return one(field, type, Stores.wireValue(shape, expressions, state, field));
  }

  private CodeBlock list(Field field, Type.ListOf list) {
    CodeBlock element = one(field, JavaTypes.leaf(list), () -> element(field));
    if (!(list.extent() instanceof Extent.Terminator terminator)) {
      return eachElement(field, element);
    }
    CodeBlock check =
        Flow.statement(
            "$T.notTerminator($S, index, $T.u8(memory, element), $L)",
            Fits.class,
            field.name(),
            Wire.class,
            terminator.value());
    return Flow.sequence(
        eachElement(field, Flow.sequence(Flow.statement("int element = at"), element, check)),
        Flow.statement("$T.put8(memory, at++, $L)", Wire.class, terminator.value()));
  }

  /** Writes one scalar or nested struct, and moves past it. */
  private CodeBlock one(Field field, Type type, Supplier<Code> value) {
    if (type instanceof Type.Nested) {
      return Flow.statement("at = $L", emitNested(field, cursor));
    } else if (type instanceof Type.ExpGolomb golomb) {
      return Flow.statement(
          "at += $T.put(memory, at, $L, $L)", ExpGolomb.class, value.get().text(), golomb.signed());
    }
    String size =
        type instanceof Type.DynamicInt
            ? state.width(field) + (shape.packed() ? "" : " / 8")
            : Long.toString(shape.units(shape.fixedBits(type).orElseThrow()));
    return Flow.sequence(
        stores.single(field, type, cursor, value.get()), Flow.statement("at += $L", size));
  }

  private Code element(Field field) {
    return Code.of(TypeName.LONG, "$N.get(index)", state.value(field));
  }

  private CodeBlock emitNested(Field field, Address at) {
    boolean element = field.type() instanceof Type.ListOf;
    String writer = state.value(field) + (element ? ".get(index)" : "");
    return shape.packed()
        ? CodeBlock.of("emitBitsOf($L, memory, $L)", writer, at.bit())
        : CodeBlock.of(
            "emit($L, $S, $L, memory, $L)",
            writer,
            field.name(),
            element ? "index" : "-1",
            at.byteIndex());
  }

  private CodeBlock eachElement(Field field, CodeBlock body) {
    return Flow.loop("index", CodeBlock.of("$N.size()", state.value(field)), body);
  }
}
