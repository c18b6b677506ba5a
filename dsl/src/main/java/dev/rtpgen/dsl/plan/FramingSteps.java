package dev.rtpgen.dsl.plan;

import static dev.rtpgen.dsl.plan.Term.Cursor.AT;
import static dev.rtpgen.dsl.plan.Term.Cursor.END;
import static dev.rtpgen.dsl.plan.Term.Cursor.LIMIT;
import static dev.rtpgen.dsl.plan.Term.Cursor.START;
import static dev.rtpgen.dsl.plan.Terms.apply;
import static dev.rtpgen.dsl.plan.Terms.choose;
import static dev.rtpgen.dsl.plan.Terms.equal;
import static dev.rtpgen.dsl.plan.Terms.greater;
import static dev.rtpgen.dsl.plan.Terms.less;
import static dev.rtpgen.dsl.plan.Terms.minus;
import static dev.rtpgen.dsl.plan.Terms.number;
import static dev.rtpgen.dsl.plan.Terms.plus;
import static dev.rtpgen.dsl.plan.Terms.slot;
import static dev.rtpgen.dsl.plan.Terms.term;

import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.Step.Assign;
import dev.rtpgen.dsl.plan.Step.Branch;
import dev.rtpgen.dsl.plan.Step.Load;
import dev.rtpgen.dsl.plan.Step.Need;
import dev.rtpgen.dsl.plan.Term.Builtin;
import dev.rtpgen.dsl.plan.Term.Fact;
import dev.rtpgen.dsl.plan.Term.Local;
import dev.rtpgen.dsl.plan.Term.Slot;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Lowers the framing of a struct, in the order that {@link Layout} describes. */
final class FramingSteps {
  private final StructInfo info;
  private final List<Step> steps = new ArrayList<>();
  private Place afterFields = Place.of(START);

  FramingSteps(StructInfo info) {
    this.info = info;
    info.struct.parameters().forEach(p -> steps.addAll(FieldTerms.argumentIn(p, p.allowed())));
    Term base = START;
    for (Layout.Segment segment : info.layout.segments()) {
      run(segment, base);
      afterFields = new Place(base, segment.bits(), 0);
      if (segment.cutsTrailer()) {
        cutTrailer(Objects.requireNonNull(info.layout.trailer()));
      }
      Field field = segment.variable();
      if (field != null) {
        variable(
            field,
            new Place(
                base, segment.bits(), segment.bits() + info.fixedBits(field.type()).orElse(0)),
            segment.keptBytes());
        base = slot(field, Fact.AFTER);
        steps.add(new Assign(base, AT));
      }
    }
  }

  List<Step> steps() {
    return steps;
  }

  /** Where the last field but a trailer ends. */
  Place afterFields() {
    return afterFields;
  }

  Term end() {
    Field trailer = info.layout.trailer();
    if (info.layout.sizeField().isPresent()) {
      return END;
    }
    return trailer == null ? AT : choose(FieldTerms.framed(trailer), END, AT);
  }

  private void run(Layout.Segment segment, Term base) {
    Term size = number(info.units(segment.bits()));
    String fields =
        segment.run().stream()
            .map(placed -> placed.field().name() + ":" + placed.bits())
            .collect(Collectors.joining(" "));
    Step need = new Need(less(minus(LIMIT, AT), size), Need.For.RUN, fields, AT, size, LIMIT);
    if (segment.bits() > 0) {
      steps.add(need);
    }
    for (Layout.Placed placed : segment.run()) {
      Place place = new Place(base, placed.offset(), segment.bits());
      steps.add(new Load(placed.field(), place, dimensions(placed.field())));
    }
    segment
        .sizeField()
        .map(Layout.Placed::field)
        .ifPresent(
            field -> {
              Term declared = new Local("declared", null, false);
              steps.add(new Assign(declared, FieldTerms.declaredSize(field)));
              steps.add(
                  new Need(
                      greater(declared, minus(LIMIT, START)),
                      Need.For.FIELD,
                      field.name(),
                      START,
                      declared,
                      LIMIT));
              steps.addAll(
                  List.of(new Assign(LIMIT, plus(START, declared)), new Assign(END, LIMIT), need));
            });
    if (segment.bits() > 0) {
      steps.add(Steps.increase(AT, size));
    }
  }

  private static List<Step> dimensions(Field fixed) {
    List<Step> steps = new ArrayList<>();
    if (fixed.type() instanceof Type.ListOf list) {
      steps.add(new Assign(slot(fixed, Fact.COUNT), term(((Extent.Count) list.extent()).count())));
      list.rowLength()
          .ifPresent(row -> steps.add(new Assign(slot(fixed, Fact.COLUMNS), term(row))));
    }
    return steps;
  }

  private void cutTrailer(Field field) {
    Term size = new Local("size", field, false);
    List<Step> cut = new ArrayList<>();
    cut.add(new Need(equal(LIMIT, AT), Need.For.FIELD, field.name(), AT, number(1), LIMIT));
    cut.add(new Assign(size, apply(Builtin.BYTE_AT, minus(LIMIT, number(1)))));
    cut.add(
        FieldFraming.failIf(
            equal(size, number(0)), field, Place.of(AT), Messages.ZERO_TRAILER, size));
    cut.add(
        new Need(greater(size, minus(LIMIT, AT)), Need.For.FIELD, field.name(), AT, size, LIMIT));
    if (info.layout.sizeField().isEmpty()) {
      cut.add(new Assign(END, LIMIT));
    }
    cut.add(new Assign(slot(field, Fact.SIZE), size));
    cut.add(new Assign(LIMIT, minus(LIMIT, size)));
    cut.add(new Load(field, Place.of(minus(END, slot(field, Fact.SIZE))), List.of()));
    ifOnWire(field, term(field.condition()), cut);
  }

  private void variable(Field field, Place place, long keptBytes) {
    Term room = minus(LIMIT, number(keptBytes));
    Step load = new Load(field, place, new FieldFraming(info, field, place, keptBytes).steps());
    ifOnWire(field, field.condition().map(Terms::term).orElse(less(AT, room)), List.of(load));
  }

  /** A field that is not there reads as empty. */
  private void ifOnWire(Field field, Term condition, List<Step> present) {
    if (field.isAlwaysOnWire()) {
      steps.addAll(present);
      return;
    }
    List<Step> absent =
        Steps.all(present, Assign.class)
            .map(Assign::target)
            .filter(target -> target instanceof Slot slot && slot.fact() != Fact.ELEMENT_END)
            .distinct()
            .<Step>map(slot -> new Assign(slot, number(0)))
            .toList();
    steps.add(new Assign(FieldTerms.framed(field), condition));
    steps.add(new Branch(FieldTerms.framed(field), present, absent, ""));
  }
}
