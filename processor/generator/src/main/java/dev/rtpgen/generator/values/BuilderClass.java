package dev.rtpgen.generator.values;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.core.Bytes;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.JavaStruct;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.NaturalNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.lang.model.element.Modifier;

/** The builder of a record that has too many fields to be read by position. */
final class BuilderClass {
  private static final int FEWEST_FIELDS = 4;

  private final JavaStruct shape;
  private final ClassName self;
  private final List<Field> fields;

  BuilderClass(JavaStruct shape) {
    this.shape = shape;
    boolean taken = shape.valueClass().simpleName().equals("Builder");
    this.self = shape.recordClass().nestedClass(taken ? "Builder_" : "Builder");
    this.fields = shape.struct.storedFields();
  }

  void addTo(TypeSpec.Builder record) {
    if (fields.size() < FEWEST_FIELDS) {
      return;
    }
    record.addMethod(start());

    MethodSpec.Builder copy = Flow.publicMethod(self, "toBuilder");
    copy.addStatement("$1T builder = new $1T()", self);
    fields.forEach(field -> copy.addStatement("builder.$1N = $1N", shape.names.accessor(field)));
    record.addMethod(Flow.returning(copy, CodeBlock.of("builder")));
    record.addType(build());
  }

  ClassName name() {
    return self;
  }

  /** The static method that gives an empty builder. */
  MethodSpec start() {
    MethodSpec.Builder start =
        Flow.publicMethod(self, "builder", "A builder whose fields are zero, empty or absent.");
    return Flow.returning(start.addModifiers(Modifier.STATIC), CodeBlock.of("new $T()", self));
  }

  /** Whether a field has no value to start from. */
  boolean isRequired(Field field) {
    return field.type() instanceof Type.Nested && !field.canBeAbsent();
  }

  /** The builder without its {@code build} method. */
  TypeSpec.Builder setters() {
    TypeSpec.Builder type = TypeSpec.classBuilder(self);
    type.addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL);
    type.addJavadoc("Sets the fields of {@link $T} by name.\n", shape.recordClass());
    type.addMethod(MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE).build());
    for (Field field : fields) {
      String name = shape.names.accessor(field);
      TypeName component = ValueClass.componentType(shape, field);
      TypeName held = isRequired(field) ? shape.context.nullable(component) : component;
      FieldSpec.Builder variable = FieldSpec.builder(held, name, Modifier.PRIVATE);
      initialValue(field).ifPresent(variable::initializer);
      type.addField(variable.build()).addMethod(setter(field, name, component));
    }
    return type;
  }

  private TypeSpec build() {
    List<CodeBlock> arguments = new ArrayList<>();
    for (Field field : fields) {
      String name = shape.names.accessor(field);
      arguments.add(
          isRequired(field)
              ? CodeBlock.of(
                  "$T.requireNonNull($N, $S)", Objects.class, name, name + " was not set")
              : CodeBlock.of("$N", name));
    }
    MethodSpec.Builder build = Flow.publicMethod(shape.recordClass(), "build");
    CodeBlock create =
        CodeBlock.of("new $T($L)", shape.recordClass(), Flow.list(arguments.stream()));
    return NaturalNames.addTo(setters().addMethod(Flow.returning(build, create))).build();
  }

  private MethodSpec setter(Field field, String name, TypeName type) {
    MethodSpec.Builder method = Flow.publicMethod(self, name);
    method.addParameter(type, name).addStatement("this.$1N = $1N", name);
    for (Field flag : shape.struct.flagsRaisedBy(field)) {
      method.addStatement("this.$N |= $N != null", shape.names.accessor(flag), name);
    }
    return Flow.returning(method, CodeBlock.of("this"));
  }

  private Optional<CodeBlock> initialValue(Field field) {
    Type type = field.type();
    if (field.canBeAbsent()
        || type instanceof Type.Nested
        || JavaTypes.value(shape.context, type).isPrimitive()) {
      return Optional.empty();
    } else if (type instanceof Type.ListOf) {
      return Optional.of(CodeBlock.of("$T.of()", List.class));
    } else if (type.isScalar()) {
      return Optional.of(JavaTypes.fromPrimitive(shape.context, type, CodeBlock.of("0")));
    }
    return Optional.of(
        JavaTypes.isText(type) ? CodeBlock.of("$S", "") : CodeBlock.of("$T.EMPTY", Bytes.class));
  }
}
