package dev.rtpgen.generator.writer;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.FieldTerms;
import dev.rtpgen.dsl.plan.Term.Fact;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.JavaStruct;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Javadoc;
import dev.rtpgen.generator.names.Names;
import dev.rtpgen.generator.names.Names.Extra;
import dev.rtpgen.generator.names.UserTypes;
import java.nio.ByteBuffer;
import java.util.List;
import javax.lang.model.element.Modifier;

/** A writer's setters. They only remember; measuring judges the whole. */
final class WriterSetters {
  private static final CodeBlock VALUE = CodeBlock.of("value");
  private static final CodeBlock THIS = CodeBlock.of("this");

  private final WriterTerms terms;
  private final JavaStruct shape;
  private final Names names;
  private final TypeSpec.Builder type;

  WriterSetters(WriterTerms terms, TypeSpec.Builder type) {
    this.terms = terms;
    this.shape = terms.shape;
    this.names = shape.names;
    this.type = type;
  }

  void addAll() {
    MethodSpec.Builder set = Flow.override(Modifier.PUBLIC, shape.writerClass(), "set");
    MethodSpec.Builder reset = Flow.override(Modifier.PUBLIC, shape.writerClass(), "reset");
    set.addParameter(shape.valueClass(), shape.struct.isUnion() ? "whole" : "value");
    if (shape.struct.isUnion()) {
      set.beginControlFlow("if (!(whole instanceof $T value))", shape.recordClass());
      set.addStatement("setMember(whole)")
          .addStatement("return this")
          .endControlFlow()
          .addStatement("clearMember()");
      reset.addStatement("clearMember()");
    }
    for (Field field : shape.struct.storedFields()) {
      if (field.type() instanceof Type.ListOf) {
        list(field);
      } else if (field.type() instanceof Type.Nested) {
        nested(field, names.accessor(field), CodeBlock.of("$N", terms.value(field)));
      } else {
        single(field);
      }
      CodeBlock forget =
          Flow.sequence(
              clear(field),
              field.canBeAbsent()
                  ? Flow.statement("$L = false", given(field).text())
                  : Flow.NOTHING);
      if (field.canBeAbsent() || field.type() instanceof Type.ListOf) {
        type.addMethod(
            Flow.returning(setter(names.method(field, Extra.CLEAR)).addCode(forget), THIS));
        set.addCode(clear(field));
      }
      reset.addCode(forget);
      set.addCode(fromRecord(field, UserTypes.read(shape, field)));
    }
    type.addMethod(Flow.returning(set, THIS)).addMethod(Flow.returning(reset, THIS));
  }

  private Code given(Field field) {
    return terms.print(FieldTerms.given(field));
  }

  /** Makes a field zero or empty. */
  private CodeBlock clear(Field field) {
    String value = terms.value(field);
    if (field.type().isScalar()) {
      return Flow.statement("$N = $L", value, WriterTerms.blank(field));
    }
    return Flow.sequence(
        Flow.statement(field.type() instanceof Type.Nested ? "$N.reset()" : "$N.clear()", value),
        field.type().rowLength().isPresent()
            ? Flow.statement("$L.clear()", terms.print(field, Fact.ROW_LENGTHS).text())
            : Flow.NOTHING);
  }

  private CodeBlock fromRecord(Field field, CodeBlock component) {
    CodeBlock.Builder take = CodeBlock.builder();
    if (field.type() instanceof Type.ListOf list) {
      boolean rows = list.rowLength().isPresent();
      if (rows) {
        take.beginControlFlow(
            "for ($T row : $L)", JavaTypes.value(shape.context, list.element()), component);
        take.addStatement("$L.add(row.size())", terms.print(field, Fact.ROW_LENGTHS).text());
      }
      take.beginControlFlow(
          "for ($T element : $L)",
          JavaTypes.value(shape.context, list.leaf()),
          rows ? "row" : component);
      take.add(append(field, CodeBlock.of("element"))).endControlFlow();
      if (rows) {
        take.endControlFlow();
      }
    } else {
      take.add(assign(field, component));
    }
    CodeBlock note =
        field.canBeAbsent()
            ? Flow.statement("$L = $L != null", given(field).text(), component)
            : Flow.NOTHING;
    return Flow.sequence(note, Flow.when(given(field), take.build()));
  }

