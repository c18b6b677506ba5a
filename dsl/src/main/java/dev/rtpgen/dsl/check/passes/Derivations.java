package dev.rtpgen.dsl.check.passes;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.ExprText;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * What {@code else derive} can do. Encoding sets such fields before it measures anything, so their
 * formulas can read only what the encoder was given.
 */
final class Derivations {
  private Derivations() {}

  /** Why a rule cannot derive its field, if it cannot. */
  static Optional<String> fault(Rule rule, Struct struct, Schema schema) {
    Rule.Derivation derivation = rule.derivation().orElse(null);
    if (derivation == null || !picksEach(rule, derivation, struct)) {
      return Optional.of(
          "derive needs the form for i in list require list[i].field == formula, or require nested.field == formula for a struct that is always there");
    }
    String target = ExprText.of(derivation.target());
    Struct owner = Models.last(Models.owners(derivation.target().path(), struct, schema));
    if (owner.isUnion()
        || owner.field(derivation.field()).filter(Derivations::isSettable).isEmpty()) {
      return Optional.of(
          target
              + " cannot be derived: it must be a struct's bool or integer of constant width, but no u64, that has no formula and is never absent");
    } else if (Collections.frequency(struct.derivedIn(derivation.holder()), derivation.field())
        > 1) {
      return Optional.of(target + " is derived twice");
    }
    return derivation
        .formula()
        .descendants()
        .filter(node -> !isGiven(node, struct, schema))
        .findFirst()
        .map(
            node ->
                target
                    + " cannot be derived from "
                    + ExprText.of(node)
                    + ", which is not known before encoding has measured the struct");
  }

  private static boolean picksEach(Rule rule, Rule.Derivation derivation, Struct struct) {
    List<Expr> indices = derivation.target().path().first().indices();
    Rule.Loop loop = rule.loop();
    return loop == null
        ? indices.isEmpty() && !struct.field(derivation.holder()).orElseThrow().canBeAbsent()
        : loop.list().equals(derivation.holder())
            && indices.equals(List.of(new Expr.Variable(loop.variable())));
  }

  private static boolean isSettable(Field field) {
    Type type = field.type();
    return field.isStored()
        && !field.canBeAbsent()
        && (type instanceof Type.Bool || (type instanceof Type.Int && !type.isU64()));
  }

  private static boolean isGiven(Expr node, Struct struct, Schema schema) {
    FieldPath path = node.readPath().orElse(null);
    if (path == null) {
      return !(node instanceof Expr.StructSize || node instanceof Expr.Argument);
    }
    List<Struct> owners = Models.owners(path, struct, schema);
    int last = owners.size() - 1;
    String name = path.steps().get(last).name();
    if (last > 0
        && (owners.stream().skip(1).anyMatch(Struct::isUnion)
            || owners.get(last - 1).derivedIn(path.steps().get(last - 1).name()).contains(name))) {
      return false;
    }
    return owners
        .get(last)
        .field(name)
        .filter(Field::isStored)
        .map(Field::type)
        .filter(type -> type.rowLength().isEmpty())
        .filter(type -> !(node instanceof Expr.SizeOf) || CheckEncodable.carriesItsSize(type))
        .isPresent();
  }
}
