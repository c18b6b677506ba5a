package dev.rtpgen.dsl.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A struct, or the shared layout of a union.
 *
 * <p>No struct contains itself, whether directly or through the members of a union. Parameters,
 * named fields and lets have distinct names. Formulas and lets do not depend on themselves.
 *
 * @param parameters for a member, exactly those of its union
 * @param fields in wire order; for a member, with the selecting fields already put in
 * @param membership the union that this plain struct extends
 */
public record Struct(
    TypeRef name,
    Kind kind,
    List<Parameter> parameters,
    List<Field> fields,
    List<Let> lets,
    List<Rule> rules,
    List<Example> examples,
    @Nullable Membership membership,
    Doc doc,
    Position position)
    implements Declaration {
  public Struct {
    parameters = List.copyOf(parameters);
    fields = List.copyOf(fields);
    lets = List.copyOf(lets);
    rules = List.copyOf(rules);
    examples = List.copyOf(examples);
  }

  /** Which keyword declared it. A union's layout follows the rules of a plain struct. */
  public enum Kind {
    PLAIN,
    PACKED,
    UNION
  }

  public boolean isPacked() {
    return kind == Kind.PACKED;
  }

  public boolean isUnion() {
    return kind == Kind.UNION;
  }

  /** The field that an expression means by a name. Reserved bits cannot be named. */
  public Optional<Field> field(String name) {
    return fields.stream().filter(f -> f.isNamed() && f.name().equals(name)).findFirst();
  }

  public Optional<Let> let(String name) {
    return lets.stream().filter(let -> let.name().equals(name)).findFirst();
  }

  public Optional<Parameter> parameter(String name) {
    return parameters.stream().filter(parameter -> parameter.name().equals(name)).findFirst();
  }

  /** The fields of a nested struct, or of a list's elements, that this struct's rules derive. */
  public List<String> derivedIn(String holder) {
    return rules.stream()
        .flatMap(rule -> rule.derivation().stream())
        .filter(derivation -> derivation.holder().equals(holder))
        .map(Rule.Derivation::field)
        .toList();
  }

  /** The fields that make up the value. */
  public List<Field> storedFields() {
    return fields.stream().filter(Field::isStored).toList();
  }

  /**
   * Whether encoding measures a field after all others, so that its formula can use their sizes. An
   * {@code align} after it cannot wait for that.
   */
  public boolean isMeasuredLast(Field field) {
    return field.isSizedByFormula()
        && fields.stream()
            .skip(fields.indexOf(field))
            .noneMatch(later -> later.type() instanceof Type.Align);
  }

  /** The stored flags that a field's conditions ask for, which giving it a value raises. */
  public List<Field> flagsRaisedBy(Field field) {
    return Stream.of(field.condition(), field.meaningfulCondition())
        .flatMap(Optional::stream)
        .flatMap(Expr::conjuncts)
        .flatMap(term -> term.ownField().flatMap(this::field).stream())
        .filter(flag -> flag.isStored() && flag.type() instanceof Type.Bool && !flag.canBeAbsent())
        .distinct()
        .toList();
  }
}
