package dev.rtpgen.dsl.plan;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.Term.Builtin;
import dev.rtpgen.dsl.plan.Term.Fact;
import dev.rtpgen.dsl.plan.Term.Slot;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Builds terms. */
public final class Terms {
  public static final Term TRUE = term(Expr.TRUE);
  public static final Term FALSE = term(Expr.FALSE);

  /** The position in the list that a {@link Step.Repeat} walks. */
  public static final Term INDEX = term(new Expr.Variable("index"));

  private static final Map<Operator, Operator> OPPOSITES =
      Map.of(
          Operator.EQUAL, Operator.NOT_EQUAL,
          Operator.NOT_EQUAL, Operator.EQUAL,
          Operator.LESS, Operator.GREATER_OR_EQUAL,
          Operator.GREATER_OR_EQUAL, Operator.LESS,
          Operator.GREATER, Operator.LESS_OR_EQUAL,
          Operator.LESS_OR_EQUAL, Operator.GREATER);

  private Terms() {}

  public static Term term(Expr expr) {
    return new Term.Of(expr);
  }

  /** A condition that may be missing, and then holds. */
  public static Term term(Optional<Expr> condition) {
    return term(condition.orElse(Expr.TRUE));
  }

  public static Term number(long value) {
    return term(new Expr.Literal(value));
  }

  public static Term text(String text) {
    return new Term.Text(text);
  }

  /** A scalar field, as an expression reads it. */
  public static Expr read(Field field) {
    return new Expr.Read(FieldPath.of(field.name()), field.type() instanceof Type.Bool);
  }

  public static Slot slot(Field field, Fact fact) {
    return new Slot(field, fact);
  }

  public static Term apply(Builtin function, Term... arguments) {
    return new Term.Apply(function, List.of(arguments));
  }

  public static Term choose(Term condition, Term then, Term otherwise) {
    return condition.equals(TRUE) ? then : apply(Builtin.CHOOSE, condition, then, otherwise);
  }

  public static Term binary(Operator operator, Term left, Term right) {
    if (operator.givesBool()
        && left instanceof Term.Of one
        && one.expr() instanceof Expr.Literal a
        && right instanceof Term.Of other
        && other.expr() instanceof Expr.Literal b) {
      return operator.apply(a.value(), b.value()) == 0 ? FALSE : TRUE;
    }
    return new Term.Binary(operator, left, right);
  }

  public static Term plus(Term left, Term right) {
    return right.equals(number(0)) ? left : binary(Operator.ADD, left, right);
  }

  public static Term minus(Term left, Term right) {
    return right.equals(number(0)) ? left : binary(Operator.SUBTRACT, left, right);
  }

  public static Term equal(Term left, Term right) {
    return binary(Operator.EQUAL, left, right);
  }

  public static Term differs(Term left, Term right) {
    return binary(Operator.NOT_EQUAL, left, right);
  }

  public static Term less(Term left, Term right) {
    return binary(Operator.LESS, left, right);
  }

  public static Term greater(Term left, Term right) {
    return binary(Operator.GREATER, left, right);
  }

  public static Term and(Term left, Term right) {
    return left.equals(TRUE)
        ? right
        : right.equals(TRUE) || left.equals(FALSE) ? left : binary(Operator.AND, left, right);
  }

  public static Term or(Term left, Term right) {
    return left.equals(FALSE)
        ? right
        : right.equals(FALSE) ? left : binary(Operator.OR, left, right);
  }

  /** Whether a value lies in one of the ranges, or there are none. */
  public static Term in(Term value, List<Range> ranges) {
    return ranges.stream().map(range -> in(value, range)).reduce(Terms::or).orElse(TRUE);
  }

  private static Term in(Term value, Range range) {
    return range.low() == range.high()
        ? equal(value, number(range.low()))
        : and(not(less(value, number(range.low()))), not(greater(value, number(range.high()))));
  }

  /** A condition's negation, as a person would write it. */
  public static Term not(Term condition) {
    if (condition instanceof Term.Of of) {
      return term(opposite(of.expr()));
    } else if (condition instanceof Term.Binary test) {
      Operator opposite = OPPOSITES.get(test.operator());
      return opposite != null
          ? binary(opposite, test.left(), test.right())
          : binary(
              test.operator() == Operator.OR ? Operator.AND : Operator.OR,
              not(test.left()),
              not(test.right()));
    }
    return condition instanceof Term.Apply apply && apply.function() == Builtin.NOT
        ? apply.arguments().get(0)
        : apply(Builtin.NOT, condition);
  }

  private static Expr opposite(Expr condition) {
    if (condition instanceof Expr.Truth truth) {
      return truth.value() ? Expr.FALSE : Expr.TRUE;
    } else if (condition instanceof Expr.Not not) {
      return not.operand();
    } else if (condition instanceof Expr.Binary test && test.operator() == Operator.OR) {
      return new Expr.Binary(Operator.AND, opposite(test.left()), opposite(test.right()));
    } else if (condition instanceof Expr.Binary test && OPPOSITES.containsKey(test.operator())) {
      return new Expr.Binary(
          Objects.requireNonNull(OPPOSITES.get(test.operator())), test.left(), test.right());
    }
    return new Expr.Not(condition);
  }
}
