package dev.rtpgen.schema.compat;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Reaction;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Works out which field of an old struct became which of a new one: by name, or else by place. */
final class Pairing {
  final Struct before;
  final Struct after;
  final StructScope oldScope;
  final StructScope newScope;
  final FieldStart oldEnd;
  final FieldStart newEnd;

  private final Versions versions;
  private final IdentityHashMap<Field, FieldStart> oldPlaces = new IdentityHashMap<>();
  private final IdentityHashMap<Field, FieldStart> newPlaces = new IdentityHashMap<>();
  private final IdentityHashMap<Field, Field> predecessors = new IdentityHashMap<>();

  Pairing(Versions versions, Struct before, Struct after) {
    this.versions = versions;
    this.before = before;
    this.after = after;
    oldScope = new StructScope(versions, before, null);
    newScope = new StructScope(versions, after, this);
    FieldStart place = FieldStart.START;
    for (Field field : before.fields()) {
      oldPlaces.put(field, place);
      place = place.after(oldScope.width(field));
    }
    oldEnd = place;
    place = FieldStart.START;
    for (Field field : after.fields()) {
      Field namesake = field.isNamed() ? before.field(field.name()).orElse(null) : null;
      if (namesake == null && isNeverInOldBytes(field, place)) {
        continue;
      }
      Field predecessor = namesake != null ? namesake : renamed(field, place);
      if (predecessor != null) {
        predecessors.put(field, predecessor);
      }
      newPlaces.put(field, place);
      place = place.after(newScope.width(field));
    }
    newEnd = place;
  }

  private boolean isNeverInOldBytes(Field field, FieldStart place) {
    return newScope.presence(field).equals(Meaning.FALSE)
        || (field.presence() instanceof Field.IfBytesLeft && place.equals(oldEnd));
  }

  private @Nullable Field renamed(Field field, FieldStart place) {
    if (isFixedReserve(field, newScope)) {
      return null;
    }
    return before.fields().stream()
        .filter(old -> place.equals(oldPlaces.get(old)) && old.isNamed() == field.isNamed())
        .filter(
            old ->
                old.isNamed() ? after.field(old.name()).isEmpty() : !isFixedReserve(old, oldScope))
        .findFirst()
        .orElse(null);
  }

  /** Such bits can be split and joined, so they are compared bit by bit and never paired. */
  static boolean isFixedReserve(Field field, StructScope scope) {
    return !field.isNamed() && scope.width(field).isConstant();
  }

  @Nullable Field predecessor(Field field) {
    return predecessors.get(field);
  }

  /** The old parameter of that name, or else the one in that position whose name is gone. */
  @Nullable Parameter predecessor(Parameter parameter) {
    int index = after.parameters().indexOf(parameter);
    return before
        .parameter(parameter.name())
        .or(
            () ->
                before.parameters().stream()
                    .skip(index)
                    .findFirst()
                    .filter(old -> after.parameter(old.name()).isEmpty()))
        .orElse(null);
  }

  boolean survives(Field old) {
    return predecessors.containsValue(old);
  }

  FieldStart oldPlace(Field old) {
    return Objects.requireNonNull(oldPlaces.get(old));
  }

  /** Null for a field that the old version's bytes never hold. */
  @Nullable FieldStart newPlace(Field field) {
    return newPlaces.get(field);
  }

  /** The old version's reserved bit at each bit of a new field; empty unless all were reserved. */
  List<ReservedBit> reservedUnder(Field field) {
    FieldStart place = newPlaces.get(field);
    Meaning width = newScope.width(field);
    List<ReservedBit> bits = new ArrayList<>();
    if (place == null || !width.isConstant()) {
      return bits;
    }
    for (Field old : before.fields()) {
      FieldStart start = oldPlace(old);
      if (old.role() instanceof Role.Reserved reserved
          && isFixedReserve(old, oldScope)
          && start.anchors() == place.anchors()) {
        long end = start.bits() + oldScope.width(old).value();
        long last = Math.min(end, place.bits() + width.value());
        for (long bit = Math.max(start.bits(), place.bits()); bit < last; bit++) {
          bits.add(
              new ReservedBit((reserved.value() >>> (end - 1 - bit)) & 1, reserved.otherwise()));
        }
      }
    }
    return bits.size() == width.value() ? bits : List.of();
  }

  record ReservedBit(long value, Reaction otherwise) {}

  /** The number that the old version's reserved bits give a new scalar field. */
  Meaning reservedValue(Field field) {
    List<ReservedBit> bits = reservedUnder(field);
    Type.Int storage = StructScope.storage(field.type());
    long value = 0;
    for (ReservedBit bit : bits) {
      value = 2 * value + bit.value();
    }
    boolean plain = storage != null && !storage.signed() && storage.little().equals(Expr.FALSE);
    return !bits.isEmpty() && (plain || value == 0)
        ? Meaning.of(value)
        : versions.terms.symbol("new field", field.name());
  }

  /** What an expression finds, in the old version's bytes, of a field that is new. */
  Meaning valueOfNew(Field field, Meanings.Access access) {
    if (!newPlaces.containsKey(field)) {
      return Meaning.of(0);
    } else if (access == Meanings.Access.PRESENT
        && field.meaningful() != null
        && newScope.term(field.meaningful().condition()).equals(Meaning.FALSE)) {
      return Meaning.FALSE;
    }
    return access == Meanings.Access.VALUE && field.type().isScalar()
        ? reservedValue(field)
        : versions.terms.symbol("new field", access, field.name());
  }
}
