package dev.rtpgen.schema.wireshark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A Lua table constructor. Keys with nothing to say are left out, and read as nil. */
final class LuaTable {
  private static final long EXACT = 1L << 53;
  private static final int ONE_LINE = 90;

  private final List<String> entries = new ArrayList<>();

  /** A string literal in ASCII. Text from a schema reaches the script in no other way. */
  static String quote(String text) {
    StringBuilder literal = new StringBuilder("\"");
    for (byte b : text.getBytes(UTF_8)) {
      if (b == '"' || b == '\\') {
        literal.append('\\').append((char) b);
      } else if (b >= ' ' && b <= '~') {
        literal.append((char) b);
      } else {
        literal.append('\\').append(Integer.toString(1000 + Byte.toUnsignedInt(b)), 1, 4);
      }
    }
    return literal.append('"').toString();
  }

  /** An integer, in halves if a double cannot hold it. */
  static String number(long value) {
    return value > -EXACT && value < EXACT
        ? Long.toString(value)
        : "N.join(" + (value >> Integer.SIZE) + ", " + Integer.toUnsignedLong((int) value) + ")";
  }

  static LuaTable list(Stream<?> items) {
    LuaTable table = new LuaTable();
    items.forEach(item -> table.entries.add(item.toString()));
    return table;
  }

  /** Puts Lua code, or another table. */
  LuaTable code(String key, @Nullable Object code) {
    if (code != null) {
      entries.add(key + " = " + code);
    }
    return this;
  }

  LuaTable text(String key, @Nullable String text) {
    return code(key, text == null || text.isEmpty() ? null : quote(text));
  }

  LuaTable integer(String key, @Nullable Long value) {
    return code(key, value == null ? null : number(value));
  }

  LuaTable flag(String key, boolean value) {
    return code(key, value ? "true" : null);
  }

  @Override
  public String toString() {
    String flat = String.join(", ", entries);
    if (flat.length() <= ONE_LINE && !flat.contains("\n")) {
      return flat.isEmpty() ? "{}" : "{ " + flat + " }";
    }
    return entries.stream()
        .map(entry -> "  " + entry.replace("\n", "\n  ") + ",\n")
        .collect(Collectors.joining("", "{\n", "}"));
  }
}
