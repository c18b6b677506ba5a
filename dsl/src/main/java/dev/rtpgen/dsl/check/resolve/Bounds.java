package dev.rtpgen.dsl.check.resolve;

import dev.rtpgen.dsl.check.expression.ExpressionChecker;
import dev.rtpgen.dsl.check.expression.ValueType;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.syntax.ExpressionSyntax;
import dev.rtpgen.dsl.syntax.ExpressionSyntax.RangeSyntax;
import dev.rtpgen.dsl.syntax.Limits;
import java.util.List;

/** Which numbers a scalar type can hold. */
final class Bounds {
  private Bounds() {}

  /** For a u64, whose values are their 64 bits, this is every {@code long}. */
  static Range of(Type type) {
    if (type instanceof Type.Enumerated enumerated) {
      return of(enumerated.storage());
    } else if (type instanceof Type.Int integer) {
      return of(integer.bits(), integer.signed() || integer.isU64());
    } else if (type instanceof Type.DynamicInt integer) {
      return of(Long.SIZE - 1, integer.signed());
    } else if (type instanceof Type.VarInt varInt) {
      return of(varInt.code().valueBits(), varInt.code().isSigned());
    }
    return new Range(0, 1);
  }

  private static Range of(int bits, boolean signed) {
    long high = signed ? (1L << (bits - 1)) - 1 : (1L << bits) - 1;
    return new Range(signed ? -high - 1 : 0, high);
  }

  static long requireFit(long value, Type type, Span at) {
    Range range = of(type);
    if (value < range.low() || value > range.high()) {
      throw new Refusal(Code.OUT_OF_RANGE, at, value + " does not fit: the type holds " + range);
    }
    return value;
  }

  /** Constant ranges that lie within the type. */
  static List<Range> ranges(List<RangeSyntax> written, Type type, ValueType shape) {
    List<Range> ranges = ExpressionChecker.ranges(written, shape);
    for (int i = 0; i < ranges.size(); i++) {
      requireFit(ranges.get(i).low(), type, written.get(i).low().span());
      requireFit(ranges.get(i).high(), type, written.get(i).high().span());
    }
    return ranges;
  }

  /** A number of bits, bytes or elements, which if it is a literal must be a possible one. */
  static Expr amount(ExpressionSyntax syntax, ExpressionChecker checker) {
    Expr amount = checker.integer(syntax);
    if (amount instanceof Expr.Literal literal
        && (literal.value() < 0 || literal.value() > Limits.STRUCT_BYTES)) {
      throw new Refusal(
          Code.OUT_OF_RANGE,
          syntax.span(),
          "a size or count is from 0 to " + Limits.STRUCT_BYTES + ", not " + literal.value());
    }
    return amount;
  }
}
