package dev.rtpgen.dsl.model;

import org.jspecify.annotations.Nullable;

/**
 * What a schema says about a declaration for people.
 *
 * @param text the {@code ///} lines, joined by line feeds; may be empty
 * @param spec its own {@code @spec}; for a field or rule without one, its struct's
 */
public record Doc(String text, @Nullable Spec spec) {
  /** Nothing said. */
  public static final Doc NONE = new Doc("", null);

  /** A place in a specification. The section may be empty. */
  public record Spec(String document, String section) {
    @Override
    public String toString() {
      return section.isEmpty() ? document : document + ", section " + section;
    }
  }

  /** The reference as a violation carries it; empty if there is none. */
  public String specText() {
    return spec == null ? "" : spec.toString();
  }
}
