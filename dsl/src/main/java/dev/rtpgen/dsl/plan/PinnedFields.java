package dev.rtpgen.dsl.plan;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Let;
import dev.rtpgen.dsl.model.Reaction;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.TypeRef;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The fields that cannot be changed in place, since another field's place, size or formula depends
 * on them. Owners in other packages do not count: they can be compiled later.
 */
public final class PinnedFields {
  private record Use(TypeRef struct, String name, boolean ofValue) {}

  private final Schema schema;
  private final Set<Use> uses = new HashSet<>();

  /** Finds them for the structs of one package. */
  public PinnedFields(Schema schema, String packageName) {
    this.schema = schema;
    for (Struct struct : schema.structs()) {
      for (Field field :
          struct.name().packageName().equals(packageName) ? struct.fields() : List.<Field>of()) {
        List<Expr> framing = new ArrayList<>(field.framing());
        field.meaningfulCondition().ifPresent(framing::remove);
        framing.forEach(expr -> pin(expr, struct));
        if (field.role() instanceof Role.Derived derived && !isReportedFlag(field, struct)) {
          pin(derived.formula(), struct);
        }
      }
    }
  }

  boolean has(Struct struct, Field field) {
    return uses.contains(new Use(struct.name(), field.name(), true));
  }

  /** Whether it is the flag in {@code flag: bool = present(x); x: u8 meaningful if flag;}. */
  static boolean isReportedFlag(Field flag, Struct struct) {
    return flag.role() instanceof Role.Derived derived
        && derived.formula() instanceof Expr.Present present
        && present
            .path()
            .bareName()
            .flatMap(struct::field)
            .filter(field -> field.isAlwaysOnWire() && !valueDecidesPresence(field))
            .flatMap(Field::meaningfulCondition)
            .filter(Terms.read(flag)::equals)
            .isPresent();
  }

  private static boolean valueDecidesPresence(Field field) {
    return field.unavailable() != null
        || (field.allowed() != null && field.allowed().otherwise() == Reaction.IGNORE);
  }

  private void pin(Expr expr, Struct struct) {
    expr.descendants()
        .filter(node -> node instanceof Expr.Read || node instanceof Expr.Present)
        .forEach(node -> pinEnd(node, struct));
  }

  private void pinEnd(Expr node, Struct start) {
    List<FieldPath.Step> steps = node.readPath().orElseThrow().steps();
    Struct reached = start;
    for (FieldPath.Step step : steps.subList(0, steps.size() - 1)) {
      reached =
          schema.struct(
              ((Type.Nested) reached.field(step.name()).orElseThrow().type().leaf()).name());
    }
    Struct owner = reached;
    String name = steps.get(steps.size() - 1).name();
    Optional<Field> field = owner.field(name);
    boolean ofValue =
        node instanceof Expr.Read || field.filter(PinnedFields::valueDecidesPresence).isPresent();
    if (uses.add(new Use(owner.name(), name, ofValue))) {
      owner
          .let(name)
          .map(Let::value)
          .or(() -> field.flatMap(Field::meaningfulCondition))
          .ifPresent(expr -> pin(expr, owner));
    }
  }
}
