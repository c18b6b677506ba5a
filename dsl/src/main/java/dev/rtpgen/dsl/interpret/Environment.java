package dev.rtpgen.dsl.interpret;

import dev.rtpgen.dsl.model.Membership;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.TypeRef;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** A schema under one set of settings. */
final class Environment {
  static final String UNKNOWN_MEMBER = "Unknown";

  final Schema schema;
  private final Map<String, Long> settings;
  private final Map<TypeRef, List<Struct>> members = new ConcurrentHashMap<>();

  Environment(Schema schema, Map<String, Long> settings) {
    this.schema = schema;
    this.settings = Map.copyOf(settings);
  }

  long value(Role.Setting setting) {
    return settings.getOrDefault(setting.name(), setting.defaultValue());
  }

  List<Range> values(Membership.Selector selector) {
    Long changed = selector.setting() == null ? null : settings.get(selector.setting());
    return changed == null ? selector.values() : List.of(new Range(changed, changed));
  }

  List<Struct> membersOf(Struct union) {
    return members.computeIfAbsent(union.name(), schema::membersOf);
  }

  static List<Membership.Selector> selectors(Struct member) {
    return Objects.requireNonNull(member.membership()).selectors();
  }
}
