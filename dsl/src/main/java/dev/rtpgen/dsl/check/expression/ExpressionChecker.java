package dev.rtpgen.dsl.check.expression;

import dev.rtpgen.dsl.check.expression.Term.Computed;
import dev.rtpgen.dsl.check.expression.ValueType.Scalar;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.diagnostic.Spelling;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.syntax.ExpressionSyntax;
import dev.rtpgen.dsl.syntax.ExpressionSyntax.RangeSyntax;
import dev.rtpgen.dsl.syntax.Name;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Turns an expression as written into the model's. Each method throws {@link Refusal} at the first
 * fault.
 */
public final class ExpressionChecker {
  /** For where only literals may stand. */
  private static final Scope NO_NAMES =
      new Scope() {
        @Override
        public Optional<Term> find(String name, Span at) {
          throw new Refusal(
              Code.NOT_CONSTANT, at, "a constant is needed here, and " + name + " is not one");
        }

        @Override
        public Collection<String> names() {
          return List.of();
        }
      };

  private final Scope scope;

  public ExpressionChecker(Scope scope) {
    this.scope = scope;
  }

  /** The value of an expression of literals, with booleans as 0 and 1. */
  public static long constant(ExpressionSyntax syntax, ValueType shape) {
    return Folding.valueOf(new ExpressionChecker(NO_NAMES).expect(syntax, shape)).orElseThrow();
  }

  /** Ranges whose ends are constants. */
  public static List<Range> ranges(List<RangeSyntax> ranges, ValueType shape) {
    return ranges.stream()
        .map(r -> RangeTests.range(r, constant(r.low(), shape), constant(r.high(), shape)))
        .toList();
  }

  public Expr integer(ExpressionSyntax syntax) {
    return expect(syntax, Scalar.INT);
  }

  public Expr bool(ExpressionSyntax syntax) {
    return expect(syntax, Scalar.BOOL);
  }

  /** An integer or a boolean. */
  public Expr scalar(ExpressionSyntax syntax) {
    Computed value = value(syntax, Scalar.INT);
    return convert(syntax, value, value.shape() == Scalar.BOOL ? Scalar.BOOL : Scalar.INT);
  }

  /** A value that suits {@code wanted}. If that is an enum, its constants can be named. */
  public Expr expect(ExpressionSyntax syntax, ValueType wanted) {
    return convert(syntax, value(syntax, wanted), wanted);
  }

  /** A list, as {@code count}, {@code for} and the aggregates take it. */
  public FieldPath list(ExpressionSyntax syntax) {
    return new Places(this).list(syntax);
  }

  /** A checker for expressions that can also use {@code variable} as a list position. */
  public ExpressionChecker withVariable(Name variable) {
    if (InnerScope.hasVariable(scope, variable.text())) {
      throw new Refusal(
          Code.DUPLICATE_NAME,
          variable.span(),
          variable + " is already a list position here",
          "choose another name");
    }
    return new ExpressionChecker(scope.with(variable.text(), Term.variable(variable.text())));
  }

  Scope scope() {
    return scope;
  }

  private static Expr convert(ExpressionSyntax syntax, Computed value, ValueType wanted) {
    ValueType found = value.shape();
    boolean twoEnums = found instanceof ValueType.Named && wanted instanceof ValueType.Named;
    boolean takesInteger = wanted.isInteger() || wanted == Scalar.U64;
    if (found.equals(wanted) || (found.isInteger() && takesInteger && !twoEnums)) {
      return value.expr();
    }
    String fix = null;
    if (found == Scalar.U64) {
      fix = "a u64 can only be compared with == and !=";
    } else if (wanted == Scalar.BOOL) {
      fix = "compare it, as in x != 0";
    } else if (found == Scalar.BOOL) {
      fix = "make it a number, as in x ? 1 : 0";
    }
    throw mismatch(syntax, found, wanted.description(), fix);
  }

  static Refusal mismatch(
      ExpressionSyntax syntax, ValueType found, String wanted, @Nullable String fix) {
    return new Refusal(
        Code.TYPE_MISMATCH,
        syntax.span(),
        syntax.span().text() + " is " + found.description() + ", but " + wanted + " is needed",
        fix);
  }

