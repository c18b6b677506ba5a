package dev.rtpgen.dsl.model;

import java.util.List;
import java.util.Optional;

/**
 * A way from a struct to a field or let, through nested structs and list elements. Only the paths
 * of rules pass through a union, and then mean its shared layout.
 */
public record FieldPath(List<Step> steps) {
  public FieldPath {
    steps = List.copyOf(steps);
  }

  /**
   * A field, or as the last step a let.
   *
   * @param indices one to pick an element, two to pick from rows, otherwise none
   */
  public record Step(String name, List<Expr> indices) {
    public Step {
      indices = List.copyOf(indices);
    }
  }

  public static FieldPath of(String name) {
    return new FieldPath(List.of(new Step(name, List.of())));
  }

  public Step first() {
    return steps.get(0);
  }

  /** The name, if the path is no more than that. */
  public Optional<String> bareName() {
    return steps.size() == 1 && first().indices.isEmpty()
        ? Optional.of(first().name)
        : Optional.empty();
  }
}
