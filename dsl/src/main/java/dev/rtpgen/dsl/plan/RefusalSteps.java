package dev.rtpgen.dsl.plan;

import static dev.rtpgen.dsl.plan.Term.Cursor.START;
import static dev.rtpgen.dsl.plan.Terms.and;
import static dev.rtpgen.dsl.plan.Terms.equal;
import static dev.rtpgen.dsl.plan.Terms.greater;
import static dev.rtpgen.dsl.plan.Terms.in;
import static dev.rtpgen.dsl.plan.Terms.less;
import static dev.rtpgen.dsl.plan.Terms.not;
import static dev.rtpgen.dsl.plan.Terms.number;
import static dev.rtpgen.dsl.plan.Terms.or;
import static dev.rtpgen.dsl.plan.Terms.read;
import static dev.rtpgen.dsl.plan.Terms.slot;
import static dev.rtpgen.dsl.plan.Terms.term;
import static dev.rtpgen.dsl.plan.Terms.text;

import dev.rtpgen.core.Severity;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.ExprText;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Reaction;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.Step.Assign;
import dev.rtpgen.dsl.plan.Step.Repeat;
import dev.rtpgen.dsl.plan.Step.Require;
import dev.rtpgen.dsl.plan.Term.Cursor;
import dev.rtpgen.dsl.plan.Term.Fact;
import dev.rtpgen.dsl.plan.Term.Local;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Lowers the checks by which a writer refuses a value. */
final class RefusalSteps {
  private final StructInfo info;
  private final Struct struct;

  RefusalSteps(StructInfo info) {
    this.info = info;
    this.struct = info.struct;
  }

  List<Step> widths() {
    List<Step> steps = new ArrayList<>();
    for (Parameter parameter : struct.parameters()) {
      steps.addAll(FieldTerms.argumentIn(parameter, parameter.allowed()));
      Stream.ofNullable(struct.membership())
          .flatMap(membership -> membership.selectors().stream())
          .filter(selector -> selector.name().equals(parameter.name()))
          .forEach(selector -> steps.addAll(FieldTerms.argumentIn(parameter, selector.values())));
    }
    for (Field field : struct.storedFields()) {
      Term value = slot(field, Fact.VALUE);
      if (field.type().leaf() instanceof Type.Int integer && integer.bits() < Long.SIZE) {
        Term bits = number(integer.bits());
        if (field.type() instanceof Type.ListOf) {
          steps.add(new Require(Fit.ELEMENTS, field, value, bits, truth(integer.signed())));
        } else if (!(integer.signed() && integer.bits() == Integer.SIZE)) {
          steps.add(fits(field, value, bits, integer.signed()));
        }
      }
    }
    return steps;
  }

  List<Step> values() {
    List<Step> steps = new ArrayList<>();
    for (Field field : struct.storedFields()) {
      presence(steps, field);
      if (field.type().isScalar()) {
        scalar(steps, field);
      } else {
        Steps.addIf(steps, FieldTerms.given(field), content(field));
      }
    }
    struct.fields().forEach(field -> derived(steps, field));
    if (struct.membership() != null) {
      fitsUnion(steps, info.schema.layout(info.schema.struct(struct.membership().union())));
    }
    steps.addAll(rules(false));
    return steps;
  }

  /**
   * The rules that stop a value from being written: those that look into a union, or the others.
   */
  List<Step> rules(boolean enterUnions) {
    return struct.rules().stream()
        .filter(rule -> rule.severity() == Severity.ERROR && entersUnion(rule) == enterUnions)
        .map(rule -> FieldTerms.rule(rule, struct, field -> Place.of(START)))
        .toList();
  }

  private boolean entersUnion(Rule rule) {
    return rule.expressions()
        .flatMap(Expr::descendants)
        .flatMap(part -> part.readPath().stream())
        .anyMatch(this::entersUnion);
  }

  private boolean entersUnion(FieldPath path) {
    StructInfo owner = info;
    for (FieldPath.Step step : path.steps().subList(0, path.steps().size() - 1)) {
      owner = owner.nested(owner.struct.field(step.name()).orElseThrow()).orElseThrow();
      if (owner.struct.isUnion()) {
        return true;
      }
    }
    return false;
  }

  private static void presence(List<Step> steps, Field field) {
    if (!field.canBeAbsent()) {
      return;
    }
    Term given = FieldTerms.given(field);
    boolean optional = field.presence() instanceof Field.IfBytesLeft;
    // These two have a way to say "no value" even while the conditions hold.
    boolean mayBeLeftOut = optional || field.unavailable() != null;
    Optional<Expr> condition =
        Stream.of(field.condition(), field.meaningfulCondition())
            .flatMap(Optional::stream)
            .reduce((one, other) -> new Expr.Binary(Operator.AND, one, other));
    if (condition.isPresent()) {
      Step agree =
          new Require(
              Fit.PRESENCE, field, given, term(condition), text(ExprText.of(condition.get())));
      Steps.addIf(steps, mayBeLeftOut ? given : Terms.TRUE, List.of(agree));
    } else if (!mayBeLeftOut) {
      steps.add(new Require(Fit.REQUIRED, field, given));
    }
    if (optional) {
      Steps.addIf(steps, given, List.of(new Require(Fit.NOT_EMPTY, field, slot(field, Fact.SIZE))));
    }
  }

