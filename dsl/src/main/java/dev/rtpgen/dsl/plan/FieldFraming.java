package dev.rtpgen.dsl.plan;

import static dev.rtpgen.dsl.plan.Term.Cursor.AT;
import static dev.rtpgen.dsl.plan.Term.Cursor.LIMIT;
import static dev.rtpgen.dsl.plan.Term.Cursor.START;
import static dev.rtpgen.dsl.plan.Terms.and;
import static dev.rtpgen.dsl.plan.Terms.apply;
import static dev.rtpgen.dsl.plan.Terms.binary;
import static dev.rtpgen.dsl.plan.Terms.differs;
import static dev.rtpgen.dsl.plan.Terms.equal;
import static dev.rtpgen.dsl.plan.Terms.greater;
import static dev.rtpgen.dsl.plan.Terms.less;
import static dev.rtpgen.dsl.plan.Terms.minus;
import static dev.rtpgen.dsl.plan.Terms.not;
import static dev.rtpgen.dsl.plan.Terms.number;
import static dev.rtpgen.dsl.plan.Terms.or;
import static dev.rtpgen.dsl.plan.Terms.plus;
import static dev.rtpgen.dsl.plan.Terms.slot;
import static dev.rtpgen.dsl.plan.Terms.term;
import static dev.rtpgen.dsl.plan.Terms.text;

import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.Step.Assign;
import dev.rtpgen.dsl.plan.Step.Call;
import dev.rtpgen.dsl.plan.Step.Check;
import dev.rtpgen.dsl.plan.Step.Need;
import dev.rtpgen.dsl.plan.Step.Repeat;
import dev.rtpgen.dsl.plan.Term.Builtin;
import dev.rtpgen.dsl.plan.Term.Fact;
import dev.rtpgen.dsl.plan.Term.Local;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Lowers the steps that move the cursor past one variable field that is on the wire. */
final class FieldFraming {
  private static final Term ZERO = number(0);

  private final StructInfo info;
  private final Field field;
  private final Place place;
  private List<Step> steps = new ArrayList<>();
  private Term limit = LIMIT;

  FieldFraming(StructInfo info, Field field, Place place, long keptBytes) {
    this.info = info;
    this.field = field;
    this.place = place;
    if (keptBytes > 0) {
      limit = let("room", binary(Operator.MAX, AT, minus(LIMIT, number(keptBytes))));
    }
    if (field.within() != null) {
      set(Fact.SIZE, need(let("within", term(field.within()))));
      limit = let("limit", plus(AT, slot(field, Fact.SIZE)));
    }
    content();
    if (field.within() != null) {
      set(Fact.SURPLUS, minus(limit, AT));
      steps.add(new Assign(AT, limit));
    }
  }

  List<Step> steps() {
    return steps;
  }

  /** Framing fails for a reason, in which {@code {}} stands for the value. */
  static Step failIf(Term broken, Field field, Place at, String reason, Term value) {
    String[] parts = reason.split("\\{}", -1);
    List<Term> message =
        parts.length == 1 ? List.of(text(reason)) : List.of(text(parts[0]), value, text(parts[1]));
    return new Check(broken, new Step.Subject(field.name(), field, null, at), message);
  }

  private void content() {
    Type type = field.type();
    Runnable lowering =
        switch (type.kind()) {
          case INT, BOOL, ENUM, DYNAMIC_INT, VAR_INT -> () -> take(scalarSize(type));
          case BITS -> () -> bits(let("bits", term(((Type.BitString) type).bits())));
          case BYTES -> () -> bytes(((Type.ByteString) type).size());
          case ALIGN -> () -> take(padding(info.units(8L * ((Type.Align) type).bytes())));
          case NESTED -> this::nested;
          case LIST -> () -> list((Type.ListOf) type);
          case TRAILER -> throw new IllegalArgumentException("a trailer is cut off the end");
        };
    lowering.run();
  }

