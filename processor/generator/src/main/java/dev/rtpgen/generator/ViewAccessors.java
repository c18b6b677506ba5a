package dev.rtpgen.generator;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.core.spi.BitWire;
import dev.rtpgen.core.spi.Wire;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Javadoc;
import dev.rtpgen.generator.names.Names;
import dev.rtpgen.generator.names.Names.Extra;
import dev.rtpgen.generator.names.Shape;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Supplier;

/** A view's getters. They check no bounds of their own, since framing did. */
final class ViewAccessors {
  private final Shape shape;
  private final Names names;
  private final Expressions expressions;
  private final ViewState state;
  private final Loads loads;
  private final List<MethodSpec> methods = new ArrayList<>();

  ViewAccessors(Shape shape, Expressions expressions, ViewState state) {
    this.shape = shape;
    this.names = shape.names;
    this.expressions = expressions;
    this.state = state;
    this.loads = new Loads(expressions);
  }

  void addTo(TypeSpec.Builder type) {
    for (Field field : shape.struct.fields()) {
      if (!field.isNamed()) {
        continue;
      }
      if (field.type().isScalar()) {
        scalar(field);
      } else if (JavaTypes.isString(field.type())) {
        string(field);
      } else if (field.type() instanceof Type.ListOf list) {
        methods.addAll(new ViewLists(shape, expressions, state, field, list).accessors());
      } else {
        nested(field);
      }
      if (field.canBeAbsent()) {
        extra(
            TypeName.BOOLEAN,
            field,
            Extra.PRESENT,
            "Whether {@code $L} has a value.",
            present(field, () -> raw(field)).text());
      }
      extent(field);
    }
    type.addMethods(methods);
  }

  /** A scalar as it is on the wire, even where that stands for no value. */
  Code raw(Field field) {
    if (!field.isNamed()) {
      return load(field);
    }
    String method = field.canBeAbsent() ? names.method(field, "raw*") : names.number(field);
    return Code.scalar(field.type(), "$N()", method);
  }

  private Code load(Field field) {
    Shape.Place place = shape.place(field);
    if (state.head.holds(field)) {
      return loads.inHead(
          field, place.offset(), Code.of(TypeName.INT, Head.NAME), state.head.bits());
    }
    long safeBits =
        place.fixed() ? place.runBits() : place.offset() + shape.fixedBits(field.type()).orElse(0);
    Code inPlace =
        loads.scalar(field.type(), state.address(field), safeBits, state.variables.width(field));
    return state
        .bufferWords
        .wordOf(field)
        .map(word -> loads.inWord(field.type(), place.offset(), word))
        .map(loaded -> BufferWords.ON_BUFFER.choose(loaded, inPlace))
        .orElse(inPlace);
  }

  private Code present(Field field, Supplier<Code> raw) {
    return new ScalarFaults(shape, expressions, field, state.isOnWire(field), raw).present();
  }

  private void scalar(Field field) {
    Type type = field.type();
    TypeName primitive = JavaTypes.primitive(type);
    String number = names.number(field);
    String doc = Javadoc.of(field) + (field.canBeAbsent() ? " Zero or false if absent." : "");
    CodeBlock value = load(field).text();
    CodeBlock loadOnce = Flow.NOTHING;
    if (field.canBeAbsent()) {
      methods.add(
          Flow.returning(Flow.privateMethod(primitive, names.method(field, "raw*")), value));
      if (field.isAlwaysOnWire() && field.meaningful() == null) {
        // Its own bits say whether it is present.
        Code loaded = Code.scalar(type, "value");
        loadOnce = Flow.statement("$T value = $L", primitive, raw(field).text());
        value = present(field, () -> loaded).choose(loaded, Code.literal(0)).text();
      } else {
        String pattern = type instanceof Type.Bool ? "$N() && $L" : "$N() ? $L : 0";
        value = CodeBlock.of(pattern, names.method(field, Extra.PRESENT), raw(field).text());
      }
    }
    if (!number.equals(names.accessor(field))) {
      MethodSpec.Builder method =
          Flow.publicMethod(JavaTypes.value(shape.context, type), names.accessor(field), "$L", doc);
      methods.add(
          Flow.returning(
              method, JavaTypes.fromPrimitive(shape.context, type, CodeBlock.of("$N()", number))));
      doc = "{@code " + field.name() + "} as a primitive.";
    }
    methods.add(
        Flow.returning(Flow.publicMethod(primitive, number, "$L", doc).addCode(loadOnce), value));
  }

