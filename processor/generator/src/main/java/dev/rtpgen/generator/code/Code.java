package dev.rtpgen.generator.code;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Type;
import java.util.List;

/**
 * A Java expression, with what is known of its value. The bounds let arithmetic stay in {@code int}
 * and drop checks that cannot fail.
 *
 * @param precedence as in {@link Operator}; 0 for a conditional, {@link #ATOM} if it needs no
 *     parentheses anywhere
 */
public record Code(CodeBlock text, TypeName type, long min, long max, int precedence) {
  public static final int UNARY = 11;
  public static final int ATOM = 12;
  public static final Code TRUE = bool(CodeBlock.of("true"), ATOM).between(1, 1);
  public static final Code FALSE = bool(CodeBlock.of("false"), ATOM).between(0, 0);

  public static Code bool(CodeBlock text, int precedence) {
    return new Code(text, TypeName.BOOLEAN, 0, 1, precedence);
  }

  public static Code literal(long value) {
    boolean small = value == (int) value;
    CodeBlock text = CodeBlock.of("$L", value + (small ? "" : "L"));
    return new Code(
        text, small ? TypeName.INT : TypeName.LONG, value, value, value < 0 ? UNARY : ATOM);
  }

  /** A mask, or other bits. */
  public static Code hex(long value) {
    Code plain = literal(value);
    if (value >= 0 && value < 10) {
      return plain;
    }
    boolean small = value > 0 && !plain.isLong();
    CodeBlock text = CodeBlock.of("0x$L", Long.toHexString(value) + (small ? "" : "L"));
    return new Code(text, small ? TypeName.INT : TypeName.LONG, value, value, ATOM);
  }

  /** A name or a call that can have any value of its type. */
  public static Code of(TypeName type, String format, Object... arguments) {
    CodeBlock text = CodeBlock.of(format, arguments);
    if (type.equals(TypeName.BOOLEAN)) {
      return bool(text, ATOM);
    }
    return type.equals(TypeName.INT)
        ? new Code(text, type, Integer.MIN_VALUE, Integer.MAX_VALUE, ATOM)
        : new Code(text, type, Long.MIN_VALUE, Long.MAX_VALUE, ATOM);
  }

  /** A name or a call that gives a count, a size or a position in a list. */
  public static Code count(String format, Object... arguments) {
    return of(TypeName.INT, format, arguments).between(0, Integer.MAX_VALUE);
  }

  /** A name or a call that gives a scalar's primitive. */
  public static Code scalar(Type type, String format, Object... arguments) {
    Type.Int storage = type.asInt().orElse(null);
    if (storage == null || type instanceof Type.Bool) {
      return of(storage == null ? TypeName.LONG : TypeName.BOOLEAN, format, arguments);
    }
    boolean small = storage.bits() <= (storage.signed() ? 32 : 31);
    return of(small ? TypeName.INT : TypeName.LONG, format, arguments).holding(storage);
  }

  private Code holding(Type.Int storage) {
    int magnitude = storage.signed() ? storage.bits() - 1 : storage.bits();
    return storage.bits() == Long.SIZE
        ? this
        : between(storage.signed() ? -(1L << magnitude) : 0, (1L << magnitude) - 1);
  }

  public Code between(long low, long high) {
    return new Code(text, type, low, high, precedence);
  }

  public boolean isBool() {
    return type.equals(TypeName.BOOLEAN);
  }

  public Code notNegative() {
    return between(0, max);
  }

  public boolean isTrue() {
    return isBool() && min == 1;
  }

  public boolean isFalse() {
    return isBool() && max == 0;
  }

  public boolean isLong() {
    return type.equals(TypeName.LONG);
  }

  public boolean isLiteral(long value) {
    return min == value && max == value && text.toString().equals(Long.toString(value));
  }

  /** The bits shifted down, with zeros above them. */
  public Code shiftRight(long shift) {
    Code any = of(type, "");
    return new Code(
        CodeBlock.of("$L >>> $L", operand(UNARY), shift),
        type,
        any.min,
        any.max,
        Operator.SHIFT_RIGHT.precedence());
  }

  /** The text as an operand of something that binds this tightly. */
  public CodeBlock operand(int context) {
    return precedence < context ? CodeBlock.of("($L)", text) : text;
  }

  /** The same value as another primitive; booleans are 1 and 0. */
  public Code as(TypeName target) {
    if (target.equals(type)) {
      return this;
    } else if (isBool()) {
      return choose(literal(1).as(target), literal(0).as(target));
    } else if (target.equals(TypeName.BOOLEAN)) {
      return min == max
          ? (min == 0 ? FALSE : TRUE)
          : Operations.apply(Operator.NOT_EQUAL, this, literal(0));
    } else if (target.equals(TypeName.LONG) && isLiteral(min)) {
      return new Code(CodeBlock.of("$LL", text), target, min, max, precedence);
    }
    return new Code(CodeBlock.of("($T) $L", target, operand(UNARY)), target, min, max, UNARY);
  }

  /** Like {@link #as}, but leaves a widening to Java. */
  public Code assignedTo(TypeName target) {
    return target.equals(TypeName.LONG) && !isBool() ? this : as(target);
  }

  public Code not() {
    return bool(CodeBlock.of("!$L", operand(ATOM)), UNARY);
  }

  public Code and(Code other) {
    if (isTrue() || other.isTrue()) {
      return isTrue() ? other : this;
    }
    return Operations.apply(Operator.AND, this, other);
  }

  public Code choose(Code then, Code otherwise) {
    return new Code(
        CodeBlock.of("$L ? $L : $L", operand(1), then.operand(1), otherwise.text),
        otherwise.isLong() ? otherwise.type : then.type,
        Math.min(then.min, otherwise.min),
        Math.max(then.max, otherwise.max),
        0);
  }

  public Code plus(long constant) {
    return constant == 0 ? this : Operations.infix(Operator.ADD, this, literal(constant));
  }

  /** Whether this lies in one of the ranges. */
  public Code in(List<Range> ranges) {
    return ranges.stream()
        .map(this::in)
        .reduce((one, other) -> Operations.apply(Operator.OR, one, other))
        .orElse(TRUE);
  }

  private Code in(Range range) {
    if (range.low() == range.high()) {
      return Operations.apply(Operator.EQUAL, this, literal(range.low()));
    }
    Code above = Operations.apply(Operator.GREATER_OR_EQUAL, this, literal(range.low()));
    Code below = Operations.apply(Operator.LESS_OR_EQUAL, this, literal(range.high()));
    return (min >= range.low() ? TRUE : above).and(max <= range.high() ? TRUE : below);
  }
}
