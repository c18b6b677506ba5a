package dev.rtpgen.dsl.plan;

import static dev.rtpgen.dsl.plan.Terms.and;
import static dev.rtpgen.dsl.plan.Terms.apply;
import static dev.rtpgen.dsl.plan.Terms.binary;
import static dev.rtpgen.dsl.plan.Terms.less;
import static dev.rtpgen.dsl.plan.Terms.minus;
import static dev.rtpgen.dsl.plan.Terms.not;
import static dev.rtpgen.dsl.plan.Terms.number;
import static dev.rtpgen.dsl.plan.Terms.or;
import static dev.rtpgen.dsl.plan.Terms.plus;
import static dev.rtpgen.dsl.plan.Terms.slot;
import static dev.rtpgen.dsl.plan.Terms.term;

import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.Step.Assign;
import dev.rtpgen.dsl.plan.Step.Branch;
import dev.rtpgen.dsl.plan.Step.Call;
import dev.rtpgen.dsl.plan.Step.Repeat;
import dev.rtpgen.dsl.plan.Step.Require;
import dev.rtpgen.dsl.plan.Term.Builtin;
import dev.rtpgen.dsl.plan.Term.Cursor;
import dev.rtpgen.dsl.plan.Term.Fact;
import dev.rtpgen.dsl.plan.Term.Local;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** Lowers the steps by which a writer sizes its fields from their contents. */
final class MeasuringSteps {
  private static final Term TOTAL = new Local("total", null, true);

  private final StructInfo info;
  private final List<Step> steps = new ArrayList<>();

  MeasuringSteps(StructInfo info) {
    this.info = info;
    info.struct
        .rules()
        .forEach(rule -> rule.derivation().ifPresent(derivation -> derive(rule, derivation)));
    boolean varies = info.layout.constantBits().isEmpty();
    boolean first = true;
    for (Layout.Segment segment : info.layout.segments()) {
      segment.run().forEach(placed -> fixed(placed.field()));
      Term run = number(info.units(segment.bits()));
      if (varies && first) {
        steps.add(new Assign(TOTAL, run));
      } else if (varies && segment.bits() > 0) {
        steps.add(Steps.increase(TOTAL, run));
      }
      first = false;
      if (segment.variable() != null && !info.struct.isMeasuredLast(segment.variable())) {
        variable(segment.variable());
      }
    }
    if (info.layout.trailer() != null) {
      variable(info.layout.trailer());
    }
    info.struct.fields().stream().filter(info.struct::isMeasuredLast).forEach(this::variable);
    if (varies && !info.packed()) {
      steps.add(new Assign(Cursor.STRUCT_SIZE, narrowed(TOTAL)));
    }
  }

  List<Step> steps() {
    return steps;
  }

  Term size() {
    OptionalLong constant = info.layout.constantBits();
    if (constant.isPresent()) {
      return number(info.units(constant.getAsLong()));
    }
    return info.packed() ? TOTAL : Cursor.STRUCT_SIZE;
  }

  Term takesTheRest() {
    Term any = Terms.FALSE;
    for (Field field : info.layout.runsToEnd() ? info.struct.fields() : List.<Field>of()) {
      Term written = FieldTerms.written(field);
      if (field.presence() instanceof Field.IfBytesLeft) {
        any = or(any, not(written));
      }
      if (field.runsToEndItself()) {
        any = or(any, written);
      } else if (field.within() == null && holdsOpenStructs(field)) {
        any =
            or(
                any,
                and(
                    written,
                    field.type() instanceof Type.ListOf
                        ? not(less(slot(field, Fact.FIRST_OPEN), number(0)))
                        : slot(field, Fact.OPEN_ENDED)));
      }
    }
    return any;
  }

  private void derive(Rule rule, Rule.Derivation derivation) {
    steps.add(
        FieldTerms.looped(rule, new Assign(term(derivation.target()), term(derivation.formula()))));
  }

  /** A nested struct of fixed size is measured only for its checks. */
  private void fixed(Field field) {
    if (field.type().leaf() instanceof Type.Nested) {
      Step call = new Call(field, null);
      steps.add(
          field.type() instanceof Type.ListOf
              ? new Repeat(slot(field, Fact.COUNT), List.of(call))
              : call);
    }
  }

