package dev.rtpgen.dsl.interpret;

import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Membership;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Sorts named numbers into a struct's parameters and a schema's settings, and checks them. */
final class Arguments {
  private Arguments() {}

  /** A value for every parameter. Ranges are checked when decoding and encoding. */
  static Map<String, Long> parameters(Struct struct, Map<String, Long> given) {
    Map<String, Long> arguments = new HashMap<>();
    StringJoiner missing = new StringJoiner(" and ");
    for (Parameter parameter : struct.parameters()) {
      Long value = given.getOrDefault(parameter.name(), parameter.defaultValue());
      if (value == null) {
        missing.add(parameter.name());
      } else if (parameter.isBool() && value != 0 && value != 1) {
        throw new IllegalArgumentException(parameter.name() + " must be true or false");
      } else {
        arguments.put(parameter.name(), value);
      }
    }
    if (missing.length() > 0) {
      throw new IllegalArgumentException(struct.name().name() + " needs a value for " + missing);
    }
    return Map.copyOf(arguments);
  }

  /** The schema under the given settings: all the names that are not parameters. */
  static Environment environment(Schema schema, Struct struct, Map<String, Long> given) {
    Map<String, Long> settings = new HashMap<>(given);
    struct.parameters().forEach(parameter -> settings.remove(parameter.name()));
    Environment environment = new Environment(schema, settings);
    if (!settings.isEmpty()) {
      checkSettings(environment, struct, settings.keySet());
      schema.structs().stream()
          .filter(Struct::isUnion)
          .forEach(u -> refuseOverlaps(environment, u));
    }
    return environment;
  }

  private static void checkSettings(Environment environment, Struct struct, Set<String> names) {
    Set<String> known = new TreeSet<>();
    struct.parameters().forEach(parameter -> known.add(parameter.name()));
    for (Struct member : environment.schema.structs()) {
      for (Field field : member.fields()) {
        if (field.role() instanceof Role.Setting setting) {
          known.add(setting.name());
          checkFits(setting.name(), environment.value(setting), field);
        }
      }
    }
    for (String name : new TreeSet<>(names)) {
      if (!known.contains(name)) {
        throw new IllegalArgumentException(
            struct.name().name()
                + " has no parameter or setting "
                + name
                + ValueBinder.hint(name, known));
      }
    }
  }

  private static void checkFits(String setting, long value, Field field) {
    long largest = (1L << ((Type.Int) field.type()).bits()) - 1;
    if (value < 0 || value > largest) {
      throw new IllegalArgumentException(
          "setting " + setting + " is " + value + ", but " + field.name() + " holds 0.." + largest);
    }
  }

  private static void refuseOverlaps(Environment environment, Struct union) {
    List<Struct> members = environment.membersOf(union);
    for (int i = 0; i < members.size(); i++) {
      for (Struct earlier : members.subList(0, i)) {
        refuseOverlap(environment, earlier, members.get(i));
      }
    }
  }

  private static void refuseOverlap(Environment environment, Struct one, Struct other) {
    StringJoiner shared = new StringJoiner(", ").setEmptyValue("the same bytes");
    for (Membership.Selector mine : Environment.selectors(one)) {
      for (Membership.Selector theirs : Environment.selectors(other)) {
        if (mine.name().equals(theirs.name())) {
          OptionalLong common = firstInBoth(environment.values(mine), environment.values(theirs));
          if (common.isEmpty()) {
            return;
          }
          shared.add(mine.name() + " " + common.getAsLong());
        }
      }
    }
    throw new IllegalArgumentException(
        one.name().name() + " and " + other.name().name() + " both claim " + shared);
  }

  private static OptionalLong firstInBoth(List<Range> one, List<Range> other) {
    return Stream.concat(one.stream(), other.stream())
        .mapToLong(Range::low)
        .filter(low -> Range.contain(one, low) && Range.contain(other, low))
        .min();
  }
}
