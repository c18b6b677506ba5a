package dev.rtpgen.dsl.interpret;

import dev.rtpgen.core.Bytes;
import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.spi.Fits;
import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.dsl.diagnostic.Spelling;
import dev.rtpgen.dsl.model.EnumType;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.Value;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.ToLongFunction;

/** Matches a value's names and kinds to a struct's fields. Its numbers are checked later. */
final class ValueBinder {
  private final Environment environment;

  ValueBinder(Environment environment) {
    this.environment = environment;
  }

  Draft bind(Struct declared, Value value, ToLongFunction<String> arguments, String path) {
    Draft draft = bind(declared, value, arguments, path, List.of());
    derive(draft);
    return draft;
  }

  /** An owner goes first, since the formulas of a nested struct can read what the owner derives. */
  private static void derive(Draft draft) {
    for (Rule rule : draft.struct().rules()) {
      rule.derivation()
          .ifPresent(
              derivation -> {
                Rule.Loop loop = rule.loop();
                List<Draft> holders =
                    Objects.requireNonNull(draft.field(derivation.holder())).drafts();
                for (int i = 0; i < holders.size(); i++) {
                  Evaluator evaluator =
                      loop == null ? draft.evaluator : draft.evaluator.with(loop.variable(), i);
                  Objects.requireNonNull(holders.get(i).field(derivation.field())).givenNumber =
                      evaluator.value(derivation.formula());
                }
              });
    }
    draft.fields.forEach(entry -> entry.drafts().forEach(ValueBinder::derive));
  }

  private Draft bind(
      Struct declared,
      Value value,
      ToLongFunction<String> arguments,
      String path,
      List<String> derived) {
    if (!(value instanceof Value.Fields given)) {
      throw wrongKind(path, "an object with the fields of " + declared.name().name(), value);
    }
    Struct struct = choose(declared, given, path);
    given.fields().keySet().forEach(name -> refuseStranger(struct, name, path));
    Draft draft = new Draft(environment, struct, arguments, path);
    for (Field field : struct.fields()) {
      Entry entry = new Entry(draft, field);
      draft.fields.add(entry);
      if (field.isStored() && derived.contains(field.name())) {
        entry.given = true;
      } else if (field.isStored()) {
        bindField(entry, given);
      }
    }
    return draft;
  }

  private Struct choose(Struct declared, Value.Fields given, String path) {
    String name = given.member();
    String own = declared.name().name();
    if (!declared.isUnion()) {
      if (name != null && !name.equals(own)) {
        throw new EncodeException(path, "is a " + own + ", so cannot have the \"@type\" " + name);
      }
      return declared;
    } else if (Environment.UNKNOWN_MEMBER.equals(name)) {
      return declared;
    }
    List<String> names = new ArrayList<>(List.of(Environment.UNKNOWN_MEMBER));
    List<Struct> matches = new ArrayList<>();
    for (Struct member : environment.membersOf(declared)) {
      names.add(member.name().name());
      if (member.name().name().equals(name) || member.name().toString().equals(name)) {
        matches.add(member);
      }
    }
    if (name == null) {
      throw new EncodeException(path, "needs a \"@type\", one of " + String.join(", ", names));
    } else if (matches.isEmpty()) {
      throw new EncodeException(path, own + " has no member " + name + hint(name, names));
    } else if (matches.size() > 1) {
      // Members of different packages can share a simple name; their fields may tell them apart.
      List<String> qualified = matches.stream().map(member -> member.name().toString()).toList();
      matches.removeIf(member -> !storedNames(member).containsAll(given.fields().keySet()));
      if (matches.size() != 1) {
        throw new EncodeException(path, name + " could be " + String.join(" or ", qualified));
      }
    }
    return matches.get(0);
  }

  private static List<String> storedNames(Struct struct) {
    return struct.storedFields().stream().map(Field::name).toList();
  }

  private static void refuseStranger(Struct struct, String name, String path) {
    Field field = struct.field(name).orElse(null);
    String place = Messages.path(path, -1, name);
    if (field == null) {
      String hint = hint(name, storedNames(struct));
      throw new EncodeException(place, struct.name().name() + " has no such field" + hint);
    } else if (!field.isStored()) {
      throw new EncodeException(place, "is worked out when encoding; leave it out");
    }
  }

  private void bindField(Entry entry, Value.Fields given) {
    Value value = given.fields().get(entry.field.name());
    if (value == null) {
      value = omitted(entry, given);
    }
    if (value instanceof Value.Absent) {
      Fits.required(entry.path(), entry.field.canBeAbsent());
    } else {
      bindContent(entry, value, -1);
    }
  }

