package dev.rtpgen.generator;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.core.PackedWriter;
import dev.rtpgen.core.UnionWriter;
import dev.rtpgen.core.Writer;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Javadoc;
import dev.rtpgen.generator.names.Shape;
import dev.rtpgen.generator.names.UserTypes;
import javax.lang.model.element.Modifier;

/** Puts a struct's writer together. */
final class WriterClass {
  private final Shape shape;
  private final Expressions expressions;
  private final WriterState state;

  WriterClass(Shape shape) {
    this.shape = shape;
    this.expressions = new Expressions(shape, null);
    this.state = new WriterState(shape, expressions);
  }

  TypeSpec.Builder type() {
    Class<?> base =
        shape.struct.isUnion()
            ? UnionWriter.class
            : shape.packed() ? PackedWriter.class : Writer.class;
    TypeSpec.Builder type =
        TypeSpec.classBuilder(shape.writerClass())
            .addModifiers(UserTypes.classModifiers(shape.struct.doc()))
            .superclass(ParameterizedTypeName.get(ClassName.get(base), shape.valueClass()))
            .addJavadoc("Writes a {@link $T} into a caller's bytes.\n", shape.valueClass())
            .addJavadoc(Javadoc.diagram(shape));
    CodeBlock initialize = state.initialization();
    if (!Rules.refusing(shape, true).isEmpty()) {
      type.addField(shape.viewClass(), "rereader", Modifier.PRIVATE, Modifier.FINAL);
      initialize =
          Flow.sequence(
              initialize,
              Flow.statement("rereader = $L", Construction.create(shape, shape.viewClass())));
    }
    Construction.addTo(type, shape, shape.writerClass(), initialize);
    WriterSetters setters = new WriterSetters(shape, state);
    setters.addTo(type);
    type.addMethod(set(setters)).addMethod(reset(setters));
    new WriterGetters(shape, expressions, state).addTo(type);
    Construction.addLets(type, shape, expressions);
    type.addMethod(new WriterMeasuring(shape, expressions, state).method());
    WriterEmission emission = new WriterEmission(shape, expressions, state);
    type.addMethod(emission.method());
    emission.asWord().ifPresent(type::addMethod);
    new WriterOpenEnd(shape, state).method().ifPresent(type::addMethod);
    state.addTo(type);
    return type.addMethods(expressions.helpers());
  }

  private MethodSpec reset(WriterSetters setters) {
    MethodSpec.Builder method = Flow.override(Modifier.PUBLIC, shape.writerClass(), "reset");
    if (shape.struct.isUnion()) {
      method.addStatement("clearMember()");
    }
    shape.struct.storedFields().forEach(field -> method.addCode(setters.forget(field)));
    return Flow.returning(method, CodeBlock.of("this"));
  }

  private MethodSpec set(WriterSetters setters) {
    MethodSpec.Builder method = Flow.override(Modifier.PUBLIC, shape.writerClass(), "set");
    if (shape.struct.isUnion()) {
      method.addParameter(shape.valueClass(), "whole");
      method.beginControlFlow("if (!(whole instanceof $T value))", shape.recordClass());
      method.addStatement("setMember(whole)").addStatement("return this").endControlFlow();
      method.addStatement("clearMember()");
    } else {
      method.addParameter(shape.valueClass(), "value");
    }
    for (Field field : shape.struct.storedFields()) {
      CodeBlock component = UserTypes.read(shape, field);
      if (field.canBeAbsent() || field.type() instanceof Type.ListOf) {
        method.addCode(setters.clear(field));
      }
      if (field.canBeAbsent()) {
        method.addStatement("$N = $L != null", state.given(field), component);
      }
      method.addCode(Flow.when(state.isGiven(field), take(setters, field, component)));
    }
    return Flow.returning(method, CodeBlock.of("this"));
  }

  private CodeBlock take(WriterSetters setters, Field field, CodeBlock component) {
    if (!(field.type() instanceof Type.ListOf list)) {
      return setters.assign(field, component);
    }
    CodeBlock.Builder code = CodeBlock.builder();
    boolean rows = list.element() instanceof Type.ListOf;
    if (rows) {
      code.beginControlFlow(
          "for ($T row : $L)", JavaTypes.value(shape.context, list.element()), component);
      code.addStatement("$N.add(row.size())", state.rowLengths(field));
    }
    code.beginControlFlow(
        "for ($T element : $L)",
        JavaTypes.value(shape.context, JavaTypes.leaf(list)),
        rows ? "row" : component);
    code.add(setters.append(field, CodeBlock.of("element"))).endControlFlow();
    return (rows ? code.endControlFlow() : code).build();
  }
}
