package dev.rtpgen.dsl.plan;

import static dev.rtpgen.dsl.plan.Terms.number;
import static dev.rtpgen.dsl.plan.Terms.slot;
import static dev.rtpgen.dsl.plan.Terms.term;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.ExprText;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.Step.Piece;
import dev.rtpgen.dsl.plan.Step.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a framed struct is changed in place. Here a {@link Store} writes at the place that reading
 * found for its field, or for the element that the setter was given.
 *
 * @param edits one for each field whose change moves no other
 * @param blank for a struct of fixed size, what is not zero before any field is set; these pieces
 *     count from the struct's start
 */
public record EditPlan(List<Edit> edits, Optional<List<Piece>> blank) {
  /** What a setter was given. */
  public static final Term.Local VALUE = new Term.Local("value", null, false);

  /**
   * One field's setter, which checks before it stores.
   *
   * @param clearing makes the value absent; empty if that cannot be done in place
   */
  public record Edit(Field field, List<Step> setting, List<Step> clearing) {}

  /**
   * Lowers a struct. A union is edited through its members, since any of its fields can select one.
   */
  public static EditPlan of(StructInfo info, PinnedFields pinned) {
    Struct struct = info.struct;
    List<Edit> edits =
        struct.storedFields().stream()
            .filter(
                field ->
                    !struct.isUnion() && keepsItsSize(info, field) && !pinned.has(struct, field))
            .map(field -> edit(info, field, pinned))
            .toList();
    List<Piece> pieces = new ArrayList<>();
    return new EditPlan(
        edits,
        !info.packed() && addBlank(info, 0, pieces) ? Optional.of(pieces) : Optional.empty());
  }

  private static boolean keepsItsSize(StructInfo info, Field field) {
    Type type = field.type();
    return switch (type.leaf().kind()) {
      case INT, BOOL, ENUM, DYNAMIC_INT ->
          !(type instanceof Type.ListOf list) || info.isUniform(list);
      case BITS -> info.isFixed(field);
      case BYTES -> info.isFixed(field) && !((Type.ByteString) type).isText();
      case VAR_INT, TRAILER, ALIGN, NESTED, LIST -> false;
    };
  }

  private static Edit edit(StructInfo info, Field field, PinnedFields pinned) {
    List<Field> flags = new ArrayList<>();
    List<Step> setting = new ArrayList<>();
    if (!field.isAlwaysOnWire() && field.type().isScalar()) {
      setting.add(needs(field, FieldTerms.framed(field), "room in the wrapped bytes"));
    }
    for (Expr condition : field.meaningfulCondition().stream().flatMap(Expr::conjuncts).toList()) {
      info.ownScalar(condition)
          .filter(flag -> flag.isStored() || PinnedFields.isReportedFlag(flag, info.struct))
          .filter(flag -> !pinned.has(info.struct, flag))
          .ifPresentOrElse(
              flags::add, () -> setting.add(needs(field, term(condition), ExprText.of(condition))));
    }
    Type leaf = field.type().leaf();
    if (leaf instanceof Type.DynamicInt dynamic) {
      setting.add(RefusalSteps.fits(field, VALUE, slot(field, Term.Fact.WIDTH), dynamic.signed()));
    } else if (leaf instanceof Type.Int integer
        && integer.bits() < Long.SIZE
        && !(integer.signed() && integer.bits() == Integer.SIZE)) {
      setting.add(RefusalSteps.fits(field, VALUE, number(integer.bits()), integer.signed()));
    }
    RefusalSteps.allowed(setting, field, VALUE, Terms.TRUE);
    setting.add(store(field, VALUE));
    flags.forEach(flag -> setting.add(store(flag, Terms.TRUE)));

    List<Step> clearing = new ArrayList<>();
    if (FieldTerms.holdsSentinel(field)) {
      Steps.addIf(
          clearing,
          FieldTerms.framed(field),
          List.of(store(field, number(Objects.requireNonNull(field.unavailable())))));
    } else if (flags.size() == 1
        && field.isAlwaysOnWire()
        && isOnlyUser(info.struct, flags.get(0))) {
      clearing.addAll(List.of(store(field, number(0)), store(flags.get(0), Terms.FALSE)));
    }
    return new Edit(field, setting, clearing);
  }

  private static boolean isOnlyUser(Struct struct, Field flag) {
    return struct.fields().stream()
            .flatMap(field -> field.meaningfulCondition().stream())
            .flatMap(Expr::descendants)
            .filter(Terms.read(flag)::equals)
            .count()
        == 1;
  }

  private static Step needs(Field field, Term condition, String words) {
    return new Step.Require(Fit.PRESENCE, field, Terms.TRUE, condition, Terms.text(words));
  }

  private static Step store(Field field, Term value) {
    return new Store(List.of(new Piece(field, field.type().leaf(), 0, 0, value)));
  }

  /**
   * Adds a struct's constants and sentinels, and answers whether they make a whole blank struct.
   */
  private static boolean addBlank(StructInfo info, long start, List<Piece> pieces) {
    if (info.layout.constantBits().isEmpty() || info.struct.isUnion()) {
      return false;
    }
    for (Layout.Placed placed : info.firstRun().run()) {
      Field field = placed.field();
      int before = pieces.size();
      StructInfo nested = info.nested(field).orElse(null);
      if (nested != null) {
        // Only the struct's own class knows its settings, and the present layout of another
        // package.
        if (!nested.isInPackageOf(info)
            || !addBlank(nested, start + placed.offset(), pieces)
            || pieces.stream()
                .skip(before)
                .anyMatch(
                    piece ->
                        field.type() instanceof Type.ListOf
                            || piece.field().role() instanceof Role.Setting)) {
          return false;
        }
        continue;
      }
      Term value = blank(info, field);
      if (value == null) {
        return false;
      } else if (!value.equals(number(0))) {
        if (field
            .type()
            .asInt()
            .filter(storage -> storage.little() instanceof Expr.Truth)
            .isEmpty()) {
          return false;
        }
        pieces.add(new Piece(field, field.type(), start + placed.offset(), 0, value));
      }
    }
    return true;
  }

  /** What a field holds before anything is set; null if that depends on other fields. */
  private static @Nullable Term blank(StructInfo info, Field field) {
    if (field.role() instanceof Role.Size size) {
      long scaled = info.firstRun().bits() / 8 - size.bias();
      long value = scaled / size.scale();
      return scaled % size.scale() == 0 && value >>> field.type().asInt().orElseThrow().bits() == 0
          ? number(value)
          : null;
    } else if (field.role() instanceof Role.Derived) {
      return PinnedFields.isReportedFlag(field, info.struct) ? number(0) : null;
    } else if (field.role() instanceof Role.Setting) {
      return slot(field, Term.Fact.SETTING);
    }
    return number(
        !field.isStored()
            ? FieldTerms.constant(field)
            : FieldTerms.holdsSentinel(field) ? Objects.requireNonNull(field.unavailable()) : 0);
  }
}
