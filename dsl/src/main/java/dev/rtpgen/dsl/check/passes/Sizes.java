package dev.rtpgen.dsl.check.passes;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.TypeRef;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;

/** Works out in which steps the sizes of fields go, however large they are. */
final class Sizes {
  /** So many bits, and any multiple of {@code step} more or fewer. */
  record Steps(long base, long step) {
    static final Steps NONE = new Steps(0, 0);
    static final Steps BYTES = new Steps(0, Byte.SIZE);

    Steps then(Steps next) {
      return new Steps(base + next.base, gcd(step, next.step));
    }

    Steps or(Steps other) {
      return new Steps(base, gcd(gcd(step, other.step), base - other.base));
    }

    Steps repeated() {
      return new Steps(0, gcd(base, step));
    }

    /** What every padding up to a multiple of these bits is a multiple of; 0 if there is none. */
    long paddingUnit(long alignment) {
      return gcd(gcd(base, step), alignment) % alignment;
    }

    private static long gcd(long a, long b) {
      return BigInteger.valueOf(a).gcd(BigInteger.valueOf(b)).longValue();
    }
  }

  /** The place that a struct's fields have reached. */
  final class Place {
    /** The fields under a condition, and those under its opposite. */
    private record Choice(Steps when, Steps unless) {}

    private final Struct struct;
    private final Map<Expr, Choice> choices = new HashMap<>();
    private Steps certain = Steps.NONE;

    private Place(Struct struct) {
      this.struct = struct;
    }

    /** Passes a field, which may be known to be on the wire whatever its condition. */
    void pass(Field field, boolean isThere) {
      if (field.type() instanceof Type.Align align) {
        long alignment = (long) Byte.SIZE * align.bytes();
        if (steps().paddingUnit(alignment) != 0) {
          certain = new Steps(0, alignment);
          choices.clear();
        }
        return;
      }
      Steps size = field.within() == null ? of(field.type(), struct) : Steps.BYTES;
      Expr condition = field.condition().orElse(null);
      if (isThere || field.isAlwaysOnWire()) {
        certain = certain.then(size);
      } else if (condition == null) {
        certain = certain.then(size.or(Steps.NONE));
      } else {
        choices.merge(
            condition instanceof Expr.Not not ? not.operand() : condition,
            condition instanceof Expr.Not
                ? new Choice(Steps.NONE, size)
                : new Choice(size, Steps.NONE),
            (a, b) -> new Choice(a.when.then(b.when), a.unless.then(b.unless)));
      }
    }

    Steps steps() {
      return choices.values().stream().map(c -> c.when.or(c.unless)).reduce(certain, Steps::then);
    }
  }

  private final Schema schema;
  private final Map<TypeRef, Steps> known = new HashMap<>();

  Sizes(Schema schema) {
    this.schema = schema;
  }

  Place startOf(Struct struct) {
    return new Place(struct);
  }

  private Steps of(Type type, Struct owner) {
    OptionalLong fixed = schema.fixedBits(type, owner);
    if (fixed.isPresent()) {
      return new Steps(fixed.getAsLong(), 0);
    } else if (type instanceof Type.ListOf list) {
      long terminator = list.extent() instanceof Extent.Terminator ? Byte.SIZE : 0;
      return of(list.element(), owner).repeated().then(new Steps(terminator, 0));
    } else if (type instanceof Type.Nested nested) {
      Steps inner = of(schema.struct(nested.name()));
      if (owner.isPacked()) {
        return inner;
      }
      return inner.step % Byte.SIZE == 0
          ? new Steps(inner.base + Math.floorMod(-inner.base, Byte.SIZE), inner.step)
          : Steps.BYTES;
    }
    return owner.isPacked() ? new Steps(0, 1) : Steps.BYTES;
  }

  private Steps of(Struct struct) {
    // Not computeIfAbsent: working one out asks for those of nested structs.
    Steps steps = known.get(struct.name());
    if (steps == null) {
      Place end = startOf(struct);
      struct.fields().forEach(field -> end.pass(field, false));
      steps = end.steps();
      if (schema.layout(struct).sizeField().map(Field::role).orElse(null) instanceof Role.Size size
          && steps.step != 0) {
        steps = new Steps(Byte.SIZE * size.bias(), Byte.SIZE * size.scale());
      }
      known.put(struct.name(), steps);
    }
    return steps;
  }
}
