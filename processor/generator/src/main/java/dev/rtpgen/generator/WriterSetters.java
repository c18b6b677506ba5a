package dev.rtpgen.generator;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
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

/** A writer's setters. They only remember; {@link WriterChecks} judges the whole. */
final class WriterSetters {
  private static final CodeBlock VALUE = CodeBlock.of("value");

  private final Shape shape;
  private final Names names;
  private final WriterState state;
  private final List<MethodSpec> methods = new ArrayList<>();

  WriterSetters(Shape shape, WriterState state) {
    this.shape = shape;
    this.names = shape.names;
    this.state = state;
  }

  void addTo(TypeSpec.Builder type) {
    for (Field field : shape.struct.storedFields()) {
      if (field.type() instanceof Type.ListOf) {
        list(field);
      } else if (field.type() instanceof Type.Nested) {
        nested(field, names.accessor(field), CodeBlock.of("$N", state.value(field)));
      } else {
        single(field);
      }
      if (field.canBeAbsent() || field.type() instanceof Type.ListOf) {
        String doc = field.canBeAbsent() ? "Leaves {@code $L} out." : "Empties {@code $L}.";
        MethodSpec.Builder method =
            Flow.publicMethod(
                shape.writerClass(), names.method(field, Extra.CLEAR), doc, field.name());
        methods.add(Flow.returning(method.addCode(forget(field)), CodeBlock.of("this")));
      }
    }
    type.addMethods(methods);
  }

  /** Makes a field zero, empty or absent. */
  CodeBlock forget(Field field) {
    return field.canBeAbsent()
        ? Flow.sequence(clear(field), Flow.statement("$N = false", state.given(field)))
        : clear(field);
  }

  /** Makes a field zero or empty. */
  CodeBlock clear(Field field) {
    Type type = field.type();
    String value = state.value(field);
    if (type.isScalar()) {
      return Flow.statement("$N = $L", value, WriterState.blank(field));
    }
    CodeBlock clear =
        Flow.statement(type instanceof Type.Nested ? "$N.reset()" : "$N.clear()", value);
    return JavaTypes.rowLength(type).isPresent()
        ? Flow.sequence(clear, Flow.statement("$N.clear()", state.rowLengths(field)))
        : clear;
  }

  /** Takes a field that is no list from its value in a record. */
  CodeBlock assign(Field field, CodeBlock value) {
    String variable = state.value(field);
    if (field.type().isScalar()) {
      return Flow.statement(
          "$N = $L", variable, JavaTypes.toPrimitive(shape.context, field, value));
    } else if (field.type() instanceof Type.Nested) {
      return Flow.statement("$N.set($L)", variable, value);
    }
    return JavaTypes.isText(field.type())
        ? Flow.statement("$N.set($S, $L)", variable, field.name(), value)
        : Flow.statement("point($N, $L)", variable, value);
  }

  /** Takes a list's next element from its value in a record. */
  CodeBlock append(Field field, CodeBlock value) {
    Type leaf = JavaTypes.leaf(field.type());
    if (leaf instanceof Type.Nested) {
      return Flow.statement("$N.add().set($L)", state.value(field), value);
    }
    Code number = Code.scalar(leaf, "$L", JavaTypes.toPrimitive(shape.context, field, value));
    return Flow.statement(
        "$N.add($L)", state.value(field), number.assignedTo(TypeName.LONG).text());
  }

  private void single(Field field) {
    Type type = field.type();
    String name = names.accessor(field);
    String variable = state.value(field);
    TypeName taken =
        JavaTypes.isText(type)
            ? ClassName.get(CharSequence.class)
            : JavaTypes.value(shape.context, type);
    finish(field, setter(field, name).addParameter(taken, "value").addCode(assign(field, VALUE)));
    if (JavaTypes.isU64(type)) {
      finish(
          field,
          setter(field, names.number(field))
              .addParameter(long.class, "value")
              .addStatement("$N = value", variable));
    } else if (JavaTypes.isString(type) && !JavaTypes.isText(type)) {
      MethodSpec.Builder whole = setter(field, name).addParameter(JavaTypes.BYTE_ARRAY, "bytes");
      finish(field, whole.addStatement("$N.set(bytes, 0, bytes.length)", variable));
      for (TypeName source : List.of(JavaTypes.BYTE_ARRAY, ClassName.get(ByteBuffer.class))) {
        MethodSpec.Builder part = setter(field, name).addParameter(source, "bytes");
        part.addParameter(int.class, "offset").addParameter(int.class, "length");
        finish(field, part.addStatement("$N.set(bytes, offset, length)", variable));
      }
    }
  }

  private void list(Field field) {
    Type leaf = JavaTypes.leaf(field.type());
    String add = names.method(field, Extra.ADD);
    if (leaf instanceof Type.Nested) {
      nested(field, add, CodeBlock.of("$N.add()", state.value(field)));
    } else {
      finish(
          field,
          setter(field, add)
              .addParameter(JavaTypes.value(shape.context, leaf), "value")
              .addCode(append(field, VALUE)));
    }
    if (JavaTypes.isU64(leaf)) {
      MethodSpec.Builder bits =
          setter(field, names.method(field, Extra.ADD_BITS)).addParameter(long.class, "value");
      finish(field, bits.addStatement("$N.add(value)", state.value(field)));
    }
    if (field.canBeAbsent()) {
      String doc = "Makes {@code $L} present, with no elements.";
      finish(
          field,
          Flow.publicMethod(
                  shape.writerClass(), names.method(field, Extra.EMPTY), doc, field.name())
              .addCode(clear(field)));
    }
  }

  private void nested(Field field, String name, CodeBlock writer) {
    ClassName type = shape.nested(field).orElseThrow().writerClass();
    String gives =
        field.type() instanceof Type.ListOf
            ? "Appends one, and gives its writer."
            : "Gives its writer.";
    MethodSpec.Builder method = Flow.publicMethod(type, name, "$L $L", Javadoc.of(field), gives);
    methods.add(Flow.returning(method.addCode(markGiven(field)), writer));
  }

  private MethodSpec.Builder setter(Field field, String name) {
    String appends = field.type() instanceof Type.ListOf ? " Appends one." : "";
    return Flow.publicMethod(shape.writerClass(), name, "$L", Javadoc.of(field) + appends);
  }

  private void finish(Field field, MethodSpec.Builder setter) {
    methods.add(Flow.returning(setter.addCode(markGiven(field)), CodeBlock.of("this")));
  }

  private CodeBlock markGiven(Field field) {
    if (!field.canBeAbsent()) {
      return Flow.NOTHING;
    }
    CodeBlock.Builder code = CodeBlock.builder();
    shape
        .struct
        .flagsRaisedBy(field)
        .forEach(flag -> code.addStatement("$N = true", state.value(flag)));
    code.addStatement("$N = true", state.given(field));
    // Rules reach a nested writer through the same method, and must not change a flag.
    return field.type() instanceof Type.Nested
        ? Flow.when(state.isGiven(field).not(), code.build())
        : code.build();
  }
}
