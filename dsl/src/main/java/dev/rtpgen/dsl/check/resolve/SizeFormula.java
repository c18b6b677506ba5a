package dev.rtpgen.dsl.check.resolve;

import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.syntax.Limits;
import java.math.BigInteger;
import java.util.Optional;

/** Solves a formula such as {@code size / 4 - 1} for the struct's size. */
final class SizeFormula {
  private SizeFormula() {}

  /** Empty unless the formula is the size with constants added, subtracted and divided by. */
  static Optional<Role.Size> invert(Expr formula, Span at) {
    // At each step, rest == value * scale + bias.
    Expr rest = formula;
    BigInteger scale = BigInteger.ONE;
    BigInteger bias = BigInteger.ZERO;
    while (rest instanceof Expr.Binary step) {
      boolean mirrored = step.operator() == Operator.ADD && step.left() instanceof Expr.Literal;
      if (!((mirrored ? step.left() : step.right()) instanceof Expr.Literal literal)) {
        return Optional.empty();
      }
      BigInteger constant = BigInteger.valueOf(literal.value());
      switch (step.operator()) {
        case ADD -> bias = bias.subtract(constant);
        case SUBTRACT -> bias = bias.add(constant);
        case DIVIDE -> {
          scale = scale.multiply(constant);
          bias = bias.multiply(constant);
        }
        default -> {
          return Optional.empty();
        }
      }
      rest = mirrored ? step.right() : step.left();
    }
    if (!(rest instanceof Expr.StructSize)) {
      return Optional.empty();
    }
    if (scale.signum() <= 0
        || scale.max(bias.abs()).compareTo(BigInteger.valueOf(Limits.STRUCT_BYTES)) > 0) {
      throw new Refusal(
          Code.BAD_SIZE_FIELD,
          at,
          "a size field counts in units of 1 to "
              + Limits.STRUCT_BYTES
              + " bytes, and is offset by no more than that");
    }
    return Optional.of(new Role.Size(formula, scale.longValueExact(), bias.longValueExact()));
  }
}
