package dev.rtpgen.analysis.signalling;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** A map that forgets its oldest entries once their weight passes a limit. */
final class BoundedMap<K, V> {
  private final Map<K, V> entries = new LinkedHashMap<>();
  private final ToIntFunction<V> weigher;
  private final long limit;
  private long weight;

  /** Holds so many entries. */
  BoundedMap(int limit) {
    this(limit, value -> 1);
  }

  BoundedMap(long limit, ToIntFunction<V> weigher) {
    this.limit = limit;
    this.weigher = weigher;
  }

  @Nullable V get(K key) {
    return entries.get(key);
  }

  void put(K key, V value) {
    V replaced = entries.remove(key);
    weight += weigher.applyAsInt(value) - (replaced == null ? 0L : weigher.applyAsInt(replaced));
    entries.put(key, value);
    for (Iterator<V> oldest = entries.values().iterator(); weight > limit; oldest.remove()) {
      weight -= weigher.applyAsInt(oldest.next());
    }
  }
}
