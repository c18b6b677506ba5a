package dev.rtpgen.dsl.plan;

import static dev.rtpgen.dsl.plan.Term.Cursor.START;
import static dev.rtpgen.dsl.plan.Terms.apply;
import static dev.rtpgen.dsl.plan.Terms.choose;
import static dev.rtpgen.dsl.plan.Terms.equal;
import static dev.rtpgen.dsl.plan.Terms.in;
import static dev.rtpgen.dsl.plan.Terms.less;
import static dev.rtpgen.dsl.plan.Terms.not;
import static dev.rtpgen.dsl.plan.Terms.number;
import static dev.rtpgen.dsl.plan.Terms.read;
import static dev.rtpgen.dsl.plan.Terms.slot;
import static dev.rtpgen.dsl.plan.Terms.term;
import static dev.rtpgen.dsl.plan.Terms.text;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.ExprText;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Reaction;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.Step.Check;
import dev.rtpgen.dsl.plan.Step.Repeat;
import dev.rtpgen.dsl.plan.Term.Builtin;
import dev.rtpgen.dsl.plan.Term.Fact;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** What the clauses of fields and the rules mean, for readers and writers alike. */
public final class FieldTerms {
  private FieldTerms() {}

  /** A reason why bits that are on the wire stand for no value. */
  public record Absence(String reason, Term when) {}

  /** The reasons that a scalar can have, in the order in which they apply. */
  public static List<Absence> absences(Field field, Term value) {
    List<Absence> reasons = new ArrayList<>();
    field
        .meaningfulCondition()
        .ifPresent(flag -> reasons.add(new Absence("not reported", not(term(flag)))));
    if (field.unavailable() != null) {
      reasons.add(new Absence("unavailable", equal(value, number(field.unavailable()))));
    }
    if (field.allowed() != null && field.allowed().otherwise() == Reaction.IGNORE) {
      reasons.add(new Absence("ignored", not(in(value, field.allowed().ranges()))));
    }
    return reasons;
  }

  /** Whether a framed field has a value. */
  public static Term present(Field field, Term value) {
    return absences(field, value).stream()
        .map(absence -> not(absence.when))
        .reduce(framed(field), Terms::and);
  }

  /** Whether framing found a field's bits. */
  public static Term framed(Field field) {
    return field.isAlwaysOnWire() ? Terms.TRUE : slot(field, Fact.ON_WIRE);
  }

  /** Whether a writer has a value for a stored field. */
  public static Term given(Field field) {
    return field.canBeAbsent() ? slot(field, Fact.GIVEN) : Terms.TRUE;
  }

  /** Whether a writer writes a field's bits. Where its value can say, that decides. */
  public static Term written(Field field) {
    if (field.isAlwaysOnWire()) {
      return Terms.TRUE;
    }
    boolean valueDecides =
        field.isStored() && field.meaningful() == null && field.unavailable() == null;
    return valueDecides || field.condition().isEmpty() ? given(field) : term(field.condition());
  }

  /** Whether a writer's slot holds the sentinel while it has no value, ready to be written. */
  public static boolean holdsSentinel(Field field) {
    return field.unavailable() != null
        && field.meaningful() == null
        && field.type().asInt().isPresent();
  }

  /** What a writer puts on the wire for a scalar. */
  static Term wireValue(Field field) {
    if (field.role() instanceof Role.Reserved || field.role() instanceof Role.Constant) {
      return number(constant(field));
    } else if (!field.isStored()) {
      return term(read(field));
    } else if (field.unavailable() == null || holdsSentinel(field)) {
      return slot(field, Fact.VALUE);
    }
    Term absent = choose(term(field.meaningfulCondition()), number(field.unavailable()), number(0));
    return choose(given(field), slot(field, Fact.VALUE), absent);
  }

  /** What a field that is not part of the value must hold. */
  public static Term expected(Field field) {
    if (field.role() instanceof Role.Derived derived) {
      return term(derived.formula());
    } else if (field.role() instanceof Role.Size size) {
      return term(size.formula());
    } else if (field.role() instanceof Role.Setting) {
      return slot(field, Fact.SETTING);
    } else if (field.type() instanceof Type.Bool) {
      return constant(field) == 0 ? Terms.FALSE : Terms.TRUE;
    }
    return number(constant(field));
  }

  static long constant(Field field) {
    return field.role() instanceof Role.Reserved reserved
        ? reserved.value()
        : ((Role.Constant) field.role()).value();
  }

  /** The bytes that a size field's value stands for. */
  static Term declaredSize(Field field) {
    Role.Size size = (Role.Size) field.role();
    Expr scaled =
        size.scale() == 1
            ? read(field)
            : new Expr.Binary(Operator.MULTIPLY, read(field), new Expr.Literal(size.scale()));
    return term(
        size.bias() == 0
            ? scaled
            : new Expr.Binary(Operator.ADD, scaled, new Expr.Literal(size.bias())));
  }

  /** The check that an argument is in some ranges; nothing if there are none. */
  static List<Step> argumentIn(Parameter parameter, List<Range> ranges) {
    Term value =
        apply(Builtin.UNCHECKED, term(new Expr.Argument(parameter.name(), parameter.isBool())));
    Step.Subject subject = new Step.Subject(parameter.name(), null, null, Place.of(START));
    return ranges.isEmpty()
        ? List.of()
        : List.of(
            new Check(not(in(value, ranges)), subject, notIn(parameter.name(), value, ranges)));
  }

  static List<Term> notIn(String name, Term value, List<Range> ranges) {
    return List.of(text(name + " is "), value, text(", not in " + Range.text(ranges)));
  }

  /** A rule's check, in a loop if it is about each element of a list. */
  static Step rule(Rule rule, Struct owner, Function<Field, Place> places) {
    Field field = rule.subject(owner).orElse(null);
    Rule.Loop loop = rule.loop();
    Term index = loop == null ? null : term(new Expr.Variable(loop.variable()));
    Step.Subject subject =
        field == null
            ? new Step.Subject("", null, null, Place.of(START))
            : new Step.Subject(field.name(), field, index, places.apply(field));
    List<Term> message =
        rule.message().stream()
            .map(
                part ->
                    part instanceof Rule.Shown shown
                        ? term(shown.value())
                        : text(((Rule.Text) part).text()))
            .toList();
    Step check =
        new Check(
            not(term(rule.condition())),
            rule.severity(),
            subject,
            message,
            rule.doc().specText(),
            ExprText.of(rule.condition()));
    return looped(rule, check);
  }

  /** A step, repeated for each position if the rule has a loop. */
  static Step looped(Rule rule, Step step) {
    Rule.Loop loop = rule.loop();
    if (loop == null) {
      return step;
    }
    Term count = term(new Expr.CountOf(FieldPath.of(loop.list())));
    return new Repeat(
        loop.variable(), less(term(new Expr.Variable(loop.variable())), count), List.of(step));
  }
}
