package dev.rtpgen.generator;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.core.spi.Wire;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.code.Operations;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Javadoc;
import dev.rtpgen.generator.names.Names;
import dev.rtpgen.generator.names.Names.Extra;
import dev.rtpgen.generator.names.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;

/** A view's getters for one list. */
final class ViewLists {
  private final Shape shape;
  private final Expressions expressions;
  private final ViewState state;
  private final Field field;
  private final Type.ListOf list;
  private final Type leaf;
  private final boolean rows;

  ViewLists(Shape shape, Expressions expressions, ViewState state, Field field, Type.ListOf list) {
    this.shape = shape;
    this.expressions = expressions;
    this.state = state;
    this.field = field;
    this.list = list;
    this.leaf = JavaTypes.leaf(list);
    this.rows = list.element() instanceof Type.ListOf;
  }

  List<MethodSpec> accessors() {
    Names names = shape.names;
    List<MethodSpec> methods = new ArrayList<>();
    String doc = "The number of $L in {@code $L}.";
    String count = names.method(field, Extra.COUNT);
    methods.add(
        Flow.returning(
            Flow.publicMethod(TypeName.INT, count, doc, rows ? "rows" : "elements", field.name()),
            count()));
    if (rows) {
      MethodSpec.Builder columns =
          Flow.publicMethod(
              TypeName.INT, names.method(field, Extra.COLUMNS), doc, "columns", field.name());
      methods.add(Flow.returning(columns, state.variables.columns(field).text()));
      columnCopy().ifPresent(methods::add);
    }
    if (leaf instanceof Type.Nested nested) {
      methods.add(nestedElement(nested));
      return methods;
    }
    String number = names.number(field);
    String elementDoc = Javadoc.of(field);
    if (!number.equals(names.accessor(field))) {
      CodeBlock primitive = CodeBlock.of("$N($L)", number, rows ? "row, column" : "index");
      MethodSpec.Builder method =
          element(JavaTypes.value(shape.context, leaf), names.accessor(field), elementDoc);
      methods.add(Flow.returning(method, JavaTypes.fromPrimitive(shape.context, leaf, primitive)));
      elementDoc = "An element of {@code " + field.name() + "} as a primitive.";
    }
    MethodSpec.Builder method =
        element(JavaTypes.primitive(leaf), number, elementDoc).addCode(checkIndex());
    long safeBits = shape.fixedBits(leaf).orElse(0);
    Code load =
        new Loads(expressions).scalar(leaf, address(), safeBits, state.variables.width(field));
    methods.add(Flow.returning(method, load.text()));
    return methods;
  }

  /**
   * Rows of small unsigned integers are interleaved samples, which are wanted a channel at a time.
   */
  private Optional<MethodSpec> columnCopy() {
    Address first = state.address(field);
    boolean computed = leaf instanceof Type.DynamicInt dynamic && !dynamic.signed();
    boolean small =
        leaf instanceof Type.Int integer
            && !integer.signed()
            && integer.bits() % 8 == 0
            && integer.bits() <= 24
            && integer.little().equals(Expr.FALSE);
    if (!first.isByteAligned() || !(computed || small)) {
      return Optional.empty();
    }
    String doc =
        "Copies one column of {@code $L}, of integers up to 24 bits wide, to an index of the target, and returns its length.";
    return Optional.of(
        Flow.publicMethod(
                TypeName.INT, shape.names.method(field, Extra.COLUMN_TO), doc, field.name())
            .addParameter(int.class, "column")
            .addParameter(int[].class, "target")
            .addParameter(int.class, "at")
            .addStatement(
                "$T.checkIndex(column, $L)", Objects.class, state.variables.columns(field).text())
            .addStatement(
                "int size = $L",
                computed
                    ? state.variables.width(field) + " / 8"
                    : shape.fixedBits(leaf).orElseThrow() / 8)
            .addStatement(
                "return $T.gather(memory, $L + column * size, $L * size, size,$Wtarget, at, $L)",
                Wire.class,
                first.byteIndex(),
                state.variables.columns(field).text(),
                count())
            .build());
  }

  private CodeBlock count() {
    if (shape.isFixed(field)) {
      return expressions.compile(((Extent.Count) list.extent()).count()).text();
    }
    return state.count(field).text();
  }

  private MethodSpec.Builder element(TypeName type, String name, String doc) {
    MethodSpec.Builder method = Flow.publicMethod(type, name, "$L", doc);
    (rows ? List.of("row", "column") : List.of("index"))
        .forEach(index -> method.addParameter(int.class, index));
    return method;
  }

  private CodeBlock checkIndex() {
    String check = "$T.checkIndex($L, $L)";
    if (rows) {
      return Flow.sequence(
          Flow.statement(check, Objects.class, "row", count()),
          Flow.statement(check, Objects.class, "column", state.variables.columns(field).text()));
    }
    return Flow.statement(check, Objects.class, "index", count());
  }

  /** Where the element at {@code index}, or at {@code row} and {@code column}, starts. */
  private Address address() {
    if (!shape.isUniform(list)) {
      Code start = Code.of(shape.positionType(), "$N[index]", state.variables.starts(field));
      return new Address(start, shape.packed(), 0);
    }
    Address first = state.address(field);
    OptionalLong fixed = shape.fixedBits(leaf);
    boolean inBytes = first.isByteAligned() && fixed.orElse(0) % 8 == 0;
    TypeName type = inBytes ? TypeName.INT : TypeName.LONG;
    Code position = Code.count(rows ? "row" : "index").as(type);
    if (rows) {
      Code rowStart = Operations.infix(Operator.MULTIPLY, position, state.variables.columns(field));
      position = Operations.infix(Operator.ADD, rowStart, Code.count("column"));
    }
    Code stride =
        fixed.isPresent()
            ? Code.literal(fixed.getAsLong() / (inBytes ? 8 : 1))
            : Code.count(inBytes ? "($N / 8)" : "$N", state.variables.width(field));
    Code distance =
        stride.isLiteral(1) ? position : Operations.infix(Operator.MULTIPLY, position, stride);
    return (inBytes ? first : first.toBits()).plus(distance);
  }

  private MethodSpec nestedElement(Type.Nested nested) {
    ClassName view = shape.context.shape(nested).viewClass();
    String doc = Javadoc.of(field) + " Every element is read through the same view.";
    return element(view, shape.names.accessor(field), doc)
        .addCode(checkIndex())
        .addStatement("$T at = $L", shape.positionType(), address().position().text())
        .addStatement("$T element = $L", view, state.variables.view(field))
        .addCode(move(nested))
        .addStatement("return element")
        .build();
  }

  /** Moves {@code element} to {@code at}. */
  private CodeBlock move(Type.Nested nested) {
    if (shape.isUniform(list)) {
      Code size = Code.literal(shape.units(shape.fixedBits(leaf).orElseThrow()));
      return frame(nested, CodeBlock.of("at + $L", size.text()));
    } else if (!state.variables.reframes(field)) {
      return Flow.statement("move(element, at, $N[index + 1])", state.variables.starts(field));
    }
    String current = state.variables.current(field);
    return Flow.when(
        "index != " + current,
        Flow.sequence(
            frame(nested, CodeBlock.of("$N", state.variables.limit(field))),
            Flow.statement("$N = index", current)));
  }

  private CodeBlock frame(Type.Nested nested, CodeBlock limit) {
    CodeBlock view = CodeBlock.of("element$L", expressions.arguments(nested));
    return Flow.statement("$L", ViewFraming.frame(shape, view, CodeBlock.of("at"), limit));
  }
}