  /** Any value without parts; {@code hint} only supplies the names of constants. */
  Computed value(ExpressionSyntax syntax, ValueType hint) {
    if (syntax instanceof ExpressionSyntax.Numeral numeral) {
      return new Computed(new Expr.Literal(numeral.value()), Scalar.INT);
    } else if (syntax instanceof ExpressionSyntax.Truth truth) {
      return new Computed(Folding.truth(truth.value()), Scalar.BOOL);
    } else if (syntax instanceof ExpressionSyntax.Parenthesized group) {
      return value(group.inner(), hint);
    } else if (syntax instanceof ExpressionSyntax.Prefix prefix) {
      return prefix.operator().equals("!")
          ? new Computed(Folding.not(bool(prefix.operand())), Scalar.BOOL)
          : operation(Operator.SUBTRACT, new Expr.Literal(0), integer(prefix.operand()));
    } else if (syntax instanceof ExpressionSyntax.Infix infix) {
      return infix(infix);
    } else if (syntax instanceof ExpressionSyntax.Ternary ternary) {
      return choice(ternary, hint);
    } else if (syntax instanceof ExpressionSyntax.RangeTest test) {
      return new Computed(new RangeTests(this).check(test), Scalar.BOOL);
    } else if (syntax instanceof ExpressionSyntax.Call call) {
      return computed(new Functions(this).call(call));
    } else if (syntax instanceof ExpressionSyntax.Quantified quantified) {
      return computed(new Functions(this).aggregate(quantified));
    }
    return hint instanceof ValueType.Named named
        ? constantOrRead(syntax, named)
        : new Places(this).read(syntax);
  }

  private Computed constantOrRead(ExpressionSyntax syntax, ValueType.Named named) {
    String word = word(syntax);
    Long value = word == null ? null : named.constants().get(word);
    if (value != null) {
      return new Computed(new Expr.Literal(value, word), named);
    }
    if (word != null
        && (syntax instanceof ExpressionSyntax.Quoted || !scope.names().contains(word))) {
      throw new Refusal(
          Code.UNKNOWN_NAME,
          syntax.span(),
          named.name() + " has no constant " + word,
          Spelling.suggest(word, named.constants().keySet()));
    }
    return new Places(this).read(syntax);
  }

  private static @Nullable String word(ExpressionSyntax syntax) {
    if (syntax instanceof ExpressionSyntax.Quoted quoted) {
      return quoted.value();
    }
    return syntax instanceof ExpressionSyntax.Reference reference ? reference.name() : null;
  }

  private Computed infix(ExpressionSyntax.Infix infix) {
    Operator operator =
        Arrays.stream(Operator.values())
            .filter(o -> o.symbol().equals(infix.operator()))
            .findFirst()
            .orElseThrow();
    if (operator == Operator.AND || operator == Operator.OR) {
      return operation(operator, bool(infix.left()), bool(infix.right()));
    }
    if (!operator.givesBool()) {
      return operation(operator, integer(infix.left()), integer(infix.right()));
    }
    // In `data == mode`, it is the right side that says what the bare name on the left means.
    String word = word(infix.left());
    boolean swapped =
        word != null && !scope.names().contains(word) && namesSomething(infix.right());
    ExpressionSyntax firstSyntax = swapped ? infix.right() : infix.left();
    ExpressionSyntax secondSyntax = swapped ? infix.left() : infix.right();
    Computed first = value(firstSyntax, Scalar.INT);
    Computed second = value(secondSyntax, first.shape());
    boolean equality = operator == Operator.EQUAL || operator == Operator.NOT_EQUAL;
    ValueType common = first.shape();
    if (!equality && !common.isInteger()) {
      common = Scalar.INT;
    } else if (equality && common.isInteger() && second.shape() == Scalar.U64) {
      common = Scalar.U64;
    }
    Expr a = convert(firstSyntax, first, common);
    Expr b = convert(secondSyntax, second, common);
    return swapped ? operation(operator, b, a) : operation(operator, a, b);
  }

  private boolean namesSomething(ExpressionSyntax syntax) {
    return !(syntax instanceof ExpressionSyntax.Reference reference)
        || scope.names().contains(reference.name());
  }

  private Computed choice(ExpressionSyntax.Ternary ternary, ValueType hint) {
    Expr condition = bool(ternary.condition());
    Computed then = value(ternary.then(), hint);
    ValueType shape = then.shape() == Scalar.U64 ? Scalar.INT : then.shape();
    Expr first = convert(ternary.then(), then, shape);
    Computed otherwise =
        value(ternary.otherwise(), shape instanceof ValueType.Named ? shape : hint);
    return new Computed(
        Folding.choice(condition, first, convert(ternary.otherwise(), otherwise, shape)), shape);
  }

  private static Computed operation(Operator operator, Expr left, Expr right) {
    return computed(Folding.binary(operator, left, right));
  }

  private static Computed computed(Expr expr) {
    return new Computed(expr, expr.isBool() ? Scalar.BOOL : Scalar.INT);
  }
}
