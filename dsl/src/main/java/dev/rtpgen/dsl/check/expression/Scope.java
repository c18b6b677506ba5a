package dev.rtpgen.dsl.check.expression;

import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.model.Expr;
import java.util.Collection;
import java.util.Optional;

/** The names that an expression can use. */
public interface Scope {
  /**
   * What a name stands for, if anything.
   *
   * @throws Refusal if the name is known but cannot be used
   */
  Optional<Term> find(String name, Span at);

  /** Names to suggest in place of an unknown one. */
  Collection<String> names();

  /** What {@code size(this)} gives, where it has a meaning. */
  default Optional<Expr> ownSize() {
    return Optional.empty();
  }

  /** What {@code this.name} stands for: the name as it is before {@link #with} hides it. */
  default Optional<Term> findOwn(String name, Span at) {
    return find(name, at);
  }

  /** This scope with one more name, which hides any other of that spelling. */
  default Scope with(String added, Term term) {
    return new InnerScope(this, added, term);
  }
}
