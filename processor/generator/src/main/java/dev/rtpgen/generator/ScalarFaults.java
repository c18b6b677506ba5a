package dev.rtpgen.generator;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.core.Severity;
import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Reaction;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Operations;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** What can be wrong with one scalar's bits, and whether they stand for a value. */
final class ScalarFaults {
  record Fault(Code condition, Severity severity, CodeBlock message) {}

  private final Shape shape;
  private final ExpressionCompiler expressions;
  private final Field field;
  private final Code onWire;
  private final Supplier<Code> raw;

  /**
   * Asks for the bits only if something depends on them.
   *
   * @param raw the scalar as it is on the wire, even where that stands for no value
   */
  ScalarFaults(
      Shape shape, ExpressionCompiler expressions, Field field, Code onWire, Supplier<Code> raw) {
    this.shape = shape;
    this.expressions = expressions;
    this.field = field;
    this.onWire = onWire;
    this.raw = raw;
  }

  static Severity severity(Reaction reaction) {
    return reaction == Reaction.ERROR ? Severity.ERROR : Severity.WARNING;
  }

  /** A call of a method of {@link Messages}. */
  static CodeBlock message(String call, Object... arguments) {
    return CodeBlock.of("$T.$L", Messages.class, CodeBlock.of(call, arguments));
  }

  /** Whether the field has a value. */
  Code present() {
    Field.Allowed allowed = field.allowed();
    return allowed != null && allowed.otherwise() == Reaction.IGNORE
        ? reported().and(raw.get().in(allowed.ranges()))
        : reported();
  }

  /** Whether it is on the wire, flagged as reported, and not the sentinel. */
  private Code reported() {
    Code reported = onWire.and(expressions.compile(field.meaningfulCondition()));
    return field.unavailable() == null
        ? reported
        : reported.and(differsFrom(Code.literal(field.unavailable())));
  }

  List<Fault> all() {
    List<Fault> faults = new ArrayList<>();
    Role role = field.role();
    if (role instanceof Role.Stored) {
      Field.Meaningful meaningful = field.meaningful();
      if (meaningful != null && meaningful.ifNotZero() != Reaction.IGNORE) {
        faults.add(unreported(meaningful));
      }
      if (field.allowed() != null) {
        faults.add(outOfRange(field.allowed()));
      }
    } else if (role instanceof Role.Reserved reserved) {
      if (reserved.otherwise() != Reaction.IGNORE) {
        faults.add(reserved(reserved));
      }
    } else if (!(role instanceof Role.Size) && Formulas.frames(shape, field).isEmpty()) {
      Code expected = Formulas.of(shape, expressions, field);
      faults.add(
          new Fault(
              onWire.and(differsFrom(expected)),
              Severity.ERROR,
              message("mustBe($S, $L, $L)", field.name(), shown(raw.get()), shown(expected))));
    }
    return faults;
  }

  private Fault reserved(Role.Reserved reserved) {
    Code expected = Code.hex(reserved.value());
    return new Fault(
        onWire.and(differsFrom(expected)),
        severity(reserved.otherwise()),
        message("reserved($L, $L)", raw.get().text(), expected.text()));
  }

  private Fault unreported(Field.Meaningful meaningful) {
    Code flaggedOff = expressions.compileOpposite(meaningful.condition());
    return new Fault(
        onWire.and(flaggedOff).and(raw.get().as(TypeName.BOOLEAN)),
        severity(meaningful.ifNotZero()),
        message("unreported($S, $L)", field.name(), shown(raw.get())));
  }

  private Fault outOfRange(Field.Allowed allowed) {
    return new Fault(
        reported().and(raw.get().in(allowed.ranges()).not()),
        severity(allowed.otherwise()),
        message("notIn($S, $L, $S)", field.name(), raw.get().text(), Range.text(allowed.ranges())));
  }

  private Code differsFrom(Code other) {
    return Operations.apply(Operator.NOT_EQUAL, raw.get(), other);
  }

  private CodeBlock shown(Code value) {
    return JavaTypes.isU64(field.type())
        ? JavaTypes.fromPrimitive(shape.context, field.type(), value.text())
        : value.text();
  }
}
