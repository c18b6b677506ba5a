package dev.rtpgen.generator.writer;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.FieldTerms;
import dev.rtpgen.dsl.plan.Term;
import dev.rtpgen.dsl.plan.Term.Fact;
import dev.rtpgen.dsl.plan.Terms;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.JavaStruct;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Names;
import dev.rtpgen.generator.names.Names.Extra;
import java.util.List;

/** A writer's getters, named as a view's are, through which formulas and rules read it. */
final class WriterGetters {
  private final WriterTerms terms;
  private final JavaStruct shape;
  private final Names names;
  private final TypeSpec.Builder type;

  WriterGetters(WriterTerms terms, TypeSpec.Builder type) {
    this.terms = terms;
    this.shape = terms.shape;
    this.names = shape.names;
    this.type = type;
  }

  void add(Field field) {
    Term present = field.isStored() ? FieldTerms.given(field) : FieldTerms.written(field);
    if (!field.isStored()) {
      Term value = FieldTerms.expected(field);
      boolean isBool = field.type() instanceof Type.Bool;
      add(
          isBool ? TypeName.BOOLEAN : TypeName.LONG,
          names.number(field),
          isBool ? Terms.and(present, value) : Terms.choose(present, value, Terms.number(0)));
    } else if (field.type().isScalar()) {
      Term given = FieldTerms.holdsSentinel(field) ? present : Terms.TRUE;
      add(
          JavaTypes.primitive(field.type()),
          names.number(field),
          Terms.choose(given, Terms.slot(field, Fact.VALUE), Terms.number(0)));
    } else if (field.type() instanceof Type.ListOf) {
      list(field);
    }
    if (field.canBeAbsent()) {
      add(TypeName.BOOLEAN, names.method(field, Extra.PRESENT), present);
    }
    if (!shape.packed() && !shape.isFixed(field)) {
      add(TypeName.INT, names.method(field, Extra.SIZE), Terms.slot(field, Fact.SIZE));
    }
  }

  private void list(Field field) {
    Type leaf = field.type().leaf();
    Expr rowLength = field.type().rowLength().orElse(null);
    CodeBlock count = terms.print(field, Fact.COUNT).text();
    CodeBlock index = CodeBlock.of("index");
    if (rowLength != null) {
      String columns = names.method(field, Extra.COLUMNS);
      add(TypeName.INT, columns, Terms.term(rowLength));
      count = CodeBlock.of("$1N() <= 0 ? 0 : $2L / $1N()", columns, count);
      index = CodeBlock.of("row * $N() + column", columns);
    }
    type.addMethod(
        Flow.returning(Flow.publicMethod(TypeName.INT, names.method(field, Extra.COUNT)), count));
    TypeName result =
        shape
            .nested(field)
            .<TypeName>map(JavaStruct::writerClass)
            .orElseGet(() -> JavaTypes.primitive(leaf));
    MethodSpec.Builder element = Flow.publicMethod(result, names.number(field));
    (rowLength == null ? List.of("index") : List.of("row", "column"))
        .forEach(name -> element.addParameter(int.class, name));
    Code stored = Code.of(TypeName.LONG, "$N.get($L)", terms.value(field), index);
    type.addMethod(Flow.returning(element, (leaf.isScalar() ? stored.as(result) : stored).text()));
  }

  private void add(TypeName result, String name, Term value) {
    type.addMethod(
        Flow.returning(
            Flow.publicMethod(result, name), terms.print(value).assignedTo(result).text()));
  }
}
