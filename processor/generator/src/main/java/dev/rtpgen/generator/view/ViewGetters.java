package dev.rtpgen.generator.view;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.core.spi.BitWire;
import dev.rtpgen.core.spi.Wire;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.FieldTerms;
import dev.rtpgen.dsl.plan.Term.Fact;
import dev.rtpgen.dsl.plan.Term.Local;
import dev.rtpgen.dsl.plan.Terms;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.JavaStruct;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Javadoc;
import dev.rtpgen.generator.names.Names;
import dev.rtpgen.generator.names.Names.Extra;
import dev.rtpgen.generator.steps.Address;
import dev.rtpgen.generator.steps.WordCopy;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Consumer;

/** A view's getters. They check no bounds of their own, since framing did. */
final class ViewGetters {
  private final ViewTerms terms;
  private final JavaStruct shape;
  private final Names names;
  private final TypeSpec.Builder type;

  ViewGetters(ViewTerms terms, TypeSpec.Builder type) {
    this.terms = terms;
    this.shape = terms.shape;
    this.names = shape.names;
    this.type = type;
  }

  void add(Field field) {
    Consumer<Field> getters =
        switch (field.type().kind()) {
          case INT, DYNAMIC_INT, VAR_INT, BOOL, ENUM -> this::scalar;
          case BITS, BYTES, TRAILER -> this::string;
          case NESTED -> this::nested;
          case LIST -> list -> new ListGetters(terms, list).addTo(type);
          case ALIGN -> throw new IllegalArgumentException("padding has no name");
        };
    getters.accept(field);
    if (field.canBeAbsent()) {
      extra(
          TypeName.BOOLEAN,
          field,
          Extra.PRESENT,
          terms.print(FieldTerms.present(field, Terms.slot(field, Fact.VALUE))).text());
    }
    extent(field);
  }

  private void scalar(Field field) {
    TypeName primitive = JavaTypes.primitive(field.type());
    String number = names.number(field);
    String doc = Javadoc.of(field);
    if (!number.equals(names.accessor(field))) {
      type.addMethod(
          Flow.returning(
              Flow.publicMethod(
                  JavaTypes.value(shape.context, field.type()), names.accessor(field), "$L", doc),
              JavaTypes.fromPrimitive(shape.context, field.type(), CodeBlock.of("$N()", number))));
      doc = "";
    }
    MethodSpec.Builder method = Flow.publicMethod(primitive, number, "$L", doc);
    Code value = terms.load(field);
    if (field.canBeAbsent()) {
      terms.add(
          Flow.returning(Flow.privateMethod(primitive, names.method(field, "raw*")), value.text()));
      Code present = Code.of(TypeName.BOOLEAN, "$N()", names.method(field, Extra.PRESENT));
      value = terms.print(field, Fact.VALUE);
      if (field.isAlwaysOnWire() && field.meaningful() == null) {
        // Its own bits say whether it is present, and are loaded once.
        Local loaded = new Local("value", null, false);
        method.addCode(terms.define(loaded, value));
        present = terms.print(FieldTerms.present(field, loaded));
        value = terms.print(loaded);
      }
      value = value.isBool() ? present.and(value) : present.choose(value, Code.literal(0));
    }
    type.addMethod(Flow.returning(method, value.text()));
  }

