package dev.rtpgen.schema.compat;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One version of a struct: the meaning of its names, and of its fields' types. */
final class StructScope implements Meanings.Scope {
  private final Versions versions;
  private final Meanings terms;
  private final Struct struct;
  private final @Nullable Pairing pairing;
  private final Map<String, Meaning> lets = new HashMap<>();

  /** The pairing translates a new version's names. The old version has none. */
  StructScope(Versions versions, Struct struct, @Nullable Pairing pairing) {
    this.versions = versions;
    this.terms = versions.terms;
    this.struct = struct;
    this.pairing = pairing;
  }

  Meaning term(Expr expr) {
    return terms.of(expr, this);
  }

  @Override
  public Meaning argument(String name) {
    if (pairing == null) {
      return terms.symbol("argument", name);
    }
    Parameter parameter = struct.parameter(name).orElseThrow();
    Parameter before = pairing.predecessor(parameter);
    if (before != null) {
      return terms.symbol("argument", before.name());
    }
    Long fallback = parameter.defaultValue();
    return fallback == null ? terms.symbol("new argument", name) : Meaning.of(fallback);
  }

  @Override
  public Meaning read(Meanings.Access access, List<Meanings.Step> path) {
    Meanings.Step step = path.get(0);
    Field field = struct.field(step.name()).orElse(null);
    if (field == null) {
      return let(step.name());
    }
    Field before = pairing == null ? field : pairing.predecessor(field);
    if (before == null) {
      return Objects.requireNonNull(pairing).valueOfNew(field, access);
    } else if (path.size() == 1) {
      return terms.symbol(access, before.name(), step.indices());
    } else if (before.type().leaf() instanceof Type.Nested was
        && field.type().leaf() instanceof Type.Nested is) {
      StructScope inner =
          pairing == null
              ? new StructScope(versions, versions.older.struct(was.name()), null)
              : versions.pairing(was.name(), is.name()).newScope;
      Meaning value = inner.read(access, path.subList(1, path.size()));
      return value.equals(Meaning.of(0))
          ? value
          : terms.symbol(before.name(), step.indices(), value);
    }
    return terms.symbol("new path", path);
  }

  private Meaning let(String name) {
    Meaning value = lets.get(name);
    if (value == null) {
      value = term(struct.let(name).orElseThrow().value());
      lets.put(name, value);
    }
    return value;
  }

  /** The integer that holds an integer, enum or boolean of constant width. */
  static Type.@Nullable Int storage(Type type) {
    if (type instanceof Type.Enumerated enumerated) {
      return enumerated.storage();
    } else if (type instanceof Type.Bool) {
      return new Type.Int(1, false, Expr.FALSE);
    }
    return type instanceof Type.Int integer ? integer : null;
  }

  Meaning presence(Field field) {
    return field.presence() instanceof Field.IfBytesLeft
        ? terms.symbol("optional")
        : term(field.condition().orElse(Expr.TRUE));
  }

  /** In bits. It is constant unless the field is an anchor. */
  Meaning width(Field field) {
    return presence(field).equals(Meaning.TRUE) ? width(field.type()) : terms.symbol("conditional");
  }

  private Meaning width(Type type) {
    Type.Int storage = storage(type);
    if (storage != null) {
      return Meaning.of(storage.bits());
    } else if (type instanceof Type.DynamicInt integer) {
      return term(integer.bits());
    } else if (type instanceof Type.BitString string) {
      return term(string.bits());
    } else if (type instanceof Type.ByteString string && string.size() != null) {
      return terms.binary(Operator.MULTIPLY, term(string.size()), Meaning.of(Byte.SIZE));
    } else if (type instanceof Type.ListOf list && list.extent() instanceof Extent.Count count) {
      return terms.binary(Operator.MULTIPLY, term(count.count()), width(list.element()));
    }
    return terms.symbol("variable width");
  }

  /** How a type's bits are read. All nested structs are alike here. */
  Meaning shape(Type type) {
    Type.Int storage = storage(type);
    if (storage != null) {
      return terms.symbol("int", width(type), storage.signed(), term(storage.little()));
    } else if (type instanceof Type.DynamicInt integer) {
      return terms.symbol("int", width(type), integer.signed(), Meaning.FALSE);
    } else if (type instanceof Type.BitString || type instanceof Type.ByteString) {
      return terms.symbol("string", width(type));
    } else if (type instanceof Type.ListOf list) {
      return terms.symbol("list", shape(list.element()), extent(list.extent()));
    }
    return terms.symbol(type instanceof Type.Nested ? "nested" : type);
  }

  private Meaning extent(Extent extent) {
    if (extent instanceof Extent.Count count) {
      return term(count.count());
    } else if (extent instanceof Extent.Total total) {
      return terms.symbol("until total", term(total.term()), term(total.target()));
    }
    return extent instanceof Extent.Until until
        ? terms.symbol("until", term(until.condition()))
        : terms.symbol(extent);
  }
}
