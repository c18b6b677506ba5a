package dev.rtpgen.dsl.plan;

import static dev.rtpgen.dsl.plan.Term.Cursor.END;
import static dev.rtpgen.dsl.plan.Terms.and;
import static dev.rtpgen.dsl.plan.Terms.apply;
import static dev.rtpgen.dsl.plan.Terms.differs;
import static dev.rtpgen.dsl.plan.Terms.greater;
import static dev.rtpgen.dsl.plan.Terms.in;
import static dev.rtpgen.dsl.plan.Terms.less;
import static dev.rtpgen.dsl.plan.Terms.minus;
import static dev.rtpgen.dsl.plan.Terms.not;
import static dev.rtpgen.dsl.plan.Terms.number;
import static dev.rtpgen.dsl.plan.Terms.plus;
import static dev.rtpgen.dsl.plan.Terms.slot;
import static dev.rtpgen.dsl.plan.Terms.term;
import static dev.rtpgen.dsl.plan.Terms.text;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Reaction;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.Step.Call;
import dev.rtpgen.dsl.plan.Step.Check;
import dev.rtpgen.dsl.plan.Step.Repeat;
import dev.rtpgen.dsl.plan.Term.Builtin;
import dev.rtpgen.dsl.plan.Term.Fact;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/** Lowers the validation of a framed struct: fields in wire order, then surplus, then rules. */
final class ValidationSteps {
  private final IdentityHashMap<Field, Place> places;
  private final StructInfo info;
  private final List<Step> steps = new ArrayList<>();

  ValidationSteps(StructInfo info, FramingSteps framing) {
    this.info = info;
    this.places = ReadPlan.places(framing.steps());
    for (Field field : info.struct.fields()) {
      if (field.type().isScalar()) {
        scalar(field);
      } else {
        Steps.addIf(steps, FieldTerms.framed(field), content(field));
      }
    }
    if (info.canHaveSurplus()) {
      Term used = info.position(framing.afterFields());
      Field trailer = info.layout.trailer();
      Term limit = trailer == null ? END : place(trailer).base();
      steps.add(
          surplus(
              less(used, limit),
              minus(limit, used),
              new Step.Subject("", null, null, Place.of(used)),
              info.struct.doc()));
    }
    info.struct.rules().forEach(rule -> steps.add(FieldTerms.rule(rule, info.struct, this::place)));
  }

  List<Step> steps() {
    return steps;
  }

  private void scalar(Field field) {
    Term value = slot(field, Fact.VALUE);
    Term onWire = FieldTerms.framed(field);
    String name = field.name();
    if (field.role() instanceof Role.Reserved reserved) {
      String expected = reserved.value() == 0 ? "0" : "0x" + Long.toHexString(reserved.value());
      steps.addAll(
          fault(
              field,
              and(onWire, differs(value, number(reserved.value()))),
              reserved.otherwise(),
              text("reserved bits are 0x"),
              apply(Builtin.HEX, value),
              text(", not " + expected)));
    } else if (!field.isStored() && !(field.role() instanceof Role.Size)) {
      Term expected = FieldTerms.expected(field);
      steps.addAll(
          fault(
              field,
              and(onWire, differs(value, expected)),
              Reaction.ERROR,
              text(name + " is "),
              shown(field, value),
              text(", but must be "),
              shown(field, expected)));
    }
    Term reported = term(field.meaningfulCondition());
    if (field.meaningful() != null) {
      Term isSet = field.type() instanceof Type.Bool ? value : differs(value, number(0));
      steps.addAll(
          fault(
              field,
              and(and(onWire, not(reported)), isSet),
              field.meaningful().ifNotZero(),
              text(name + " is flagged as not reported, so must be 0, but is "),
              shown(field, value)));
    }
    Field.Allowed allowed = field.allowed();
    if (allowed != null) {
      // The range comes first, since that one test passes most values.
      Term outside = and(and(onWire, reported), not(in(value, allowed.ranges())));
      Term available =
          field.unavailable() == null ? Terms.TRUE : differs(value, number(field.unavailable()));
      steps.addAll(
          fault(
              field,
              and(outside, available),
              allowed.otherwise() == Reaction.ERROR ? Reaction.ERROR : Reaction.WARNING,
              FieldTerms.notIn(name, value, allowed.ranges()).toArray(Term[]::new)));
    }
  }

  private static Term shown(Field field, Term value) {
    return field.type().isU64() ? apply(Builtin.UNSIGNED, value) : value;
  }

  private List<Step> content(Field field) {
    Term start = info.position(place(field));
    Term size = slot(field, Fact.SIZE);
    if (field.role() instanceof Role.Reserved zeros) {
      return fault(
          field,
          not(apply(Builtin.ALL_ZERO, start, size)),
          zeros.otherwise(),
          text(Messages.dirtyAlignment()));
    } else if (field.type() instanceof Type.ByteString string && string.isText()) {
      return fault(
          field,
          not(apply(Builtin.IS_UTF8, start, size)),
          Reaction.WARNING,
          text(Messages.notUtf8(field.name())));
    }
    List<Step> checks = new ArrayList<>();
    if (field.type().leaf() instanceof Type.Nested) {
      Step call = new Call(field, null);
      checks.add(
          field.type() instanceof Type.ListOf
              ? new Repeat(slot(field, Fact.COUNT), List.of(call))
              : call);
    }
    if (field.within() != null) {
      Term surplus = slot(field, Fact.SURPLUS);
      Step.Subject subject =
          new Step.Subject(field.name(), field, null, Place.of(minus(plus(start, size), surplus)));
      checks.add(surplus(greater(surplus, number(0)), surplus, subject, field.doc()));
    }
    return checks;
  }

  private static Step surplus(Term broken, Term bytes, Step.Subject subject, Doc doc) {
    return new Check(
        broken,
        Severity.WARNING,
        subject,
        List.of(apply(Builtin.SKIPPED, bytes)),
        doc.specText(),
        "");
  }

  private List<Step> fault(Field field, Term broken, Reaction reaction, Term... message) {
    Severity severity = reaction == Reaction.ERROR ? Severity.ERROR : Severity.WARNING;
    Step.Subject subject = new Step.Subject(field.name(), field, null, place(field));
    return reaction == Reaction.IGNORE
        ? List.of()
        : List.of(
            new Check(broken, severity, subject, List.of(message), field.doc().specText(), ""));
  }

  private Place place(Field field) {
    return Objects.requireNonNull(places.get(field));
  }
}
