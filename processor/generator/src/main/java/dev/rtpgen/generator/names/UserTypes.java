package dev.rtpgen.generator.names;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.core.spi.Components;
import dev.rtpgen.dsl.model.Declaration;
import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.EnumType;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.JavaBinding;
import dev.rtpgen.generator.code.Flow;
import java.util.List;
import java.util.function.Function;
import javax.lang.model.element.Modifier;

/** Where views and writers differ if a declaration's value is a user's record or enum. */
public final class UserTypes {
  /** Ends the name of the class that decodes and encodes a user's type. */
  public static final String CODEC = "Codec";

  private UserTypes() {}

  public static ClassName classOf(JavaBinding binding) {
    List<String> names = binding.simpleNames();
    String[] inner = names.subList(1, names.size()).toArray(String[]::new);
    return ClassName.get(binding.packageName(), names.get(0), inner);
  }

  /** The user's class, or else the generated one. */
  public static ClassName valueClass(Declaration declaration) {
    return declaration
        .doc()
        .binding()
        .map(UserTypes::classOf)
        .orElseGet(() -> JavaTypes.classOf(declaration.name(), ""));
  }

  /** Generated classes are no more visible than the record that they hand out. */
  public static Modifier[] classModifiers(Doc doc) {
    return doc.binding().map(JavaBinding::isPublic).orElse(true)
        ? new Modifier[] {Modifier.PUBLIC, Modifier.FINAL}
        : new Modifier[] {Modifier.FINAL};
  }

  /** An enum's value from its number. */
  public static CodeBlock constant(EnumType type, CodeBlock number) {
    String suffix = type.doc().binding().isPresent() ? CODEC : "";
    return CodeBlock.of("$T.of($L)", JavaTypes.classOf(type.name(), suffix), number);
  }

  /** An enum's number from its value. */
  public static CodeBlock code(EnumType type, Field field, CodeBlock value) {
    JavaBinding binding = type.doc().binding().orElse(null);
    if (binding == null) {
      return CodeBlock.of("$L.code()", value);
    }
    CodeBlock named =
        binding.unrecognized() == null
            ? value
            : CodeBlock.of(
                "$T.recognized($S, $L, $T.$N)",
                Components.class,
                field.name(),
                value,
                classOf(binding),
                binding.unrecognized());
    return CodeBlock.of("$T.code($L)", JavaTypes.classOf(type.name(), CODEC), named);
  }

  /** A field of the record named {@code value}, in the type that a generated record has. */
  public static CodeBlock read(JavaStruct shape, Field field) {
    return shape
        .struct
        .doc()
        .binding()
        .map(binding -> conversion(shape, binding, field).fromRecord(CodeBlock.of("value")))
        .orElseGet(() -> CodeBlock.of("value.$N()", shape.names.accessor(field)));
  }

  /** Ends a view's {@code toValue}, given each field in the type that a generated record has. */
  public static MethodSpec construct(
      JavaStruct shape,
      JavaBinding binding,
      MethodSpec.Builder method,
      Function<Field, CodeBlock> valueOf) {
    CodeBlock arguments =
        binding.components().stream()
            .map(component -> shape.struct.field(component.fieldName()).orElseThrow())
            .map(
                field ->
                    CodeBlock.of(
                        "\n$L",
                        conversion(shape, binding, field).toComponent(valueOf.apply(field), false)))
            .collect(CodeBlock.joining(","));
    return Flow.returning(method, construct(binding, arguments));
  }

  /** A call of a record's constructor, whose exceptions become a refusal of the input. */
  public static CodeBlock construct(JavaBinding binding, CodeBlock arguments) {
    CodeBlock value = CodeBlock.of("new $T($L)", classOf(binding), arguments);
    return binding.checked()
        ? CodeBlock.of(
            "$T.construct($T.class, () -> $L)", Components.class, classOf(binding), value)
        : value;
  }

  /** What a view's {@code validate} returns, given what the schema's checks found. */
  public static CodeBlock violations(JavaStruct shape, CodeBlock found) {
    return shape.struct.doc().binding().filter(JavaBinding::checked).isPresent()
        ? CodeBlock.of("$T.check($L, this, $T.class)", Components.class, found, shape.valueClass())
        : found;
  }

  private static Conversion conversion(JavaStruct shape, JavaBinding binding, Field field) {
    TypeName leaf = JavaTypes.value(shape.context, field.type().leaf());
    return new Conversion(
        binding.component(field.name()).orElseThrow(), field.name(), leaf, field.canBeAbsent());
  }
}