  private void bits(Term bits) {
    if (info.packed()) {
      take(bits);
    } else {
      failIf(and(greater(bits, ZERO), isPartOfByte(bits)), Messages.NOT_WHOLE_BYTES, bits);
      take(binary(Operator.SHIFT_RIGHT, bits, number(3)));
    }
  }

  private void bytes(@Nullable Expr size) {
    if (size == null) {
      takeTheRest();
    } else {
      take(term(size));
    }
  }

  private static Term padding(long unit) {
    if (Long.bitCount(unit) == 1) {
      return binary(Operator.BIT_AND, minus(START, AT), number(unit - 1));
    }
    Term over = binary(Operator.MODULO, minus(AT, START), number(unit));
    return binary(Operator.MODULO, minus(number(unit), over), number(unit));
  }

  private void nested() {
    steps.add(new Call(field, limit));
    noteSize(minus(AT, info.position(place)));
  }

  /** The size of the scalar at the cursor. */
  private Term scalarSize(Type type) {
    if (type instanceof Type.DynamicInt dynamic) {
      Term width = let("bits", term(dynamic.bits()));
      failIf(or(less(width, ZERO), greater(width, number(63))), Messages.BAD_WIDTH, width);
      if (!info.packed()) {
        failIf(isPartOfByte(width), Messages.NOT_WHOLE_BYTES, width);
      }
      set(Fact.WIDTH, width);
      return info.units(slot(field, Fact.WIDTH));
    } else if (type instanceof Type.VarInt varInt) {
      Term bits = let("bits", apply(Builtin.CODE_BITS, slot(field, Fact.CODE), AT, limit));
      failIf(less(bits, ZERO), varInt.code().fault(), ZERO);
      return info.units(bits);
    }
    return number(info.units(info.fixedBits(type).orElseThrow()));
  }

  private void list(Type.ListOf list) {
    if (!info.isUniform(list)) {
      walk(list);
      noteSize(minus(AT, info.position(place)));
      return;
    }
    boolean rows = list.rowLength().isPresent();
    Term stride = stride(list);
    if (rows || list.extent() instanceof Extent.ToEnd) {
      failIf(equal(stride, ZERO), Messages.EMPTY_ELEMENT, ZERO);
    }
    if (list.extent() instanceof Extent.Count counted) {
      Term count = let("count", term(counted.count()));
      if (!rows) {
        failIf(and(equal(stride, ZERO), tooMany(count)), Messages.TOO_MANY, count);
      }
      take(apply(Builtin.PRODUCT, count, stride));
      set(Fact.COUNT, count);
    } else {
      Term partial = differs(binary(Operator.MODULO, minus(limit, AT), stride), ZERO);
      steps.add(new Need(partial, Need.For.ELEMENTS, field.name(), AT, stride, limit));
      set(Fact.COUNT, binary(Operator.DIVIDE, minus(limit, AT), stride));
      takeTheRest();
    }
  }

  private Term stride(Type.ListOf list) {
    Term each = scalarSize(list.leaf());
    if (list.rowLength().isEmpty()) {
      return each;
    }
    Term columns = let("columns", term(list.rowLength().orElseThrow()));
    failIf(less(columns, ZERO), Messages.NEGATIVE, ZERO);
    set(Fact.COLUMNS, columns);
    OptionalLong fixed = info.fixedBits(list.element());
    return fixed.isPresent()
        ? number(info.units(fixed.getAsLong()))
        : let("stride", apply(Builtin.PRODUCT, columns, each));
  }

