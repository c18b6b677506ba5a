package dev.rtpgen.dsl.check.expression;

import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.model.Expr;
import java.util.Collection;
import java.util.Optional;
import java.util.stream.Stream;

/** One name in front of another scope. */
record InnerScope(Scope outer, String added, Term term) implements Scope {
  /** Whether {@code name} is a list position already. */
  static boolean hasVariable(Scope scope, String name) {
    return scope instanceof InnerScope inner
        && (inner.term.equals(Term.variable(name)) || hasVariable(inner.outer, name));
  }

  @Override
  public Optional<Term> find(String name, Span at) {
    return name.equals(added) ? Optional.of(term) : outer.find(name, at);
  }

  @Override
  public Collection<String> names() {
    return Stream.concat(outer.names().stream(), Stream.of(added)).toList();
  }

  @Override
  public Optional<Expr> ownSize() {
    return outer.ownSize();
  }

  @Override
  public Optional<Term> findOwn(String name, Span at) {
    return outer.findOwn(name, at);
  }
}
