package dev.rtpgen.generator.view;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.core.spi.Wire;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.Term.Fact;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.code.Operations;
import dev.rtpgen.generator.names.JavaStruct;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Javadoc;
import dev.rtpgen.generator.names.Names;
import dev.rtpgen.generator.names.Names.Extra;
import dev.rtpgen.generator.steps.Address;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;

/** A view's getters for one list. */
final class ListGetters {
  private final ViewTerms terms;
  private final JavaStruct shape;
  private final Field field;
  private final Type leaf;
  private final boolean rows;

  ListGetters(ViewTerms terms, Field field) {
    this.terms = terms;
    this.shape = terms.shape;
    this.field = field;
    this.leaf = field.type().leaf();
    this.rows = field.type().rowLength().isPresent();
  }

  void addTo(TypeSpec.Builder type) {
    Names names = shape.names;
    type.addMethod(
        Flow.returning(
            Flow.publicMethod(TypeName.INT, names.method(field, Extra.COUNT)), fact(Fact.COUNT)));
    if (rows) {
      type.addMethod(
          Flow.returning(
              Flow.publicMethod(TypeName.INT, names.method(field, Extra.COLUMNS)),
              fact(Fact.COLUMNS)));
      columnCopy().ifPresent(type::addMethod);
    }
    if (leaf instanceof Type.Nested) {
      type.addMethod(nestedElement());
      return;
    }
    String number = names.number(field);
    String doc = Javadoc.of(field);
    if (!number.equals(names.accessor(field))) {
      CodeBlock primitive = CodeBlock.of("$N($L)", number, rows ? "row, column" : "index");
      type.addMethod(
          Flow.returning(
              element(JavaTypes.value(shape.context, leaf), names.accessor(field), doc),
              JavaTypes.fromPrimitive(shape.context, leaf, primitive)));
      doc = "";
    }
    Code load = new Loads(terms).scalar(field, address(), shape.fixedBits(leaf).orElse(0));
    type.addMethod(
        Flow.returning(
            element(JavaTypes.primitive(leaf), number, doc).addCode(checkIndex()), load.text()));
  }

  private CodeBlock fact(Fact fact) {
    return terms.print(field, fact).text();
  }

  /**
   * Rows of small unsigned integers are interleaved samples, which are wanted a channel at a time.
   */
  private Optional<MethodSpec> columnCopy() {
    Address first = terms.address(field);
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
        "Copies one column, of integers up to 24 bits wide, to an index of the target. Returns its length.";
    return Optional.of(
        Flow.publicMethod(TypeName.INT, shape.names.method(field, Extra.COLUMN_TO), doc)
            .addParameter(int.class, "column")
            .addParameter(int[].class, "target")
            .addParameter(int.class, "at")
            .addStatement("$T.checkIndex(column, $L)", Objects.class, fact(Fact.COLUMNS))
            .addStatement(
                "int size = $L",
                computed ? fact(Fact.WIDTH) + " / 8" : shape.fixedBits(leaf).orElseThrow() / 8)
            .addStatement(
                "return $T.gather(memory, $L + column * size, $L * size, size, target, at, $L)",
                Wire.class,
                first.byteIndex(),
                fact(Fact.COLUMNS),
                fact(Fact.COUNT))
            .build());
  }

  MethodSpec.Builder element(TypeName type, String name, String doc) {
    MethodSpec.Builder method = Flow.publicMethod(type, name, "$L", doc);
    (rows ? List.of("row", "column") : List.of("index"))
        .forEach(index -> method.addParameter(int.class, index));
    return method;
  }

  CodeBlock checkIndex() {
    String check = "$T.checkIndex($L, $L)";
    return Flow.sequence(
        Flow.statement(check, Objects.class, rows ? "row" : "index", fact(Fact.COUNT)),
        rows ? Flow.statement(check, Objects.class, "column", fact(Fact.COLUMNS)) : Flow.NOTHING);
  }

  /** Where the element at {@code index}, or at {@code row} and {@code column}, starts. */
  Address address() {
    if (terms.keeps(field, Fact.ELEMENT_END)) {
      return new Address(
          Code.of(shape.positionType(), "$N[index]", terms.starts(field)), shape.packed(), 0);
    }
    Address first = terms.address(field);
    OptionalLong fixed = shape.fixedBits(leaf);
    boolean inBytes = first.isByteAligned() && fixed.orElse(0) % 8 == 0;
    Code position = Code.count(rows ? "row" : "index").as(inBytes ? TypeName.INT : TypeName.LONG);
    if (rows) {
      Code rowStart =
          Operations.infix(Operator.MULTIPLY, position, terms.print(field, Fact.COLUMNS));
      position = Operations.infix(Operator.ADD, rowStart, Code.count("column"));
    }
    Code stride =
        fixed.isPresent()
            ? Code.literal(fixed.getAsLong() / (inBytes ? 8 : 1))
            : Code.count(inBytes ? "($L / 8)" : "$L", fact(Fact.WIDTH));
    return (inBytes ? first : first.toBits())
        .plus(Operations.simplified(Operator.MULTIPLY, position, stride));
  }

  private MethodSpec nestedElement() {
    CodeBlock view = terms.view(field);
    CodeBlock bound = CodeBlock.of("$L$L", view, terms.arguments(field));
    Address at = address();
    CodeBlock move;
    if (terms.keeps(field, Fact.CURRENT)) {
      move =
          Flow.when(
              "index != " + fact(Fact.CURRENT),
              Flow.sequence(
                  Flow.statement(
                      "$L", terms.frame(bound, at.position().text(), fact(Fact.ELEMENT_LIMIT))),
                  Flow.statement("$L = index", fact(Fact.CURRENT))));
    } else if (terms.keeps(field, Fact.ELEMENT_END)) {
      move =
          Flow.statement(
              "move($L, $L, $N[index + 1])", view, at.position().text(), terms.starts(field));
    } else {
      Code size = Code.literal(shape.units(shape.fixedBits(leaf).orElseThrow()));
      move =
          Flow.sequence(
              Flow.statement("$T at = $L", shape.positionType(), at.position().text()),
              Flow.statement(
                  "$L",
                  terms.frame(bound, CodeBlock.of("at"), CodeBlock.of("at + $L", size.text()))));
    }
    String doc = (Javadoc.of(field) + " Every element is read through the same view.").strip();
    return Flow.returning(
        element(shape.nested(field).orElseThrow().viewClass(), shape.names.accessor(field), doc)
            .addCode(checkIndex())
            .addCode(move),
        view);
  }
}
