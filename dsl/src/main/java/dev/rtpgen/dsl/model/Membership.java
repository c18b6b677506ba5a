package dev.rtpgen.dsl.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What makes a struct a member of a union.
 *
 * @param selectors at least one; all must hold
 */
public record Membership(TypeRef union, List<Selector> selectors) {
  public Membership {
    selectors = List.copyOf(selectors);
  }

  /**
   * A test of one of the union's parameters, or of a stored big- or little-endian integer, enum or
   * boolean of under 64 bits in the union's first run of fixed fields, which cannot be absent.
   *
   * @param values booleans are 0 and 1; for a setting, its default alone
   * @param setting the setting that replaces the value; only for unsigned integer fields
   */
  public record Selector(String name, List<Range> values, @Nullable String setting) {
    public Selector {
      values = List.copyOf(values);
    }
  }
}