  /** A list whose elements must be framed one by one. */
  private void walk(Type.ListOf list) {
    Extent extent = list.extent();
    Term more = new Local("more", field, true);
    Term goesOn = more;
    List<Step> afterElement = new ArrayList<>();
    set(Fact.COUNT, ZERO);
    if (extent instanceof Extent.Count counted) {
      Term count = let("count", term(counted.count()));
      failIf(less(count, ZERO), Messages.NEGATIVE, ZERO);
      failIf(tooMany(count), Messages.TOO_MANY, count);
      goesOn = less(Terms.INDEX, count);
    } else if (extent instanceof Extent.Terminator terminator) {
      need(number(1));
      afterElement.add(steps.get(steps.size() - 1));
      goesOn = differs(apply(Builtin.BYTE_AT, AT), number(terminator.value()));
    } else if (extent instanceof Extent.Until until) {
      steps.add(new Assign(more, Terms.TRUE));
      afterElement.add(new Assign(more, not(term(until.condition()))));
    } else if (extent instanceof Extent.Total total) {
      Term target = let("target", term(total.target()));
      Term reached = new Local("reached", field, true);
      steps.addAll(List.of(new Assign(reached, ZERO), new Assign(more, Terms.TRUE)));
      afterElement.add(Steps.increase(reached, term(total.term())));
      afterElement.add(new Assign(more, less(reached, target)));
    } else {
      goesOn = less(AT, limit);
    }

    List<Step> outside = steps;
    steps = new ArrayList<>();
    Term from =
        !(extent instanceof Extent.Count) && info.canBeEmpty(field) ? let("start", AT) : null;
    steps.add(
        list.element() instanceof Type.Nested
            ? new Call(field, limit)
            : Steps.increase(AT, fitting(scalarSize(list.element()))));
    set(Fact.ELEMENT_END, AT);
    set(Fact.COUNT, plus(Terms.INDEX, number(1)));
    steps.addAll(afterElement);
    if (from != null) {
      Term empty = and(extent.endsWithElement() ? more : Terms.TRUE, equal(AT, from));
      steps.add(failIf(empty, field, place, Messages.EMPTY_ELEMENT, ZERO));
    }
    outside.add(new Repeat("index", goesOn, steps));
    steps = outside;
    if (extent instanceof Extent.Terminator) {
      steps.add(Steps.increase(AT, number(1)));
    }
  }

  /** Elements can be empty, so without this a few bytes could ask for billions of them. */
  private Term tooMany(Term count) {
    Term room = minus(limit, START);
    return greater(count, info.packed() ? room : apply(Builtin.PRODUCT, room, number(8)));
  }

  private static Term isPartOfByte(Term bits) {
    return differs(binary(Operator.MODULO, bits, number(8)), ZERO);
  }

  private void take(Term amount) {
    Term size = fitting(amount);
    noteSize(size);
    steps.add(Steps.increase(AT, size));
  }

  private void takeTheRest() {
    noteSize(minus(limit, AT));
    steps.add(new Assign(AT, limit));
  }

  private void noteSize(Term size) {
    if (field.within() == null) {
      set(Fact.SIZE, size);
    }
  }

  /**
   * A size that is known to fit. Finding the length of a variable-length integer has shown that.
   */
  private Term fitting(Term size) {
    return field.type().leaf() instanceof Type.VarInt ? size : need(let("size", size));
  }

  private Term need(Term size) {
    steps.add(
        new Need(
            or(less(size, ZERO), greater(size, minus(limit, AT))),
            Need.For.FIELD,
            field.name(),
            AT,
            size,
            limit));
    return size;
  }

  private void failIf(Term broken, String reason, Term value) {
    if (!broken.equals(Terms.FALSE)) {
      steps.add(failIf(broken, field, Place.of(AT), reason, value));
    }
  }

  private void set(Fact fact, Term value) {
    steps.add(new Assign(slot(field, fact), value));
  }

  /** Names a value that is used more than once. */
  private Term let(String name, Term value) {
    if (value instanceof Local
        || (value instanceof Term.Of of && of.expr() instanceof Expr.Literal)) {
      return value;
    }
    Local local = new Local(name, field, false);
    steps.add(new Assign(local, value));
    return local;
  }
}
