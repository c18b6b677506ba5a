package dev.rtpgen.dsl.interpret;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.Violation;
import dev.rtpgen.core.spi.BitWire;
import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.core.spi.Utf8;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Reaction;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.Type;
import java.util.ArrayList;
import java.util.List;

/** Lists the violations of a framed struct: fields in wire order, then surplus, then rules. */
final class Validator {
  private final Environment environment;
  private final byte[] bytes;
  private final List<Violation> found = new ArrayList<>();

  private Validator(Environment environment, byte[] bytes) {
    this.environment = environment;
    this.bytes = bytes;
  }

  /** The violations of a struct that should take all the bytes. */
  static List<Violation> ofWhole(Environment environment, byte[] bytes, Instance instance) {
    Validator validator = new Validator(environment, bytes);
    validator.checkWhole(instance, bytes.length);
    return List.copyOf(validator.found);
  }

  private void checkWhole(Instance instance, long size) {
    check(instance);
    long used = instance.sizeInBytes();
    surplus(instance.path, instance.start + 8 * used, size - used, "");
  }

  private void check(Instance instance) {
    if (instance.memberFailure != null) {
      Violation inside = Messages.unframed(instance.memberFailure);
      String path = Messages.path(instance.path, -1, inside.field());
      found.add(new Violation(Severity.ERROR, path, inside.offset(), inside.message(), ""));
    } else if (instance.member != null) {
      checkWhole(instance.member, instance.sizeInBytes());
    } else {
      for (FramedField field : instance.fields) {
        if (field.state != FramedField.State.NOT_ON_WIRE) {
          checkField(instance, field);
        }
      }
      String spec = instance.struct().doc().specText();
      surplus(instance.path, instance.surplusStart, instance.surplusBytes, spec);
      for (Rule rule : instance.struct().rules()) {
        checkRule(instance, rule);
      }
    }
  }

  private void checkField(Instance owner, FramedField framed) {
    Field field = framed.field;
    if (field.role() instanceof Role.Reserved reserved) {
      checkReserved(owner, framed, reserved);
    } else if (field.role() instanceof Role.Constant constant) {
      expect(owner, framed, constant.value());
    } else if (field.role() instanceof Role.Setting setting) {
      expect(owner, framed, environment.value(setting));
    } else if (field.role() instanceof Role.Derived derived) {
      expect(owner, framed, owner.evaluator.value(derived.formula()));
    } else if (field.type().isScalar()) {
      checkScalar(owner, framed);
    } else if (field.type() instanceof Type.ByteString string) {
      if (string.isText()
          && !Utf8.isValid(bytes, (int) (framed.start / 8), (int) framed.sizeInBytes())) {
        report(owner, framed, Reaction.WARNING, Messages.notUtf8(field.name()));
      }
    } else {
      for (FramedField part : framed.nested == null ? framed.elements : List.of(framed)) {
        if (part.nested != null) {
          check(part.nested);
        }
      }
      long at = framed.end - 8 * framed.surplusBytes;
      surplus(framed.pathIn(owner), at, framed.surplusBytes, field.doc().specText());
    }
  }

  private void checkReserved(Instance owner, FramedField framed, Role.Reserved reserved) {
    if (framed.type instanceof Type.Align) {
      if (!BitWire.isZero(bytes, framed.start, framed.bits())) {
        report(owner, framed, reserved.otherwise(), Messages.dirtyAlignment());
      }
    } else if (framed.number != reserved.value()) {
      String message = Messages.reserved(framed.number, reserved.value());
      report(owner, framed, reserved.otherwise(), message);
    }
  }

  private void expect(Instance owner, FramedField framed, long expected) {
    if (framed.number != expected) {
      String actual = Scalars.shown(framed.type, framed.number);
      String wanted = Scalars.shown(framed.type, expected);
      report(owner, framed, Reaction.ERROR, Messages.mustBe(framed.field.name(), actual, wanted));
    }
  }

  private void checkScalar(Instance owner, FramedField framed) {
    Field field = framed.field;
    Field.Meaningful meaningful = field.meaningful();
    Field.Allowed allowed = field.allowed();
    if (meaningful != null && framed.state == FramedField.State.UNREPORTED) {
      if (framed.number != 0) {
        String actual = Scalars.shown(framed.type, framed.number);
        report(owner, framed, meaningful.ifNotZero(), Messages.unreported(field.name(), actual));
      }
    } else if (allowed != null
        && framed.state != FramedField.State.UNAVAILABLE
        && !Range.contain(allowed.ranges(), framed.number)) {
      Reaction reaction = allowed.otherwise() == Reaction.ERROR ? Reaction.ERROR : Reaction.WARNING;
      String ranges = Range.text(allowed.ranges());
      report(owner, framed, reaction, Messages.notIn(field.name(), framed.number, ranges));
    }
  }

  private void checkRule(Instance owner, Rule rule) {
    Rules.forEachBreach(
        owner,
        rule,
        (field, message) -> {
          FramedField subject =
              rule.subject(owner.struct()).map(f -> owner.field(f.name())).orElse(null);
          long at = subject == null ? owner.start : subject.start;
          add(
              rule.severity(),
              Messages.path(owner.path, -1, field),
              at,
              message,
              rule.doc().specText());
        });
  }

  private void surplus(String path, long at, long count, String spec) {
    if (count > 0) {
      add(Severity.WARNING, path, at, Messages.surplus(count), spec);
    }
  }

  private void report(Instance owner, FramedField framed, Reaction reaction, String message) {
    if (reaction != Reaction.IGNORE) {
      Severity severity = reaction == Reaction.ERROR ? Severity.ERROR : Severity.WARNING;
      add(severity, framed.pathIn(owner), framed.start, message, framed.field.doc().specText());
    }
  }

  private void add(Severity severity, String path, long at, String message, String spec) {
    found.add(new Violation(severity, path, (int) (at / 8), message, spec));
  }
}
