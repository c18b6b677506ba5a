package dev.rtpgen.generator;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.core.Severity;
import dev.rtpgen.core.spi.BitWire;
import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.core.spi.Utf8;
import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Reaction;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.generator.Names.Extra;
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
      code.add(
          field.isStored() ? stored(field) : Flow.when(state.isOnWire(field), unstored(field)));
    }
    if (state.canHaveSurplus()) {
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
            : Flow.override(Modifier.PUBLIC, JavaTypes.VIOLATIONS, "validate");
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

  private CodeBlock unstored(Field field) {
    Role role = field.role();
    if (role instanceof Role.Reserved reserved) {
      return reserved.otherwise() == Reaction.IGNORE ? Flow.NOTHING : reserved(field, reserved);
    } else if (role instanceof Role.Size || Formulas.frames(shape, field).isPresent()) {
      return Flow.NOTHING;
    }
    Code actual = accessors.raw(field);
    Code expected = Formulas.of(shape, expressions, field);
    Code differs = Operations.apply(Operator.NOT_EQUAL, actual, expected);
    CodeBlock message =
        message("mustBe($S, $L, $L)", field.name(), shown(field, actual), shown(field, expected));
    return Flow.when(differs, report(Severity.ERROR, field, message));
  }

  private CodeBlock reserved(Field field, Role.Reserved reserved) {
    Severity severity = severity(reserved.otherwise());
    if (field.type() instanceof Type.Align align) {
      Address at = state.address(field);
      CodeBlock bits =
          shape.packed()
              ? CodeBlock.of(
                  "$T.floorMod(offsetBit - ($L), $L)", Math.class, at.bit(), align.bytes() * 8)
              : CodeBlock.of("$L * 8L", state.size(field).text());
      Code clean =
          Code.of(TypeName.BOOLEAN, "$T.isZero(memory, $L, $L)", BitWire.class, at.bit(), bits);
      return Flow.when(clean.not(), report(severity, field, message("dirtyAlignment()")));
    }
    Code actual = accessors.raw(field);
    Code expected = Code.hex(reserved.value());
    CodeBlock message = message("reserved($L, $L)", actual.text(), expected.text());
    return Flow.when(
        Operations.apply(Operator.NOT_EQUAL, actual, expected), report(severity, field, message));
  }

  private CodeBlock stored(Field field) {
    if (field.type().isScalar()) {
      return Flow.sequence(unreported(field), range(field));
    }
    CodeBlock at = state.address(field).byteIndex();
    String accessor = shape.names.accessor(field);
    CodeBlock.Builder checks = CodeBlock.builder();
    if (JavaTypes.isText(field.type())) {
      String size = shape.names.method(field, Extra.SIZE);
      Code valid = Code.of(TypeName.BOOLEAN, "$T.isValid(memory, $L, $N())", Utf8.class, at, size);
      checks.add(
          Flow.when(
              valid.not(), report(Severity.WARNING, field, message("notUtf8($S)", field.name()))));
    } else if (field.type() instanceof Type.Nested) {
      checks.addStatement("found = include(found, $S, -1, $N())", field.name(), accessor);
    } else if (shape.nested(field).isPresent()) {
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

  private CodeBlock unreported(Field field) {
    Field.Meaningful meaningful = field.meaningful();
    if (meaningful == null || meaningful.ifNotZero() == Reaction.IGNORE) {
      return Flow.NOTHING;
    }
    Code raw = accessors.raw(field);
    Code flaggedOff = expressions.compile(meaningful.condition()).not();
    return Flow.when(
        state.isOnWire(field).and(flaggedOff).and(raw.as(TypeName.BOOLEAN)),
        report(
            severity(meaningful.ifNotZero()),
            field,
            message("unreported($S, $L)", field.name(), shown(field, raw))));
  }

  private CodeBlock range(Field field) {
    Field.Allowed allowed = field.allowed();
    if (allowed == null) {
      return Flow.NOTHING;
    }
    Code raw = accessors.raw(field);
    CodeBlock message =
        message("notIn($S, $L, $S)", field.name(), raw.text(), Range.text(allowed.ranges()));
    return Flow.when(
        accessors.reported(field).and(raw.in(allowed.ranges()).not()),
        report(severity(allowed.otherwise()), field, message));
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

  private CodeBlock shown(Field field, Code value) {
    return JavaTypes.isU64(field.type())
        ? JavaTypes.fromPrimitive(shape.context, field.type(), value.text())
        : value.text();
  }

  private static Severity severity(Reaction reaction) {
    return reaction == Reaction.ERROR ? Severity.ERROR : Severity.WARNING;
  }

  private static CodeBlock message(String call, Object... arguments) {
    return CodeBlock.of("$T.$L", Messages.class, CodeBlock.of(call, arguments));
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
