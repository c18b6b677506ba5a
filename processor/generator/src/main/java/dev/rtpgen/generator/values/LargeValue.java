package dev.rtpgen.generator.values;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.JavaStruct;
import dev.rtpgen.generator.names.Javadoc;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Function;
import javax.lang.model.element.Modifier;

/**
 * The value of a struct whose fields are more than a record's constructor can take. It is a final
 * class with a record's accessors and equality, and is made by its builder alone.
 */
public final class LargeValue {
  /** The JVM's 255 parameter slots, less the one for {@code this}. */
  private static final int RECORD_SLOTS = 254;

  /** No name from a schema has a dollar sign. */
  private static final String FIELDS = "fields$";

  private final JavaStruct shape;
  private final ClassName self;
  private final BuilderClass builder;

  LargeValue(JavaStruct shape) {
    this.shape = shape;
    this.self = shape.recordClass();
    this.builder = new BuilderClass(shape);
  }

  public static boolean isNeeded(JavaStruct shape) {
    return shape.struct.storedFields().stream()
            .mapToInt(f -> ValueClass.componentType(shape, f).equals(TypeName.LONG) ? 2 : 1)
            .sum()
        > RECORD_SLOTS;
  }

  /** Ends a view's {@code toValue}. */
  public static MethodSpec construct(
      JavaStruct shape, MethodSpec.Builder method, Function<Field, CodeBlock> valueOf) {
    method.addStatement(
        "$T value = $T.builder()", new BuilderClass(shape).name(), shape.recordClass());
    for (Field field : shape.struct.storedFields()) {
      method.addStatement("value.$N($L)", shape.names.accessor(field), valueOf.apply(field));
    }
    return Flow.returning(method, CodeBlock.of("value.build()"));
  }

  TypeSpec.Builder type(CodeBlock doc) {
    TypeSpec.Builder type =
        TypeSpec.classBuilder(self).addModifiers(Modifier.PUBLIC, Modifier.FINAL).addJavadoc(doc);
    // A copy that nobody else can reach, so the value is immutable.
    type.addField(builder.name(), "values", Modifier.PRIVATE, Modifier.FINAL);
    type.addMethod(
        MethodSpec.constructorBuilder()
            .addModifiers(Modifier.PRIVATE)
            .addParameter(builder.name(), "values")
            .addStatement("this.values = values")
            .build());
    for (Field field : shape.struct.storedFields()) {
      String name = shape.names.accessor(field);
      TypeName result = ValueClass.componentType(shape, field);
      String text = Javadoc.of(field) + (field.canBeAbsent() ? " Null if absent." : "");
      CodeBlock value =
          builder.isRequired(field)
              ? CodeBlock.of("$T.requireNonNull(values.$N)", Objects.class, name)
              : CodeBlock.of("values.$N", name);
      type.addMethod(Flow.returning(Flow.publicMethod(result, name, "$L", text.strip()), value));
    }
    MethodSpec.Builder copy = Flow.publicMethod(builder.name(), "toBuilder");
    type.addMethod(builder.start())
        .addMethod(Flow.returning(copy, CodeBlock.of("values.copy$$()")))
        .addType(builder.setters().addMethod(copy()).addMethod(build()).build());
    return addObjectMethods(type);
  }

  private MethodSpec copy() {
    MethodSpec.Builder method = Flow.privateMethod(builder.name(), "copy$");
    method.addStatement("$1T builder = new $1T()", builder.name());
    for (Field field : shape.struct.storedFields()) {
      method.addStatement("builder.$1N = $1N", shape.names.accessor(field));
    }
    return Flow.returning(method, CodeBlock.of("builder"));
  }

  private MethodSpec build() {
    MethodSpec.Builder method = Flow.publicMethod(self, "build");
    for (Field field : shape.struct.storedFields()) {
      method.addCode(ValueClass.guard(shape, field));
    }
    return Flow.returning(method, CodeBlock.of("new $T(copy$$())", self));
  }

  private TypeSpec.Builder addObjectMethods(TypeSpec.Builder type) {
    TypeName any = shape.context.nullable(ClassName.get(Object.class));
    TypeName map =
        ParameterizedTypeName.get(ClassName.get(Map.class), ClassName.get(String.class), any);
    MethodSpec.Builder fields = Flow.privateMethod(map, FIELDS);
    fields.addStatement("$T fields = new $T<>()", map, LinkedHashMap.class);
    for (Field field : shape.struct.storedFields()) {
      fields.addStatement("fields.put($1S, values.$1N)", shape.names.accessor(field));
    }
    MethodSpec.Builder text =
        Flow.override(Modifier.PUBLIC, ClassName.get(String.class), "toString")
            .addStatement(
                "$1T text = new $1T($2S, $3S, $4S)",
                StringJoiner.class,
                ", ",
                self.simpleName() + "[",
                "]")
            .addStatement(
                "$N().forEach((name, value) -> text.add(name + $S + value))", FIELDS, "=");
    return type.addMethod(
            Flow.returning(
                Flow.override(Modifier.PUBLIC, TypeName.BOOLEAN, "equals")
                    .addParameter(any, "other"),
                CodeBlock.of(
                    "other instanceof $1T that && $2N().equals(that.$2N())", self, FIELDS)))
        .addMethod(
            Flow.returning(
                Flow.override(Modifier.PUBLIC, TypeName.INT, "hashCode"),
                CodeBlock.of("$N().hashCode()", FIELDS)))
        .addMethod(Flow.returning(text, CodeBlock.of("text.toString()")))
        .addMethod(Flow.returning(fields, CodeBlock.of("fields")));
  }
}