  /** Takes a field that is no list from its value in a record. */
  private CodeBlock assign(Field field, CodeBlock value) {
    String variable = terms.value(field);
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
  private CodeBlock append(Field field, CodeBlock value) {
    Type leaf = field.type().leaf();
    if (leaf instanceof Type.Nested) {
      return Flow.statement("$N.add().set($L)", terms.value(field), value);
    }
    Code number = Code.scalar(leaf, "$L", JavaTypes.toPrimitive(shape.context, field, value));
    return Flow.statement(
        "$N.add($L)", terms.value(field), number.assignedTo(TypeName.LONG).text());
  }

  private void single(Field field) {
    Type own = field.type();
    String name = names.accessor(field);
    String variable = terms.value(field);
    TypeName taken =
        JavaTypes.isText(own)
            ? ClassName.get(CharSequence.class)
            : JavaTypes.value(shape.context, own);
    finish(
        field, documented(field, name).addParameter(taken, "value").addCode(assign(field, VALUE)));
    if (own.isU64()) {
      finish(
          field,
          setter(names.number(field))
              .addParameter(long.class, "value")
              .addStatement("$N = value", variable));
    } else if (own.isString() && !JavaTypes.isText(own)) {
      type.addMethod(
          Flow.returning(
              setter(name).addParameter(JavaTypes.BYTE_ARRAY, "bytes"),
              CodeBlock.of("$N(bytes, 0, bytes.length)", name)));
      for (TypeName source : List.of(JavaTypes.BYTE_ARRAY, ClassName.get(ByteBuffer.class))) {
        MethodSpec.Builder part =
            setter(name)
                .addParameter(source, "bytes")
                .addParameter(int.class, "offset")
                .addParameter(int.class, "length");
        finish(field, part.addStatement("$N.set(bytes, offset, length)", variable));
      }
    }
  }

  private void list(Field field) {
    Type leaf = field.type().leaf();
    String add = names.method(field, Extra.ADD);
    if (leaf instanceof Type.Nested) {
      nested(field, add, CodeBlock.of("$N.add()", terms.value(field)));
    } else {
      finish(
          field,
          documented(field, add)
              .addParameter(JavaTypes.value(shape.context, leaf), "value")
              .addCode(append(field, VALUE)));
    }
    if (leaf.isU64()) {
      finish(
          field,
          setter(names.method(field, Extra.ADD_BITS))
              .addParameter(long.class, "value")
              .addStatement("$N.add(value)", terms.value(field)));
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
    MethodSpec.Builder method =
        Flow.publicMethod(
            shape.nested(field).orElseThrow().writerClass(), name, "$L", Javadoc.of(field));
    type.addMethod(Flow.returning(method.addCode(markGiven(field)), writer));
  }

  private MethodSpec.Builder setter(String name) {
    return Flow.publicMethod(shape.writerClass(), name);
  }

  private MethodSpec.Builder documented(Field field, String name) {
    return Flow.publicMethod(shape.writerClass(), name, "$L", Javadoc.of(field));
  }

  private void finish(Field field, MethodSpec.Builder setter) {
    type.addMethod(Flow.returning(setter.addCode(markGiven(field)), THIS));
  }

  private CodeBlock markGiven(Field field) {
    if (!field.canBeAbsent()) {
      return Flow.NOTHING;
    }
    CodeBlock.Builder code = CodeBlock.builder();
    shape
        .struct
        .flagsRaisedBy(field)
        .forEach(flag -> code.addStatement("$N = true", terms.value(flag)));
    code.addStatement("$L = true", given(field).text());
    // Rules reach a nested writer through the same method, and must not change a flag.
    return field.type() instanceof Type.Nested
        ? Flow.when(given(field).not(), code.build())
        : code.build();
  }
}
