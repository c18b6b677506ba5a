package dev.rtpgen.core;

import dev.rtpgen.core.spi.MemberProvider;
import dev.rtpgen.core.spi.Union;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of union members that a schema leaves open ({@code setting name default n}), such as
 * the types of XR blocks that have no assigned one. Immutable; give it to a view's or writer's
 * constructor.
 */
public final class Settings {
  private static final Settings DEFAULTS = new Settings(Map.of(), List.of());

  private final Map<String, Long> values;
  private final List<MemberProvider> providers;

  // A ClassValue, so that the defaults do not keep an application's class loader alive.
  private final ClassValue<TableHolder> tables =
      new ClassValue<>() {
        @Override
        protected TableHolder computeValue(Class<?> union) {
          return new TableHolder();
        }
      };

  private static final class TableHolder {
    volatile @Nullable MemberTable<?> table;
  }

  private Settings(Map<String, Long> values, List<MemberProvider> providers) {
    this.values = Map.copyOf(values);
    this.providers = List.copyOf(providers);
  }

  /** Every setting at its default, and the union members of every jar on the class path. */
  public static Settings defaults() {
    return DEFAULTS;
  }

  /**
   * A copy with one setting changed.
   *
   * @throws IllegalArgumentException if no schema has the setting, the value does not fit its
   *     field, or two members would claim the same number
   */
  public Settings with(String name, long value) {
    return with(Map.of(name, value));
  }

  /** Like {@link #with(String, long)}, for several at once, so that numbers can be swapped. */
  public Settings with(Map<String, Long> changes) {
    Map<String, Long> merged = new HashMap<>(values);
    merged.putAll(changes);
    Settings changed = new Settings(merged, providers);
    MemberChecks.check(MemberDiscovery.all(providers, Settings.class), changed, changes.keySet());
    return changed;
  }

  /**
   * A copy that also knows the members of a package that {@code ServiceLoader} cannot find: {@code
   * withMembers(new com.example.UnionMembers())}.
   */
  public Settings withMembers(MemberProvider provider) {
    List<MemberProvider> more = new ArrayList<>(providers);
    more.add(provider);
    return new Settings(values, more);
  }

  /** A setting's value, or the given default if it was not changed. */
  public long get(String name, long defaultValue) {
    return values.getOrDefault(name, defaultValue);
  }

  @SuppressWarnings("unchecked") // Each holder is found by its union's class.
  <T> MemberTable<T> membersOf(Union<T> union) {
    TableHolder holder = tables.get(union.type());
    MemberTable<?> table = holder.table;
    if (table == null) {
      List<MemberProvider> known = new ArrayList<>(providers);
      known.add(union.ownMembers());
      table = new MemberTable<>(union, MemberDiscovery.all(known, union.type()), this);
      holder.table = table;
    }
    return (MemberTable<T>) table;
  }

  @Override
  public String toString() {
    return new TreeMap<>(values).toString();
  }
}
