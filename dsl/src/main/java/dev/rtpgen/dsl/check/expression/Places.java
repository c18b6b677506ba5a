package dev.rtpgen.dsl.check.expression;

import dev.rtpgen.dsl.check.expression.Term.Place;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.diagnostic.Spelling;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.syntax.ExpressionSyntax;
import dev.rtpgen.dsl.syntax.Name;
import java.util.ArrayList;
import java.util.List;

/** Follows names, dots and subscripts to what they stand for. */
record Places(ExpressionChecker checker) {
  static boolean isThis(ExpressionSyntax syntax) {
    return syntax instanceof ExpressionSyntax.Reference reference
        && reference.name().equals("this");
  }

  Term.Computed read(ExpressionSyntax syntax) {
    Term term = term(syntax);
    if (!(term instanceof Place place)) {
      return (Term.Computed) term;
    }
    ValueType shape = place.shape();
    if (shape instanceof ValueType.Scalar || shape instanceof ValueType.Named) {
      return new Term.Computed(new Expr.Read(place.path(), shape == ValueType.Scalar.BOOL), shape);
    }
    String text = syntax.span().text();
    String fix =
        shape instanceof ValueType.Sequence
            ? "use count(" + text + ") or " + text + "[i]"
            : "use size(" + text + ") or present(" + text + ")";
    throw ExpressionChecker.mismatch(
        syntax,
        shape,
        "a number or boolean",
        shape instanceof ValueType.Group ? "name one of its fields" : fix);
  }

  FieldPath list(ExpressionSyntax syntax) {
    Term term = term(syntax);
    if (!(term.shape() instanceof ValueType.Sequence)) {
      String fix =
          term.shape() instanceof ValueType.Opaque
              ? "size(" + syntax.span().text() + ") gives its bytes"
              : null;
      throw ExpressionChecker.mismatch(syntax, term.shape(), "a list", fix);
    }
    return wholeField(syntax, term);
  }

  FieldPath field(ExpressionSyntax syntax) {
    return wholeField(syntax, term(syntax));
  }

  private static FieldPath wholeField(ExpressionSyntax syntax, Term term) {
    if (term instanceof Place place && last(place.path()).indices().isEmpty()) {
      return place.path();
    }
    throw new Refusal(
        Code.TYPE_MISMATCH,
        syntax.span(),
        syntax.span().text() + " is not a field, but a field is needed");
  }

  private Term term(ExpressionSyntax syntax) {
    if (syntax instanceof ExpressionSyntax.Parenthesized group) {
      return term(group.inner());
    } else if (syntax instanceof ExpressionSyntax.Reference reference) {
      return named(reference);
    } else if (syntax instanceof ExpressionSyntax.Dot dot) {
      return part(dot);
    } else if (syntax instanceof ExpressionSyntax.Subscript subscript) {
      return element(subscript);
    } else if (syntax instanceof ExpressionSyntax.Quoted) {
      throw new Refusal(
          Code.TYPE_MISMATCH, syntax.span(), "a string cannot stand in an expression");
    }
    return checker.value(syntax, ValueType.Scalar.INT);
  }

  private Term named(ExpressionSyntax.Reference reference) {
    if (isThis(reference)) {
      throw new Refusal(
          Code.TYPE_MISMATCH,
          reference.span(),
          "this has no value",
          "write size(this) or this.field");
    }
    return checker
        .scope()
        .find(reference.name(), reference.span())
        .orElseThrow(() -> unknown(reference.name(), reference.span()));
  }

  private Refusal unknown(String name, Span at) {
    String fix =
        switch (name) {
          case "it" -> "it is the element only in [until ...]";
          case "index" -> "index is the position only in the arguments of a list's element";
          default -> Spelling.didYouMean(name, checker.scope().names());
        };
    return new Refusal(Code.UNKNOWN_NAME, at, "unknown name " + name, fix);
  }

  private Term part(ExpressionSyntax.Dot dot) {
    Name name = dot.name();
    if (isThis(dot.target())) {
      return checker
          .scope()
          .findOwn(name.text(), name.span())
          .orElseThrow(() -> unknown(name.text(), name.span()));
    }
    Term target = term(dot.target());
    if (!(target instanceof Place place && place.shape() instanceof ValueType.Group group)) {
      String fix =
          target.shape() instanceof ValueType.Sequence
              ? "pick an element, as in " + dot.target().span().text() + "[0]." + name
              : null;
      throw ExpressionChecker.mismatch(dot.target(), target.shape(), "a struct", fix);
    }
    ValueType shape = group.parts().get(name.text());
    if (shape == null) {
      throw new Refusal(
          Code.UNKNOWN_NAME,
          name.span(),
          group.name() + " has no field " + name,
          Spelling.suggest(name.text(), group.parts().keySet()));
    }
    List<FieldPath.Step> steps = new ArrayList<>(place.path().steps());
    steps.add(new FieldPath.Step(name.text(), List.of()));
    return new Place(new FieldPath(steps), shape);
  }

  private Term element(ExpressionSyntax.Subscript subscript) {
    Term target = term(subscript.list());
    if (target instanceof Place string
        && string.shape() instanceof ValueType.Opaque opaque
        && opaque.hasBytes()) {
      return byteOf(string.path(), subscript);
    }
    if (!(target instanceof Place place && place.shape() instanceof ValueType.Sequence list)) {
      throw ExpressionChecker.mismatch(subscript.list(), target.shape(), "a list", null);
    }
    List<Expr> indices = new ArrayList<>(last(place.path()).indices());
    indices.add(checker.integer(subscript.index()));
    List<FieldPath.Step> steps = new ArrayList<>(place.path().steps());
    steps.set(steps.size() - 1, new FieldPath.Step(last(place.path()).name(), indices));
    return new Place(new FieldPath(steps), list.element());
  }

  private Term byteOf(FieldPath string, ExpressionSyntax.Subscript subscript) {
    if (string.steps().size() > 1) {
      throw new Refusal(
          Code.NOT_AVAILABLE,
          subscript.span(),
          "only a struct itself can pick a byte of its field",
          "give that struct a let for it");
    }
    List<Expr> index = List.of(checker.integer(subscript.index()));
    FieldPath.Step step = new FieldPath.Step(string.first().name(), index);
    return new Place(new FieldPath(List.of(step)), ValueType.Scalar.INT);
  }

  private static FieldPath.Step last(FieldPath path) {
    return path.steps().get(path.steps().size() - 1);
  }
}
