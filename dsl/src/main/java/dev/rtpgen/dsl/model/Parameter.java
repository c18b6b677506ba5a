package dev.rtpgen.dsl.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A value that a struct is given from outside.
 *
 * @param allowed an argument outside these ranges fails decoding and encoding; empty for any
 * @param defaultValue 0 or 1 for a boolean
 */
public record Parameter(
    String name,
    boolean isBool,
    List<Range> allowed,
    @Nullable Long defaultValue,
    Doc doc,
    Position position) {
  public Parameter {
    allowed = List.copyOf(allowed);
  }
}