  private void string(Field field) {
    Address at = state.address(field);
    CodeBlock copy;
    CodeBlock copyTo;
    if (field.type() instanceof Type.BitString) {
      CodeBlock bits =
          shape.isFixed(field)
              ? Code.literal(shape.fixedBits(field.type()).orElseThrow()).text()
              : CodeBlock.of("$N", state.variables.bitCount(field));
      copy = CodeBlock.of("bitsAt($L, $L)", at.bit(), bits);
      methods.add(someBits(field, at, bits));
      boolean plain =
          at.isByteAligned()
              && shape.isFixed(field)
              && shape.fixedBits(field.type()).orElseThrow() < 1 << 30;
      copyTo =
          plain
              ? CodeBlock.of(
                  "$T.copyBits(memory, $L, target, at, $L)", Wire.class, at.byteIndex(), bits)
              : CodeBlock.of(
                  "$T.extract(memory, $L, $L, target, at)", BitWire.class, at.bit(), bits);
    } else {
      String size = names.method(field, Extra.SIZE);
      String method = JavaTypes.isText(field.type()) ? "textAt" : "bytesAt";
      copy = CodeBlock.of("$L($L, $N())", method, at.byteIndex(), size);
      copyTo =
          CodeBlock.of("$T.copy(memory, $L, target, at, $N())", Wire.class, at.byteIndex(), size);
    }
    long fixed = shape.isFixed(field) ? shape.fixedBits(field.type()).orElseThrow() : 0;
    CodeBlock words = Flow.NOTHING;
    if (WordCopy.suits(at, fixed)) {
      words = copyWords(at, fixed);
      copyTo = Code.literal((fixed + 7) / 8).text();
    }
    TypeName value = JavaTypes.value(shape.context, field.type());
    methods.add(
        Flow.returning(
            Flow.publicMethod(value, names.accessor(field), "$L A copy.", Javadoc.of(field)),
            copy));
    for (TypeName target : List.of(JavaTypes.BYTE_ARRAY, ClassName.get(ByteBuffer.class))) {
      String doc = "Copies {@code $L} to an index of the target, and returns its size.";
      MethodSpec.Builder method =
          Flow.publicMethod(TypeName.INT, names.method(field, Extra.COPY_TO), doc, field.name());
      method.addParameter(target, "target").addParameter(int.class, "at").addCode(words);
      methods.add(Flow.returning(method, copyTo));
    }
  }

  private MethodSpec someBits(Field field, Address at, CodeBlock bits) {
    String doc =
        "Up to 64 bits of {@code $L}, read in place as a number. Its first bit is number 0.";
    MethodSpec.Builder method =
        Flow.publicMethod(TypeName.LONG, names.method(field, Extra.BITS), doc, field.name())
            .addParameter(int.class, "at")
            .addParameter(int.class, "count");
    return Flow.returning(
        method,
        CodeBlock.of(
            "$T.part(memory, $L, $L, $L, at, count)",
            BitWire.class,
            at.byteIndex(),
            at.inBits()
                ? CodeBlock.of("(int) $L & 7", at.position().operand(Code.UNARY))
                : at.bits() % 8,
            bits));
  }

  private static CodeBlock copyWords(Address from, long bits) {
    return WordCopy.of(
        bits,
        i -> "word" + i,
        skip ->
            CodeBlock.of("$T.word(memory, $L)", Wire.class, from.plusBits(8L * skip).byteIndex()),
        "target",
        new Address(Code.count("at"), false, 0));
  }

  private void nested(Field field) {
    Shape nested = shape.nested(field).orElseThrow();
    MethodSpec.Builder method =
        Flow.publicMethod(nested.viewClass(), names.accessor(field), "$L", Javadoc.of(field));
    if (!field.isAlwaysOnWire()) {
      CodeBlock absent =
          Flow.statement(
              "throw new $T($S)", NoSuchElementException.class, field.name() + " is absent");
      method.addCode(Flow.when(state.isOnWire(field).not(), absent));
    }
    if (shape.isFixed(field)) {
      // Its place is known, so framing it can wait until it is wanted.
      Address start = state.address(field);
      Address end = start.plusBits(shape.fixedBits(field.type()).orElseThrow());
      method.addStatement(
          "$L",
          ViewFraming.frame(
              shape, state.variables.view(field), start.position().text(), end.position().text()));
    }
    methods.add(Flow.returning(method, state.variables.view(field)));
  }

  private void extent(Field field) {
    boolean bits = field.type() instanceof Type.BitString;
    boolean fixed = shape.isFixed(field);
    if (!bits && (!shape.isWholeBytes(field) || (fixed && field.type().isScalar()))) {
      return;
    }
    CodeBlock size;
    if (fixed) {
      size = CodeBlock.of("$L", (shape.fixedBits(field.type()).orElseThrow() + 7) / 8);
    } else {
      size =
          shape.packed()
              ? CodeBlock.of("byteOf($N + 7)", state.variables.bitCount(field))
              : state.sizeFormula(field);
    }
    extra(TypeName.INT, field, Extra.SIZE, "The bytes that {@code $L} takes.", size);
    Address at = state.address(field);
    if (at.isByteAligned()) {
      String doc = "The index at which {@code $L} starts in the wrapped array or buffer.";
      extra(TypeName.INT, field, Extra.OFFSET, doc, at.byteIndex());
    }
  }

  private void extra(TypeName type, Field field, Extra extra, String doc, CodeBlock value) {
    methods.add(
        Flow.returning(
            Flow.publicMethod(type, names.method(field, extra), doc, field.name()), value));
  }
}
