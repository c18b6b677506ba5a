package dev.rtpgen.dsl.check.resolve;

import dev.rtpgen.dsl.check.expression.ExpressionChecker;
import dev.rtpgen.dsl.check.expression.Scope;
import dev.rtpgen.dsl.check.expression.Term;
import dev.rtpgen.dsl.check.expression.ValueType;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.syntax.Limits;
import dev.rtpgen.dsl.syntax.MemberSyntax.LetSyntax;
import dev.rtpgen.dsl.syntax.Name;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The names of one struct. Any expression can use any of them here; whether a field has been read
 * by the time it is needed is a question for later passes.
 */
final class StructScope implements Scope {

  private final String structName;
  private final Diagnostics diagnostics;
  private final Map<String, Span> declaredAt = new LinkedHashMap<>();
  private final Map<String, Term> terms = new HashMap<>();
  private final Map<String, LetSyntax> unresolvedLets = new HashMap<>();
  private final Map<String, Expr> letValues = new HashMap<>();
  private final List<String> waitingLets = new ArrayList<>();
  private boolean incomplete;

  StructScope(String structName, Diagnostics diagnostics) {
    this.structName = structName;
    this.diagnostics = diagnostics;
  }

  /** From now on an unknown name raises no error, since another error may be hiding it. */
  void markIncomplete() {
    incomplete = true;
  }

  /** Claims a name. Until it is defined, what uses it is refused silently. */
  void declare(Name name) {
    Span earlier = declaredAt.putIfAbsent(name.text(), name.span());
    if (earlier != null) {
      throw new Refusal(
          Code.DUPLICATE_NAME,
          name.span(),
          structName + " already has " + name + ", on line " + earlier.line());
    }
  }

  void defineField(String name, ValueType shape) {
    terms.put(name, new Term.Place(FieldPath.of(name), shape));
  }

  void defineParameter(Parameter parameter) {
    ValueType shape = parameter.isBool() ? ValueType.Scalar.BOOL : ValueType.Scalar.INT;
    terms.put(
        parameter.name(),
        new Term.Computed(new Expr.Argument(parameter.name(), parameter.isBool()), shape));
  }

  void defineLet(LetSyntax let) {
    unresolvedLets.put(let.name().text(), let);
  }

  /** A let's expression; empty if it has an error, which is reported the first time. */
  Optional<Expr> letValue(String name) {
    LetSyntax let = unresolvedLets.remove(name);
    if (let != null) {
      waitingLets.add(name);
      try {
        Expr value = new ExpressionChecker(this).scalar(let.value());
        letValues.put(name, value);
        defineField(name, value.isBool() ? ValueType.Scalar.BOOL : ValueType.Scalar.INT);
      } catch (Refusal refusal) {
        refusal.reportTo(diagnostics);
      }
      waitingLets.remove(name);
    }
    return Optional.ofNullable(letValues.get(name));
  }

  @Override
  public Optional<Term> find(String name, Span at) {
    if (!declaredAt.containsKey(name)) {
      if (name.equals("size")) {
        return Optional.of(ownSizeTerm());
      }
      if (incomplete) {
        throw Refusal.silent();
      }
      return Optional.empty();
    }
    if (waitingLets.contains(name)) {
      List<String> through = waitingLets.subList(waitingLets.indexOf(name) + 1, waitingLets.size());
      throw new Refusal(
          Code.FORMULA_CYCLE,
          at,
          name
              + " depends on itself"
              + (through.isEmpty() ? "" : ", through " + String.join(", ", through)));
    }
    if (unresolvedLets.containsKey(name) && waitingLets.size() >= Limits.FORWARD_LETS) {
      throw new Refusal(
          Code.LIMIT,
          at,
          "more than " + Limits.FORWARD_LETS + " lets in a row each use a later one",
          "declare each let before those that use it");
    }
    letValue(name);
    return Optional.of(Optional.ofNullable(terms.get(name)).orElseThrow(Refusal::silent));
  }

  static Term ownSizeTerm() {
    return new Term.Computed(new Expr.StructSize(), ValueType.Scalar.INT);
  }

  @Override
  public Collection<String> names() {
    return Stream.concat(declaredAt.keySet().stream(), Stream.of("size")).toList();
  }

  @Override
  public Optional<Expr> ownSize() {
    return Optional.of(new Expr.StructSize());
  }
}
