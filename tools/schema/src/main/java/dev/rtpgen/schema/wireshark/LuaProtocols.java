package dev.rtpgen.schema.wireshark;

import dev.rtpgen.dsl.model.Declaration;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.schema.wireshark.Protocol.Preference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Writes protocols as the tables that the Lua library reads, under names that do not clash. */
final class LuaProtocols {
  /** Keeps the names apart from Wireshark's own, such as {@code aptx} and {@code tetra}. */
  private static final String PREFIX = "rtpgen_";

  private final Reach reach;
  private final Map<String, Integer> nameUses = new HashMap<>();
  private final Set<String> filters = new HashSet<>();
  private final Set<String> rtcpSettings = new HashSet<>();

  LuaProtocols(Reach reach, List<Protocol> protocols) {
    this.reach = reach;
    protocols.forEach(protocol -> nameUses.merge(lower(protocol.name().name()), 1, Integer::sum));
  }

  LuaTable table(Protocol protocol) {
    String simple = protocol.name().name();
    String name = nameUses.getOrDefault(lower(simple), 0) > 1 ? protocol.name().toString() : simple;
    String key = lower(name).replace('.', '_');
    String filter = unique(key, filters);
    Set<String> keys = new HashSet<>();
    LuaTable types = new LuaTable();
    protocol
        .payloadTypes()
        .forEach(
            (number, values) -> {
              LuaTable table = new LuaTable();
              new TreeMap<>(values)
                  .forEach(
                      (parameter, value) ->
                          table.integer("[" + LuaTable.quote(parameter) + "]", value));
              types.code("[" + number + "]", table);
            });
    return new LuaTable()
        .text("name", simple)
        .text("filter", PREFIX + filter)
        .text("title", name + filter.substring(key.length()) + " (rtpgen)")
        .text("member", protocol.member() == null ? null : protocol.member().name().toString())
        .text("encoding", protocol.encoding())
        .code("payload_types", types)
        .flag("has_several_layouts", protocol.shown().size() > 1)
        .code("bodies", LuaTable.list(protocol.bodies().stream().map(LuaProtocols::body)))
        .code("extension", preferences(Stream.ofNullable(protocol.extensionId()).toList(), keys))
        .code("parameters", preferences(protocol.parameters(), keys))
        .code("settings", preferences(settings(protocol), keys));
  }

  private static LuaTable body(Protocol.Body body) {
    LuaTable table =
        new LuaTable()
            .text("type", body.struct().name().toString())
            .code("when", LuaExpressions.testFunction(body.condition()));
    if (body.arguments() != null) {
      LuaTable arguments = new LuaTable();
      for (int i = 0; i < body.arguments().size(); i++) {
        String key = "[" + LuaTable.quote(body.struct().parameters().get(i).name()) + "]";
        arguments.code(key, LuaExpressions.number(body.arguments().get(i)));
      }
      table.code("arguments", LuaExpressions.function("", arguments.toString()));
    }
    return table;
  }

  /** The members of RTCP share their settings, so each is a preference of only the first. */
  private List<Preference> settings(Protocol protocol) {
    Set<String> seen = protocol.member() == null ? new HashSet<>() : rtcpSettings;
    List<Preference> settings = new ArrayList<>();
    for (Declaration declaration : reach.from(protocol.shown())) {
      for (Field field :
          declaration instanceof Struct struct ? struct.fields() : List.<Field>of()) {
        if (field.role() instanceof Role.Setting setting && seen.add(setting.name())) {
          String doc = "The " + field.name() + " of " + declaration.name().name() + ".";
          settings.add(Preference.number(setting.name(), List.of(), setting.defaultValue(), doc));
        }
      }
    }
    return settings;
  }

  /** Wireshark takes only lower-case keys that start with a letter. */
  private static String key(String name) {
    return lower(name)
        .replaceAll("\\W+$", "")
        .replaceAll("\\W+", "_")
        .replaceFirst("^(?![a-z])", "p");
  }

  private static LuaTable preferences(List<Preference> preferences, Set<String> keys) {
    return LuaTable.list(
        preferences.stream()
            .map(
                preference ->
                    new LuaTable()
                        .text("name", preference.name())
                        .text("key", unique(key(preference.name()), keys))
                        .flag("bool", preference.isBool())
                        .flag("text", preference.isText())
                        .code(
                            "choices",
                            preference.choices().isEmpty()
                                ? null
                                : LuaTable.list(preference.choices().stream().map(LuaTable::quote)))
                        .integer("default", preference.initial())
                        .text(
                            "doc",
                            preference.doc().isEmpty() ? preference.name() : preference.doc())));
  }

  private static String unique(String name, Set<String> taken) {
    String candidate = name;
    for (int n = 2; !taken.add(candidate); n++) {
      candidate = name + "_" + n;
    }
    return candidate;
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
