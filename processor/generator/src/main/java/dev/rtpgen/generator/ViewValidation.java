package dev.rtpgen.generator;

import static dev.rtpgen.generator.ScalarFaults.message;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.core.Severity;
import dev.rtpgen.core.spi.BitWire;
import dev.rtpgen.core.spi.Utf8;
import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Reaction;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.code.Operations;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Names.Extra;
import dev.rtpgen.generator.names.Shape;
import dev.rtpgen.generator.names.UserTypes;
import java.util.List;
import javax.lang.model.element.Modifier;

/** A view's validator: fields in wire order, then surplus, then rules. */
final class ViewValidation {
  private final Shape shape;
  private final Expressions expressions;
  private final ViewState state;
  private final ViewAccessors accessors;
  private final CodeBlock.Builder code = CodeBlock.builder();

  ViewValidation(Shape shape, Expressions expressions, ViewState state, ViewAccessors accessors) {
    this.shape = shape;
    this.expressions = expressions;
    this.state = state;
    this.accessors = accessors;
  }

  void addTo(TypeSpec.Builder type) {
    for (Field field : shape.struct.fields()) {
      if (field.type().isScalar()) {
        scalar(field);
      } else {
        code.add(
            field.role() instanceof Role.Reserved zeros ? align(field, zeros) : content(field));
      }
    }
    if (shape.canHaveSurplus()) {
      surplus();
    }
    Rules rules = new Rules(shape, expressions);
    for (Rule rule : shape.struct.rules()) {
      CodeBlock at =
          rule.subject(shape.struct)
              .map(f -> state.address(f).byteIndex())
              .orElse(CodeBlock.of("offset"));
      code.add(
          rules.check(
              rule, (path, message) -> report(rule.severity(), path, at, message, rule.doc())));
    }
    MethodSpec.Builder method =
        shape.struct.isUnion()
            ? Flow.override(Modifier.PROTECTED, JavaTypes.VIOLATIONS, "validateUnknown")
            : Flow.override(Modifier.PROTECTED, JavaTypes.VIOLATIONS, "findViolations");
    method
        .addStatement("$T found = $T.of()", JavaTypes.VIOLATIONS, List.class)
        .addCode(code.build());
    type.addMethod(Flow.returning(method, UserTypes.violations(shape)));

    List<Rule> forWriter = Rules.refusing(shape, true);
    if (!forWriter.isEmpty()) {
      MethodSpec.Builder require = MethodSpec.methodBuilder("requireUnionRules");
      require.addJavadoc(
          "For the writer, which cannot see a member's shared fields until they are written.\n");
      forWriter.forEach(rule -> require.addCode(rules.refuse(rule)));
      type.addMethod(require.build());
    }
  }

  private void scalar(Field field) {
    Code onWire = state.isOnWire(field);
    for (ScalarFaults.Fault fault :
        new ScalarFaults(shape, expressions, field, onWire, () -> accessors.raw(field)).all()) {
      code.add(Flow.when(fault.condition(), report(fault.severity(), field, fault.message())));
    }
  }

  private CodeBlock align(Field field, Role.Reserved zeros) {
    if (zeros.otherwise() == Reaction.IGNORE) {
      return Flow.NOTHING;
    }
    Address at = state.address(field);
    CodeBlock clean =
        shape.packed()
            ? CodeBlock.of(
                "isZero(memory, $1L, $2T.floorMod(offsetBit - ($1L), $3L))",
                at.bit(),
                Math.class,
                ((Type.Align) field.type()).bytes() * 8)
            : CodeBlock.of("areZero(memory, $L, $L)", at.byteIndex(), state.size(field).text());
    return Flow.when(
        Code.of(TypeName.BOOLEAN, "$T.$L", BitWire.class, clean).not(),
        report(ScalarFaults.severity(zeros.otherwise()), field, message("dirtyAlignment()")));
  }

  private CodeBlock content(Field field) {
    CodeBlock at = state.address(field).byteIndex();
    String accessor = shape.names.accessor(field);
    CodeBlock.Builder checks = CodeBlock.builder();
    if (JavaTypes.isText(field.type())) {
      String size = shape.names.method(field, Extra.SIZE);
      Code valid = Code.of(TypeName.BOOLEAN, "$T.isValid(memory, $L, $N())", Utf8.class, at, size);
      checks.add(
          Flow.when(
              valid.not(), report(Severity.WARNING, field, message("notUtf8($S)", field.name()))));
    } else if (shape.holdsChecked(field) && field.type() instanceof Type.Nested) {
      checks.addStatement("found = include(found, $S, -1, $N())", field.name(), accessor);
    } else if (shape.holdsChecked(field)) {
      CodeBlock include =
          Flow.statement("found = include(found, $S, index, $N(index))", field.name(), accessor);
      checks.add(
          Flow.loop(
              "index", CodeBlock.of("$N()", shape.names.method(field, Extra.COUNT)), include));
    }
    if (field.within() != null) {
      String surplus = state.variables.surplus(field);
      CodeBlock first = CodeBlock.of("$L + $L - $N", at, state.size(field).text(), surplus);
      CodeBlock path = CodeBlock.of("$S", field.name());
      checks.add(
          Flow.when(
              surplus + " > 0",
              report(Severity.WARNING, path, first, message("surplus($N)", surplus), field.doc())));
    }
    return Flow.when(state.isOnWire(field), checks.build());
  }

  private void surplus() {
    List<Layout.Segment> segments = shape.layout.segments();
    Field after = segments.size() < 2 ? null : segments.get(segments.size() - 2).variable();
    Code used = state.address(after, segments.get(segments.size() - 1).bits()).position();
    Field trailer = shape.layout.trailer();
    Code limit = trailer == null ? Code.count("end") : state.address(trailer).position();
    CodeBlock message =
        message("surplus($L)", Operations.infix(Operator.SUBTRACT, limit, used).text());
    code.add(
        Flow.when(
            Operations.infix(Operator.LESS, used, limit),
            report(
                Severity.WARNING,
                CodeBlock.of("$S", ""),
                used.text(),
                message,
                shape.struct.doc())));
  }

  private CodeBlock report(Severity severity, Field field, CodeBlock message) {
    return report(
        severity,
        CodeBlock.of("$S", field.name()),
        state.address(field).byteIndex(),
        message,
        field.doc());
  }

  private static CodeBlock report(
      Severity severity, CodeBlock path, CodeBlock at, CodeBlock message, Doc doc) {
    return Flow.statement(
        "found = report(found, $T.$L, $L, $L,\n$L,$W$S)",
        Severity.class,
        severity,
        path,
        at,
        message,
        doc.specText());
  }
}