  /** A flag that other fields raise follows them; anything else is absent. */
  private static Value omitted(Entry entry, Value.Fields given) {
    Struct struct = entry.owner.struct();
    List<Value> raisers =
        struct.storedFields().stream()
            .filter(field -> struct.flagsRaisedBy(field).contains(entry.field))
            .map(field -> given.fields().getOrDefault(field.name(), new Value.Absent()))
            .toList();
    return raisers.isEmpty()
        ? new Value.Absent()
        : new Value.Bool(raisers.stream().anyMatch(value -> !(value instanceof Value.Absent)));
  }

  private void bindContent(Entry entry, Value value, int index) {
    entry.given = true;
    if (entry.type instanceof Type.Nested nested) {
      Struct struct = environment.schema.struct(nested.name());
      ToLongFunction<String> arguments =
          entry.owner.argumentsFor(struct, nested.arguments(), index);
      entry.nested =
          bind(
              struct,
              value,
              arguments,
              entry.path(),
              entry.owner.struct().derivedIn(entry.field.name()));
    } else if (entry.type instanceof Type.ListOf) {
      if (!(value instanceof Value.Items list)) {
        throw wrongKind(entry.path(), "a list", value);
      }
      for (int i = 0; i < list.items().size(); i++) {
        bindContent(entry.addElement(), list.items().get(i), i);
      }
    } else if (entry.type.isScalar()) {
      entry.givenNumber = number(entry, value);
    } else {
      entry.content = content(entry, value);
    }
  }

  private long number(Entry entry, Value value) {
    if (entry.type instanceof Type.Bool) {
      if (value instanceof Value.Bool bool) {
        return Evaluator.bit(bool.value());
      }
      throw wrongKind(entry.path(), "true or false", value);
    } else if (value instanceof Value.Int integer) {
      return asLong(entry, integer.value());
    } else if (entry.type instanceof Type.Enumerated enumerated) {
      EnumType type = environment.schema.enumType(enumerated.name());
      if (value instanceof Value.Text name) {
        return constant(entry, type, name.value());
      }
      throw wrongKind(entry.path(), "a name of " + type.name().name() + " or a number", value);
    }
    throw wrongKind(entry.path(), "an integer", value);
  }

  private static long asLong(Entry entry, BigInteger number) {
    if (entry.type.isU64()) {
      return Fits.unsigned64(entry.path(), number);
    } else if (number.bitLength() >= Long.SIZE) {
      throw new EncodeException(entry.path(), number + " does not fit in the field");
    }
    return number.longValue();
  }

  private static long constant(Entry entry, EnumType type, String name) {
    return type.constant(name)
        .orElseThrow(
            () -> {
              List<String> names = type.constants().stream().map(EnumType.Constant::name).toList();
              String reason = type.name().name() + " has no constant " + name + hint(name, names);
              return new EncodeException(entry.path(), reason);
            })
        .value();
  }

  private static byte[] content(Entry entry, Value value) {
    boolean isText = entry.type instanceof Type.ByteString string && string.isText();
    if (!(value instanceof Value.Text text)) {
      throw wrongKind(entry.path(), isText ? "a string" : "a string of hex digits", value);
    } else if (isText) {
      if (!StandardCharsets.UTF_8.newEncoder().canEncode(text.value())) {
        throw new EncodeException(entry.path(), "has half of a surrogate pair");
      }
      return text.value().getBytes(StandardCharsets.UTF_8);
    }
    try {
      return Bytes.fromHex(text.value()).toByteArray();
    } catch (IllegalArgumentException e) {
      throw new EncodeException(entry.path(), "must be pairs of hex digits");
    }
  }

  static String hint(String written, Collection<String> candidates) {
    String suggestion = Spelling.suggest(written, candidates);
    return suggestion == null ? "" : "; " + suggestion;
  }

  private static EncodeException wrongKind(String path, String wanted, Value value) {
    String subject = path.isEmpty() ? "the value " : "";
    return new EncodeException(path, subject + "must be " + wanted + ", but is " + kind(value));
  }

  private static String kind(Value value) {
    if (value instanceof Value.Items) {
      return "a list";
    } else if (value instanceof Value.Fields) {
      return "an object";
    }
    return value instanceof Value.Text ? "a string" : ExampleCheck.show(value);
  }
}
