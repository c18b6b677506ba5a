package dev.rtpgen.generator.values;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.core.spi.Values;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.JavaStruct;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Javadoc;
import dev.rtpgen.generator.names.NaturalNames;
import dev.rtpgen.generator.steps.Construction;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.Modifier;

/** A struct's immutable record, or a union's interface with its {@code Unknown} record. */
public final class ValueClass {
  private final JavaStruct shape;
  private final Struct struct;

  public ValueClass(JavaStruct shape) {
    this.shape = shape;
    this.struct = shape.struct;
  }

  static TypeName componentType(JavaStruct shape, Field field) {
    TypeName type = JavaTypes.value(shape.context, field.type());
    return field.canBeAbsent() ? shape.context.nullable(type) : type;
  }

  public TypeSpec.Builder type() {
    CodeBlock doc = Flow.sequence(Javadoc.of(struct.doc(), ""), Javadoc.diagram(shape));
    TypeSpec.Builder type;
    if (struct.isUnion()) {
      TypeSpec.Builder unknown =
          record(CodeBlock.of("A member that no schema claims, or that could not be framed.\n"));
      unknown.addModifiers(Modifier.STATIC).addSuperinterface(shape.valueClass());
      type =
          TypeSpec.interfaceBuilder(shape.valueClass())
              .addModifiers(Modifier.PUBLIC)
              .addJavadoc(doc);
      type.addType(unknown.build());
    } else {
      type = record(doc);
      if (struct.membership() != null) {
        type.addSuperinterface(JavaTypes.classOf(struct.membership().union(), ""));
      }
    }
    Construction.overloads(shape).forEach(parameters -> addShortcuts(type, parameters));
    return type;
  }

  private TypeSpec.Builder record(CodeBlock doc) {
    if (LargeValue.isNeeded(shape)) {
      return new LargeValue(shape).type(doc);
    }
    TypeSpec.Builder type =
        TypeSpec.recordBuilder(shape.recordClass()).addModifiers(Modifier.PUBLIC);
    MethodSpec.Builder constructor =
        MethodSpec.compactConstructorBuilder().addModifiers(Modifier.PUBLIC);
    StringBuilder components = new StringBuilder();
    for (Field field : struct.storedFields()) {
      String name = shape.names.accessor(field);
      String text = (Javadoc.of(field) + (field.canBeAbsent() ? " Null if absent." : "")).strip();
      components.append(text.isEmpty() ? "" : "\n@param " + name + " " + text);
      constructor.addParameter(componentType(shape, field), name).addCode(guard(shape, field));
      for (Field flag : struct.flagsRaisedBy(field)) {
        constructor.addStatement("$N |= $N != null", shape.names.accessor(flag), name);
      }
    }
    type.addJavadoc(doc).addJavadoc("$L", components.isEmpty() ? "" : components + "\n");
    NaturalNames.record(type, constructor.build());
    new BuilderClass(shape).addTo(type);
    return type;
  }

  /** Copies a list, and refuses null for a field that cannot be absent. */
  static CodeBlock guard(JavaStruct shape, Field field) {
    String name = shape.names.accessor(field);
    if (field.type() instanceof Type.ListOf) {
      CodeBlock copy =
          field.type().rowLength().isPresent()
              ? CodeBlock.of("$T.rows($N)", Values.class, name)
              : CodeBlock.of("$T.copyOf($N)", List.class, name);
      return field.canBeAbsent()
          ? Flow.statement("$1N = $1N == null ? null : $2L", name, copy)
          : Flow.statement("$N = $L", name, copy);
    }
    return field.canBeAbsent() || JavaTypes.value(shape.context, field.type()).isPrimitive()
        ? Flow.NOTHING
        : Flow.statement("$1T.requireNonNull($2N, $2S)", Objects.class, name);
  }

  private void addShortcuts(TypeSpec.Builder type, List<ParameterSpec> parameters) {
    CodecClass.addDecoders(type, shape, parameters);
    MethodSpec.Builder encode = CodecClass.encoder(shape, parameters, "this");
    if (struct.isUnion()) {
      encode.addModifiers(Modifier.DEFAULT);
    } else if (struct.membership() != null) {
      encode.addAnnotation(Override.class);
    }
    type.addMethod(encode.addParameters(parameters).build());
  }
}
