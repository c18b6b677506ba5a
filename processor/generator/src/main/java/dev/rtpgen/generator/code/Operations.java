package dev.rtpgen.generator.code;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.core.spi.Arithmetic;
import dev.rtpgen.dsl.model.Operator;
import java.util.function.LongBinaryOperator;

/** Java for a schema's operators, which work on 64 bits and round down. */
public final class Operations {
  private Operations() {}

  public static Code apply(Operator operator, Code left, Code right) {
    return switch (operator) {
      case ADD -> exact(operator, left, right, Math::addExact);
      case SUBTRACT -> exact(operator, left, right, Math::subtractExact);
      case MULTIPLY -> exact(operator, left, right, Math::multiplyExact);
      case DIVIDE, MODULO -> division(operator, left, right);
      case SHIFT_LEFT, SHIFT_RIGHT -> infix(operator, left.as(TypeName.LONG), right);
      case MIN, MAX -> extreme(operator, left, right);
      case BIT_AND ->
          right.min() >= 0
              ? infix(operator, left, right).between(0, right.max())
              : infix(operator, left, right);
      default -> infix(operator, left, right);
    };
  }

  /** The operator as Java has it, for operands that are known not to overflow. */
  public static Code infix(Operator operator, Code left, Code right) {
    CodeBlock text =
        CodeBlock.of(
            "$L $L $L", operand(operator, left, 0), operator.symbol(), operand(operator, right, 1));
    if (operator.givesBool()) {
      return Code.bool(text, operator.precedence());
    }
    Code any = Code.of(left.isLong() || right.isLong() ? TypeName.LONG : TypeName.INT, "");
    return new Code(text, any.type(), any.min(), any.max(), operator.precedence());
  }

  /**
   * Like {@link #infix}, but leaves out what the operands' bounds decide. A quotient is taken not
   * to be negative.
   */
  public static Code simplified(Operator operator, Code left, Code right) {
    return switch (operator) {
      case AND -> left.isFalse() || right.isFalse() ? Code.FALSE : left.and(right);
      case OR ->
          left.isTrue() || right.isFalse()
              ? left
              : right.isTrue() || left.isFalse() ? right : infix(operator, left, right);
      case EQUAL, NOT_EQUAL ->
          left.max() < right.min() || left.min() > right.max()
              ? (operator == Operator.EQUAL ? Code.FALSE : Code.TRUE)
              : infix(operator, left, right);
      case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL -> {
        long one = operator.apply(left.min(), right.max());
        yield one == operator.apply(left.max(), right.min())
            ? Code.literal(one).as(TypeName.BOOLEAN)
            : infix(operator, left, right);
      }
      case MULTIPLY -> right.isLiteral(1) ? left : infix(operator, left, right);
      case DIVIDE ->
          right.isLiteral(1) ? left : infix(operator, left, right).between(0, left.max());
      case MODULO -> right.isLiteral(1) ? Code.literal(0) : infix(operator, left, right);
      case MIN, MAX, BIT_AND -> apply(operator, left, right);
      case ADD, SUBTRACT, BIT_OR, BIT_XOR, SHIFT_LEFT, SHIFT_RIGHT -> infix(operator, left, right);
    };
  }

  /** Adds the parentheses that Java needs, and those that a reader does. */
  private static CodeBlock operand(Operator operator, Code operand, int rightSide) {
    boolean mixed = operand.precedence() != operator.precedence();
    return switch (operator) {
      case OR -> operand.operand(mixed ? Operator.EQUAL.precedence() : 0);
      case BIT_OR, BIT_XOR, BIT_AND -> operand.operand(mixed ? Code.UNARY : 0);
      case SHIFT_LEFT, SHIFT_RIGHT -> operand.operand(Code.UNARY);
      case EQUAL, NOT_EQUAL -> operand.operand(Operator.ADD.precedence());
      default -> operand.operand(operator.precedence() + rightSide);
    };
  }

  private static Code exact(Operator operator, Code left, Code right, LongBinaryOperator exact) {
    long low = Long.MAX_VALUE;
    long high = Long.MIN_VALUE;
    try {
      for (long one : new long[] {left.min(), left.max()}) {
        for (long other : new long[] {right.min(), right.max()}) {
          low = Math.min(low, exact.applyAsLong(one, other));
          high = Math.max(high, exact.applyAsLong(one, other));
        }
      }
    } catch (ArithmeticException wraps) {
      low = Long.MIN_VALUE;
      high = Long.MAX_VALUE;
    }
    if (left.isLong() || right.isLong() || (low == (int) low && high == (int) high)) {
      return infix(operator, left, right).between(low, high);
    }
    return right.isLiteral(right.min())
        ? infix(operator, left, right.as(TypeName.LONG)).between(low, high)
        : infix(operator, left.as(TypeName.LONG), right).between(low, high);
  }

  private static Code division(Operator operator, Code left, Code right) {
    boolean modulo = operator == Operator.MODULO;
    if (left.min() >= 0 && right.min() > 0) {
      long high = modulo ? Math.min(left.max(), right.max() - 1) : left.max() / right.min();
      return infix(operator, left, right).between(0, high);
    }
    String method = modulo ? "modulo" : "divide";
    Code call =
        Code.of(
            TypeName.LONG, "$T.$L($L, $L)", Arithmetic.class, method, left.text(), right.text());
    return modulo && right.min() > 0 ? call.between(0, right.max() - 1) : call;
  }

  private static Code extreme(Operator operator, Code left, Code right) {
    TypeName type = left.isLong() ? left.type() : right.type();
    return Code.of(type, "$T.$L($L, $L)", Math.class, operator.symbol(), left.text(), right.text())
        .between(operator.apply(left.min(), right.min()), operator.apply(left.max(), right.max()));
  }

  /** A product of sizes: negative if either is, and never wrapped. */
  public static Code product(Code count, Code size) {
    if (size.isLiteral(1)) {
      return count;
    }
    Code plain = apply(Operator.MULTIPLY, count, size);
    return count.min() >= 0 && size.min() >= 0 && plain.min() >= 0
        ? plain
        : Code.of(TypeName.LONG, "$T.product($L, $L)", Arithmetic.class, count.text(), size.text());
  }
}