  private void string(Field field) {
    Address at = terms.address(field);
    long fixed = shape.isFixed(field) ? shape.fixedBits(field.type()).orElseThrow() : 0;
    CodeBlock copy;
    CodeBlock copyTo;
    if (field.type() instanceof Type.BitString) {
      CodeBlock bits =
          shape.isFixed(field)
              ? Code.literal(fixed).text()
              : new Address(terms.print(field, Fact.SIZE), shape.packed(), 0).bit();
      copy = CodeBlock.of("bitsAt($L, $L)", at.bit(), bits);
      copyTo =
          at.isByteAligned() && shape.isFixed(field) && fixed < 1 << 30
              ? CodeBlock.of(
                  "$T.copyBits(memory, $L, target, at, $L)", Wire.class, at.byteIndex(), bits)
              : CodeBlock.of(
                  "$T.extract(memory, $L, $L, target, at)", BitWire.class, at.bit(), bits);
      type.addMethod(someBits(field, at, bits));
    } else {
      CodeBlock size = terms.print(field, Fact.SIZE).text();
      copy =
          CodeBlock.of(
              "$L($L, $L)",
              JavaTypes.isText(field.type()) ? "textAt" : "bytesAt",
              at.byteIndex(),
              size);
      copyTo =
          CodeBlock.of("$T.copy(memory, $L, target, at, $L)", Wire.class, at.byteIndex(), size);
    }
    CodeBlock words = Flow.NOTHING;
    if (WordCopy.suits(at, fixed)) {
      words =
          WordCopy.of(
              fixed,
              i -> "word" + i,
              skip ->
                  CodeBlock.of(
                      "$T.word(memory, $L)", Wire.class, at.plusBits(8L * skip).byteIndex()),
              "target",
              new Address(Code.count("at"), false, 0));
      copyTo = Code.literal((fixed + 7) / 8).text();
    }
    type.addMethod(
        Flow.returning(
            Flow.publicMethod(
                JavaTypes.value(shape.context, field.type()),
                names.accessor(field),
                "$L",
                Javadoc.of(field)),
            copy));
    for (TypeName target : List.of(JavaTypes.BYTE_ARRAY, ClassName.get(ByteBuffer.class))) {
      MethodSpec.Builder method =
          Flow.publicMethod(TypeName.INT, names.method(field, Extra.COPY_TO));
      type.addMethod(
          Flow.returning(
              method.addParameter(target, "target").addParameter(int.class, "at").addCode(words),
              copyTo));
    }
  }

  private MethodSpec someBits(Field field, Address at, CodeBlock bits) {
    String doc =
        "Up to 64 bits of {@code $L}, read in place as a number. Its first bit is number 0.";
    MethodSpec.Builder method =
        Flow.publicMethod(TypeName.LONG, names.method(field, Extra.BITS), doc, field.name())
            .addParameter(int.class, "at")
            .addParameter(int.class, "count");
    Object skipped =
        at.inBits()
            ? CodeBlock.of("(int) $L & 7", at.position().operand(Code.UNARY))
            : at.bits() % 8;
    return Flow.returning(
        method,
        CodeBlock.of(
            "$T.part(memory, $L, $L, $L, at, count)",
            BitWire.class,
            at.byteIndex(),
            skipped,
            bits));
  }

  private void nested(Field field) {
    MethodSpec.Builder method =
        Flow.publicMethod(
            shape.nested(field).orElseThrow().viewClass(),
            names.accessor(field),
            "$L",
            Javadoc.of(field));
    if (!field.isAlwaysOnWire()) {
      method.addCode(
          Flow.when(
              terms.print(field, Fact.ON_WIRE).not(),
              Flow.statement(
                  "throw new $T($S)", NoSuchElementException.class, field.name() + " is absent")));
    }
    if (shape.isFixed(field)) {
      // Its place is known, so framing it can wait until it is wanted.
      Address start = terms.address(field);
      Address end = start.plusBits(shape.fixedBits(field.type()).orElseThrow());
      method.addStatement(
          "$L", terms.frame(terms.view(field), start.position().text(), end.position().text()));
    }
    type.addMethod(Flow.returning(method, terms.view(field)));
  }

  private void extent(Field field) {
    Address at = terms.address(field);
    boolean fixed = shape.isFixed(field);
    long bits = shape.fixedBits(field.type()).orElse(0);
    boolean wholeBytes =
        !shape.packed()
            && (!fixed || (at.isByteAligned() && bits % 8 == 0 && !field.type().isScalar()));
    if (!wholeBytes && !(field.type() instanceof Type.BitString)) {
      return;
    }
    CodeBlock size =
        fixed
            ? CodeBlock.of("$L", (bits + 7) / 8)
            : CodeBlock.of(
                shape.packed() ? "byteOf($L + 7)" : "$L", terms.sizeFormula(field).text());
    extra(TypeName.INT, field, Extra.SIZE, size);
    if (at.isByteAligned()) {
      extra(TypeName.INT, field, Extra.OFFSET, at.byteIndex());
    }
  }

  private void extra(TypeName result, Field field, Extra extra, CodeBlock value) {
    type.addMethod(Flow.returning(Flow.publicMethod(result, names.method(field, extra)), value));
  }
}