  private void variable(Field field) {
    Term size = slot(field, Fact.SIZE);
    Type type = field.type();
    List<Step> measure = new ArrayList<>();
    if (type.leaf() instanceof Type.DynamicInt dynamic) {
      List<Term> arguments =
          List.of(term(dynamic.bits()), info.packed() ? Terms.FALSE : Terms.TRUE);
      measure.add(new Require(Fit.WIDTH, field.name(), arguments, slot(field, Fact.WIDTH)));
    }
    measure.addAll(
        switch (type.kind()) {
          case INT, BOOL, ENUM, DYNAMIC_INT -> List.of(new Assign(size, scalarSize(info, field)));
          case VAR_INT, NESTED -> List.of(selfMeasured(field, FieldTerms.wireValue(field), size));
          case BYTES, TRAILER -> List.<Step>of();
          case BITS ->
              info.packed()
                  ? List.of(new Assign(size, term(((Type.BitString) type).bits())))
                  : List.<Step>of();
          case ALIGN ->
              List.of(
                  new Assign(size, padding(number(info.units(8L * ((Type.Align) type).bytes())))));
          case LIST -> list(field, ((Type.ListOf) type).extent(), size);
        });
    if (field.isAlwaysOnWire() || measure.isEmpty()) {
      steps.addAll(measure);
    } else {
      steps.add(
          new Branch(FieldTerms.written(field), measure, List.of(new Assign(size, number(0))), ""));
    }
    steps.add(Steps.increase(TOTAL, size));
  }

  private static Term padding(Term unit) {
    return binary(Operator.MODULO, minus(unit, binary(Operator.MODULO, TOTAL, unit)), unit);
  }

  /** The size of a scalar, or of a list's scalars, of constant or measured width. */
  static Term scalarSize(StructInfo info, Field field) {
    Type leaf = field.type().leaf();
    return leaf instanceof Type.DynamicInt
        ? info.units(slot(field, Fact.WIDTH))
        : number(info.units(info.fixedBits(leaf).orElseThrow()));
  }

  private Step selfMeasured(Field field, Term value, Term size) {
    if (field.type().leaf() instanceof Type.Nested) {
      return new Call(field, size);
    }
    List<Term> arguments = List.of(value, slot(field, Fact.CODE), number(info.packed() ? 1 : 8));
    return new Require(Fit.CODE_SIZE, field.name(), arguments, size);
  }

  private List<Step> list(Field field, Extent extent, Term size) {
    Term count = slot(field, Fact.COUNT);
    Term terminator = number(extent instanceof Extent.Terminator ? 1 : 0);
    Type leaf = field.type().leaf();
    if (!(leaf instanceof Type.Nested || leaf instanceof Type.VarInt)) {
      return List.of(
          new Assign(
              size,
              narrowed(plus(apply(Builtin.PRODUCT, count, scalarSize(info, field)), terminator))));
    }
    Term one = new Local("size", field, true);
    List<Step> each = new ArrayList<>(List.of(selfMeasured(field, slot(field, Fact.ELEMENT), one)));
    if (info.canBeEmpty(field) && !(extent instanceof Extent.Count)) {
      Term mustTakeRoom =
          extent.endsWithElement() ? less(Terms.INDEX, minus(count, number(1))) : Terms.TRUE;
      Steps.addIf(each, mustTakeRoom, List.of(new Require(Fit.TAKES_ROOM, field, one)));
    }
    each.add(new Assign(size, narrowed(plus(size, one))));
    List<Step> all = new ArrayList<>(List.of(new Assign(size, terminator)));
    if (!holdsOpenStructs(field)) {
      all.add(new Repeat(count, each));
      return all;
    }
    Term open = slot(field, Fact.FIRST_OPEN);
    each.add(new Require(Fit.LEAVES_THE_REST, field, open, one));
    each.add(
        new Branch(
            and(less(open, number(0)), slot(field, Fact.OPEN_ENDED)),
            List.of(new Assign(open, Terms.INDEX))));
    all.addAll(List.of(new Assign(open, number(-1)), new Repeat(count, each)));
    if (extent instanceof Extent.Terminator) {
      all.add(new Require(Fit.LEAVES_THE_REST, field, open, terminator));
    }
    return all;
  }

  private boolean holdsOpenStructs(Field field) {
    return info.nested(field).filter(nested -> nested.layout.runsToEnd()).isPresent();
  }

  private Term narrowed(Term size) {
    return info.packed() ? size : apply(Builtin.ARRAY_SIZE, size);
  }
}
