package dev.rtpgen.dsl.plan;

import static dev.rtpgen.dsl.plan.Terms.binary;
import static dev.rtpgen.dsl.plan.Terms.number;
import static dev.rtpgen.dsl.plan.Terms.plus;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * A struct with its layout, and the questions about them that lowerings, passes and printers ask.
 */
public class StructInfo {
  public final Schema schema;
  public final Struct struct;
  public final Layout layout;

  public StructInfo(Schema schema, Struct struct) {
    this.schema = schema;
    this.struct = struct;
    this.layout = schema.layout(struct);
  }

  public boolean packed() {
    return struct.isPacked();
  }

  /** Positions count bits in a packed struct, and bytes elsewhere. */
  public long units(long bits) {
    return packed() ? bits : bits / 8;
  }

  Term units(Term bits) {
    return packed() ? bits : binary(Operator.DIVIDE, bits, number(8));
  }

  /** The position of a place, rounded down. */
  public Term position(Place place) {
    return plus(place.base(), number(units(place.bits())));
  }

  public Layout.Segment firstRun() {
    return layout.segments().get(0);
  }

  public OptionalLong fixedBits(Type type) {
    return schema.fixedBits(type, struct);
  }

  /** Whether a field is part of a run: always there, and always of the same size. */
  public boolean isFixed(Field field) {
    return field.isAlwaysOnWire() && field.within() == null && fixedBits(field.type()).isPresent();
  }

  /** The fields of variable size or presence, without the trailer. */
  public List<Field> variableFields() {
    return layout.segments().stream()
        .flatMap(segment -> Stream.ofNullable(segment.variable()))
        .toList();
  }

  /** Whether every element of a list has the same size, so that it is found by arithmetic. */
  public boolean isUniform(Type.ListOf list) {
    Type element = list.element();
    return (list.extent() instanceof Extent.Count || list.extent() instanceof Extent.ToEnd)
        && (element instanceof Type.DynamicInt
            || element instanceof Type.ListOf
            || fixedBits(element).orElse(0) > 0);
  }

  /** Whether bytes can lie between the last field and the struct's declared end. */
  public boolean canHaveSurplus() {
    List<Field> variable = variableFields();
    Field last = variable.isEmpty() ? null : variable.get(variable.size() - 1);
    boolean fills = last != null && last.isAlwaysOnWire() && last.runsToEndItself();
    return !fills && (layout.sizeField().isPresent() || layout.trailer() != null);
  }

  /** Whether an element of a list that is not uniform can take no room. */
  boolean canBeEmpty(Field list) {
    return nested(list).filter(element -> element.firstRun().bits() == 0).isPresent();
  }

  /** The struct of a nested field, or of a list's elements. */
  public Optional<? extends StructInfo> nested(Field field) {
    return field.type().leaf() instanceof Type.Nested nested
        ? Optional.of(new StructInfo(schema, schema.struct(nested.name())))
        : Optional.empty();
  }

  /** Another package's struct can change after this one's code has been generated. */
  public boolean isInPackageOf(StructInfo other) {
    return struct.name().packageName().equals(other.struct.name().packageName());
  }

  /** The field, if the expression just reads one that always has a value. */
  public Optional<Field> ownScalar(Expr expr) {
    return expr.ownField().flatMap(struct::field).filter(field -> !field.canBeAbsent());
  }
}