  /** Refuses a number outside its ranges, or one that would be read as unavailable. */
  static void allowed(List<Step> steps, Field field, Term value, Term given) {
    Field.Allowed allowed = field.allowed();
    List<Range> ranges =
        allowed == null || allowed.otherwise() == Reaction.WARNING ? List.of() : allowed.ranges();
    Term outside = not(in(value, ranges));
    Term suspect = outside;
    List<Step> refusals = new ArrayList<>();
    if (field.unavailable() != null) {
      Term sentinel = number(field.unavailable());
      boolean isInRange = ranges.isEmpty() || Range.contain(ranges, field.unavailable());
      suspect = isInRange ? or(equal(value, sentinel), outside) : outside;
      refusals.add(new Require(Fit.NOT_SENTINEL, field, value, sentinel));
    }
    if (!ranges.isEmpty()) {
      refusals.add(new Require(Fit.OUTSIDE, field, value, text(Range.text(ranges))));
    }
    // One test passes a good value, without asking whether it was given.
    Steps.addIf(steps, and(suspect, given), refusals);
  }

  private static void scalar(List<Step> steps, Field field) {
    allowed(steps, field, slot(field, Fact.VALUE), FieldTerms.given(field));
    if (field.type() instanceof Type.DynamicInt dynamic) {
      // What is written is checked, since a sentinel may not fit either.
      Step fits =
          fits(field, FieldTerms.wireValue(field), slot(field, Fact.WIDTH), dynamic.signed());
      Steps.addIf(steps, FieldTerms.written(field), List.of(fits));
    }
  }

  private List<Step> content(Field field) {
    Type type = field.type();
    Term value = slot(field, Fact.VALUE);
    List<Step> steps = new ArrayList<>();
    if (type instanceof Type.Trailer) {
      steps.add(new Require(Fit.TRAILER, field, value));
    } else if (type instanceof Type.BitString string) {
      if (!info.packed() && !info.isFixed(field)) {
        steps.add(new Require(Fit.WHOLE_BYTES, field, term(string.bits())));
      }
      steps.add(new Require(Fit.BITS, field, value, term(string.bits())));
    } else if (type instanceof Type.ListOf list) {
      elements(steps, field, list);
      ending(steps, field, list.extent());
    }
    Expr size = type instanceof Type.ByteString bytes ? bytes.size() : field.within();
    if (size != null) {
      steps.add(new Require(Fit.SIZE, field, slot(field, Fact.SIZE), term(size)));
    }
    return steps;
  }

  private static void elements(List<Step> steps, Field field, Type.ListOf list) {
    if (list.leaf() instanceof Type.DynamicInt dynamic) {
      Term width = slot(field, Fact.WIDTH);
      steps.add(
          new Require(
              Fit.ELEMENTS, field, slot(field, Fact.VALUE), width, truth(dynamic.signed())));
      if (list.rowLength().isPresent() || !(list.extent() instanceof Extent.Count)) {
        steps.add(new Require(Fit.TAKES_ROOM, field, width));
      }
    }
    list.rowLength()
        .ifPresent(
            columns -> {
              steps.add(
                  new Require(
                      Fit.ROW_LENGTHS, field, slot(field, Fact.ROW_LENGTHS), term(columns)));
              steps.add(new Require(Fit.ROWS, field, slot(field, Fact.COUNT), term(columns)));
            });
  }

  private static void ending(List<Step> steps, Field field, Extent extent) {
    Term count = term(new Expr.CountOf(FieldPath.of(field.name())));
    if (extent.endsWithElement()) {
      steps.add(new Require(Fit.REQUIRED, field, greater(count, number(0))));
    }
    if (extent instanceof Extent.Count counted) {
      steps.add(new Require(Fit.COUNT, field, count, term(counted.count())));
    } else if (extent instanceof Extent.Until until) {
      Term words = text(ExprText.of(until.condition()));
      steps.add(
          new Repeat(
              count,
              List.of(
                  new Require(
                      Fit.ENDING, field, Terms.INDEX, count, term(until.condition()), words))));
    } else if (extent instanceof Extent.Total total) {
      Term reached = new Local("reached", field, true);
      Term ends = not(less(reached, term(total.target())));
      steps.add(new Assign(reached, number(0)));
      steps.add(
          new Repeat(
              count,
              List.of(
                  Steps.increase(reached, term(total.term())),
                  new Require(Fit.ENDING, field, Terms.INDEX, count, ends, text(total.text())))));
    }
  }

  private static void derived(List<Step> steps, Field field) {
    boolean isSize = field.role() instanceof Role.Size;
    if ((isSize || field.role() instanceof Role.Derived) && !(field.type() instanceof Type.Bool)) {
      field
          .type()
          .asInt()
          .filter(integer -> integer.bits() < Long.SIZE)
          .ifPresent(
              integer ->
                  steps.add(
                      fits(field, term(read(field)), number(integer.bits()), integer.signed())));
    }
    if (isSize) {
      steps.add(
          new Require(Fit.EXPRESSIBLE, field, Cursor.STRUCT_SIZE, FieldTerms.declaredSize(field)));
    }
  }

  /** A member is found through its union's layout, so must have a size that the layout can have. */
  private void fitsUnion(List<Step> steps, Layout shared) {
    boolean exact = shared.constantBits().isPresent() && shared.sizeField().isEmpty();
    if (exact
        ? info.layout.constantBits().isEmpty()
        : fewestBytes(info.layout) < fewestBytes(shared)) {
      steps.add(
          new Require(
              exact ? Fit.SIZE : Fit.AT_LEAST,
              "",
              List.of(Cursor.STRUCT_SIZE, number(fewestBytes(shared))),
              null));
    }
  }

  private static long fewestBytes(Layout layout) {
    return layout.segments().stream().mapToLong(Layout.Segment::bits).sum() / 8;
  }

  static Step fits(Field field, Term value, Term bits, boolean signed) {
    return new Require(signed ? Fit.SIGNED : Fit.UNSIGNED, field, value, bits);
  }

  private static Term truth(boolean value) {
    return value ? Terms.TRUE : Terms.FALSE;
  }
}
