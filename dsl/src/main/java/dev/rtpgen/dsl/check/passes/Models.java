package dev.rtpgen.dsl.check.passes;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Let;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Questions about the model that several passes ask. */
final class Models {
  private Models() {}

  /** Whether it holds integers of a variable-length code that only a packed struct can. */
  static boolean endsAtAnyBit(Field field) {
    return field.type().leaf() instanceof Type.VarInt varInt && !varInt.code().isWholeBytes();
  }

  /** The struct that each step of a path names something in, starting with {@code start}. */
  static List<Struct> owners(FieldPath path, Struct start, Schema schema) {
    List<Struct> owners = new ArrayList<>(List.of(start));
    for (FieldPath.Step step : path.steps().subList(0, path.steps().size() - 1)) {
      Field field = last(owners).field(step.name()).orElseThrow();
      owners.add(schema.struct(((Type.Nested) field.type().leaf()).name()));
    }
    return owners;
  }

  static <T> T last(List<T> list) {
    return list.get(list.size() - 1);
  }

  static Optional<Expr> formula(Field field) {
    if (field.role() instanceof Role.Size size) {
      return Optional.of(size.formula());
    }
    return field.role() instanceof Role.Derived derived
        ? Optional.of(derived.formula())
        : Optional.empty();
  }

  /** The expression of the let or derived field of that name, if it is one. */
  static Optional<Expr> definition(Struct struct, String name) {
    return struct.let(name).map(Let::value).or(() -> struct.field(name).flatMap(Models::formula));
  }

  /** The position among its struct's fields of the one with that name; -1 for a let. */
  static int indexOf(Struct struct, String name) {
    for (int i = 0; i < struct.fields().size(); i++) {
      if (struct.fields().get(i).isNamed() && struct.fields().get(i).name().equals(name)) {
        return i;
      }
    }
    return -1;
  }

  /** Every node of an expression, and of the struct's lets that it uses. */
  static List<Expr> throughLets(Expr expr, Struct struct) {
    List<Expr> nodes = new ArrayList<>(expr.descendants().toList());
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < nodes.size(); i++) {
      nodes
          .get(i)
          .ownField()
          .filter(seen::add)
          .flatMap(struct::let)
          .ifPresent(let -> nodes.addAll(let.value().descendants().toList()));
    }
    return nodes;
  }

  static boolean isLittle(Type type) {
    return type.asInt().filter(integer -> !integer.little().equals(Expr.FALSE)).isPresent();
  }

  static boolean overlap(List<Range> some, List<Range> others) {
    return some.stream()
        .anyMatch(a -> others.stream().anyMatch(b -> a.low() <= b.high() && b.low() <= a.high()));
  }
}
