package dev.rtpgen.generator;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Names;
import dev.rtpgen.generator.names.Names.Extra;
import dev.rtpgen.generator.names.Shape;
import java.util.ArrayList;
import java.util.List;

/** A writer's getters, named as a view's are, through which formulas and rules read it. */
final class WriterGetters {
  private final Shape shape;
  private final Names names;
  private final Expressions expressions;
  private final WriterState state;
  private final List<MethodSpec> methods = new ArrayList<>();

  WriterGetters(Shape shape, Expressions expressions, WriterState state) {
    this.shape = shape;
    this.names = shape.names;
    this.expressions = expressions;
    this.state = state;
  }

  void addTo(TypeSpec.Builder type) {
    for (Field field : shape.struct.fields()) {
      if (!field.isNamed()) {
        continue;
      }
      if (!field.isStored()) {
        unstored(field);
      } else if (field.type().isScalar()) {
        add(
            JavaTypes.primitive(field.type()),
            names.number(field),
            "{@code $L}, as set.",
            field,
            WriterState.holdsSentinel(field)
                ? CodeBlock.of("$N ? $N : 0", state.given(field), state.value(field))
                : CodeBlock.of("$N", state.value(field)));
      } else if (field.type() instanceof Type.ListOf) {
        list(field);
      }
      if (field.canBeAbsent()) {
        Code present = field.isStored() ? state.isGiven(field) : state.isOnWire(field);
        add(
            TypeName.BOOLEAN,
            names.method(field, Extra.PRESENT),
            "Whether {@code $L} has a value.",
            field,
            present.text());
      }
      if (!shape.packed() && !shape.isFixed(field)) {
        CodeBlock size =
            JavaTypes.isString(field.type())
                ? CodeBlock.of("$N.size()", state.value(field))
                : CodeBlock.of("$N", state.size(field));
        add(
            TypeName.INT,
            names.method(field, Extra.SIZE),
            "The bytes that {@code $L} takes, as last measured.",
            field,
            size);
      }
    }
    type.addMethods(methods);
  }

  private void unstored(Field field) {
    Code value = Formulas.of(shape, expressions, field);
    if (!field.isAlwaysOnWire()) {
      value =
          value.isBool()
              ? state.isOnWire(field).and(value)
              : state.isOnWire(field).choose(value, Code.literal(0));
    }
    TypeName type = value.isBool() ? TypeName.BOOLEAN : TypeName.LONG;
    add(
        type,
        names.number(field),
        "What is written for {@code $L}, with sizes as last measured.",
        field,
        value.text());
  }

  private void list(Field field) {
    String values = state.value(field);
    Type leaf = JavaTypes.leaf(field.type());
    Expr rowLength = JavaTypes.rowLength(field.type()).orElse(null);
    CodeBlock count = CodeBlock.of("$N.size()", values);
    CodeBlock index = CodeBlock.of("index");
    if (rowLength != null) {
      String columns = names.method(field, Extra.COLUMNS);
      add(
          TypeName.INT,
          columns,
          "The number of columns in {@code $L}.",
          field,
          expressions.compile(rowLength).as(TypeName.INT).text());
      count = CodeBlock.of("$1N() <= 0 ? 0 : $2L / $1N()", columns, count);
      index = CodeBlock.of("row * $N() + column", columns);
    }
    add(TypeName.INT, names.method(field, Extra.COUNT), "The length of {@code $L}.", field, count);

    TypeName type =
        shape
            .nested(field)
            .<TypeName>map(Shape::writerClass)
            .orElseGet(() -> JavaTypes.primitive(leaf));
    MethodSpec.Builder element =
        Flow.publicMethod(type, names.number(field), "An element of {@code $L}.", field.name());
    (rowLength == null ? List.of("index") : List.of("row", "column"))
        .forEach(name -> element.addParameter(int.class, name));
    Code stored = Code.of(TypeName.LONG, "$N.get($L)", values, index);
    methods.add(Flow.returning(element, (leaf.isScalar() ? stored.as(type) : stored).text()));
  }

  private void add(TypeName type, String name, String doc, Field field, CodeBlock value) {
    methods.add(Flow.returning(Flow.publicMethod(type, name, doc, field.name()), value));
  }
}
