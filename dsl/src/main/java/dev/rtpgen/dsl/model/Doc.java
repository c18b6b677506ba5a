package dev.rtpgen.dsl.model;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a schema says about a declaration for people.
 *
 * @param text the {@code ///} lines, joined by line feeds; may be empty
 * @param spec its own {@code @spec}; for a field or rule without one, its struct's
 * @param bindings its {@code @java} annotations, which name the classes that a user wrote for it
 */
public record Doc(String text, @Nullable Spec spec, List<JavaBinding> bindings) {
  /** Nothing said. */
  public static final Doc NONE = new Doc("", null);

  public Doc {
    bindings = List.copyOf(bindings);
  }

  public Doc(String text, @Nullable Spec spec) {
    this(text, spec, List.of());
  }

  /** The user's record or enum that holds this declaration's values, if none is generated. */
  public Optional<JavaBinding> binding() {
    return bindings.stream().filter(binding -> binding.alias() == null).findFirst();
  }

  /** The user's class for an enum or a group inside a payload. */
  public Optional<JavaBinding> binding(String alias) {
    return bindings.stream().filter(binding -> alias.equals(binding.alias())).findFirst();
  }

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
