package dev.rtpgen.generator.values;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.core.DecodeException;
import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.spi.Components;
import dev.rtpgen.core.spi.Violations;
import dev.rtpgen.dsl.model.Declaration;
import dev.rtpgen.dsl.model.EnumType;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.JavaStruct;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Javadoc;
import dev.rtpgen.generator.names.UserTypes;
import dev.rtpgen.generator.steps.Construction;
import java.util.List;
import javax.lang.model.element.Modifier;

/** For a user's record or enum, the static methods that a generated one has in itself. */
public final class CodecClass {

  private CodecClass() {}

  public static TypeSpec.Builder of(JavaStruct shape) {
    TypeSpec.Builder type = start(shape.struct).addJavadoc(Javadoc.diagram(shape));
    for (List<ParameterSpec> parameters : Construction.overloads(shape)) {
      addDecoders(type, shape, parameters);
      MethodSpec.Builder encode = encoder(shape, parameters, "value").addModifiers(Modifier.STATIC);
      type.addMethod(
          encode.addParameter(shape.valueClass(), "value").addParameters(parameters).build());
    }
    return type;
  }

  /** Adds the static {@code decode} and {@code validate}. */
  static void addDecoders(TypeSpec.Builder type, JavaStruct shape, List<ParameterSpec> parameters) {
    CodeBlock view =
        CodeBlock.of("new $T($L)", shape.viewClass(), Construction.namesOf(parameters));
    String doc = "Decodes without validating. Throws {@link $T} if the bytes cannot be framed$L.";
    String also =
        shape.struct.doc().binding().isPresent() ? ", or a record's constructor throws" : "";
    MethodSpec.Builder decode =
        method(shape.valueClass(), "decode", doc, DecodeException.class, also)
            .addStatement("return $L.wrap(bytes).toValue()", view);
    MethodSpec.Builder validate =
        method(JavaTypes.VIOLATIONS, "validate", "Every violation in the bytes.")
            .addStatement("return $T.ofWhole($L, bytes)", Violations.class, view);
    for (MethodSpec.Builder method : List.of(decode, validate)) {
      type.addMethod(
          method.addParameter(JavaTypes.BYTE_ARRAY, "bytes").addParameters(parameters).build());
    }
  }

  /** The {@code encode} of a value, still without its parameters. */
  static MethodSpec.Builder encoder(
      JavaStruct shape, List<ParameterSpec> parameters, String value) {
    String doc = "Throws {@link $T} if a value does not fit or breaks a rule.";
    CodeBlock arguments = Construction.namesOf(parameters);
    return Flow.publicMethod(JavaTypes.BYTE_ARRAY, "encode", doc, EncodeException.class)
        .addStatement(
            "return new $T($L).set($L).toByteArray()", shape.writerClass(), arguments, value);
  }

  public static TypeSpec.Builder of(EnumType source) {
    ClassName self = UserTypes.valueClass(source);
    TypeName number = source.bits() < Integer.SIZE ? TypeName.INT : TypeName.LONG;
    String unrecognized = source.doc().binding().orElseThrow().unrecognized();
    MethodSpec.Builder of =
        method(self, "of", "The constant for a number on the wire.").addParameter(number, "code");
    String text = " does not fit the " + source.bits() + " bits of " + source.name().name();
    of.addCode(
        Flow.when(
            "code >>> " + source.bits() + " != 0",
            Flow.statement("throw new $T(code + $S)", IllegalArgumentException.class, text)));
    MethodSpec.Builder code =
        method(number, "code", "A constant's number on the wire.").addParameter(self, "value");
    of.addCode(
        number.equals(TypeName.INT)
            ? "return switch (code) {\n$>"
            : "return switch ((int) code) {\n$>");
    code.addCode("return switch (value) {\n$>");
    for (EnumType.Constant constant : source.constants()) {
      of.addStatement("case $L -> $T.$N", (int) constant.value(), self, constant.name());
      code.addStatement("case $N -> $L", constant.name(), Code.literal(constant.value()).text());
    }
    if (unrecognized == null) {
      of.addStatement("default -> throw new $T(code)", AssertionError.class);
    } else {
      of.addStatement("default -> $T.$N", self, unrecognized);
      code.addStatement("case $N -> throw $T.noCode(\"\", value)", unrecognized, Components.class);
    }
    return start(source)
        .addMethod(of.addCode("$<};\n").build())
        .addMethod(code.addCode("$<};\n").build());
  }

  private static TypeSpec.Builder start(Declaration declaration) {
    return TypeSpec.classBuilder(JavaTypes.classOf(declaration.name(), UserTypes.CODEC))
        .addModifiers(UserTypes.classModifiers(declaration.doc()))
        .addJavadoc("Decodes and encodes {@link $T}.\n", UserTypes.valueClass(declaration))
        .addMethod(MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE).build());
  }

  private static MethodSpec.Builder method(
      TypeName result, String name, String doc, Object... arguments) {
    return Flow.publicMethod(result, name, doc, arguments).addModifiers(Modifier.STATIC);
  }
}
