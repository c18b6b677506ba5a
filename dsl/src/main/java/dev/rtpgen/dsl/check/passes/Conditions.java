package dev.rtpgen.dsl.check.passes;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.ExprText;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Range;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Tells when two conditions plainly cannot both hold. */
final class Conditions {
  /** The values of an expression for which a term holds; a boolean's are 0 and 1. */
  private record Test(Expr subject, List<Range> values) {}

  private Conditions() {}

  /** Whether two fields are never both on the wire. */
  static boolean areAlternatives(Field one, Field other) {
    return one.condition().flatMap(a -> other.condition().map(b -> exclude(a, b))).orElse(false);
  }

  static boolean exclude(Expr a, Expr b) {
    return a.conjuncts().anyMatch(x -> b.conjuncts().anyMatch(y -> termsExclude(x, y)))
        || a.conjuncts().anyMatch(new Expr.Not(b)::equals)
        || b.conjuncts().anyMatch(new Expr.Not(a)::equals);
  }

  private static boolean termsExclude(Expr a, Expr b) {
    if (a instanceof Expr.Binary either && either.operator() == Operator.OR) {
      return (exclude(either.left(), b) && exclude(either.right(), b)) || b.equals(new Expr.Not(a));
    } else if (b instanceof Expr.Binary either && either.operator() == Operator.OR) {
      return termsExclude(either, a);
    }
    Test first = test(a);
    Test second = test(b);
    return first.subject().equals(second.subject())
        && !Models.overlap(first.values(), second.values());
  }

  private static Test test(Expr term) {
    if (term instanceof Expr.Not not) {
      Test inner = test(not.operand());
      return new Test(inner.subject(), complement(inner.values()));
    } else if (term instanceof Expr.InRanges in) {
      return new Test(in.value(), in.ranges());
    } else if (term instanceof Expr.Binary binary
        && binary.right() instanceof Expr.Literal literal) {
      List<Range> equal = List.of(new Range(literal.value(), literal.value()));
      List<Range> upTo = List.of(new Range(Long.MIN_VALUE, literal.value()));
      List<Range> from = List.of(new Range(literal.value(), Long.MAX_VALUE));
      return new Test(
          binary.left(),
          switch (binary.operator()) {
            case EQUAL -> equal;
            case NOT_EQUAL -> complement(equal);
            case LESS_OR_EQUAL -> upTo;
            case GREATER -> complement(upTo);
            case GREATER_OR_EQUAL -> from;
            case LESS -> complement(from);
            default -> throw new IllegalArgumentException("not a condition: " + ExprText.of(term));
          });
    }
    return new Test(term, List.of(new Range(1, 1)));
  }

  private static List<Range> complement(List<Range> ranges) {
    List<Range> gaps = new ArrayList<>();
    long next = Long.MIN_VALUE;
    for (Range range : ranges.stream().sorted(Comparator.comparingLong(Range::low)).toList()) {
      if (range.low() > next) {
        gaps.add(new Range(next, range.low() - 1));
      }
      if (range.high() == Long.MAX_VALUE) {
        return gaps;
      }
      next = Math.max(next, range.high() + 1);
    }
    gaps.add(new Range(next, Long.MAX_VALUE));
    return gaps;
  }
}
