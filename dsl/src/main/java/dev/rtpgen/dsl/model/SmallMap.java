package dev.rtpgen.dsl.model;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A few fields in order. A hash map takes several times the memory, in every element of a list. */
final class SmallMap extends AbstractMap<String, Value> {
  private static final int MOST = 16;

  private final String[] names;
  private final Value[] values;

  private SmallMap(Map<String, Value> fields) {
    names = fields.keySet().toArray(String[]::new);
    values = fields.values().toArray(Value[]::new);
  }

  /** An unmodifiable copy in the same order. */
  static Map<String, Value> copyOf(Map<String, Value> fields) {
    return fields.size() <= MOST
        ? new SmallMap(fields)
        : Collections.unmodifiableMap(new LinkedHashMap<>(fields));
  }

  @Override
  public @Nullable Value get(@Nullable Object name) {
    for (int i = 0; i < names.length; i++) {
      if (names[i].equals(name)) {
        return values[i];
      }
    }
    return null;
  }

  @Override
  public Set<Map.Entry<String, Value>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public Iterator<Map.Entry<String, Value>> iterator() {
        return IntStream.range(0, names.length)
            .mapToObj(i -> Map.entry(names[i], values[i]))
            .iterator();
      }

      @Override
      public int size() {
        return names.length;
      }
    };
  }
}
