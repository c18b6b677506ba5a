package dev.rtpgen.generator;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.core.spi.Arithmetic;
import dev.rtpgen.core.spi.BitWire;
import dev.rtpgen.core.spi.ExpGolomb;
import dev.rtpgen.core.spi.Wire;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Type;

/** Reads scalars with as few and as wide loads as their place allows. */
final class Loads {
  private final Expressions expressions;

  Loads(Expressions expressions) {
    this.expressions = expressions;
  }

  /**
   * A scalar, as its primitive.
   *
   * @param safeBits how many bits from the address's base are known to be in bounds
   * @param width the variable that holds a computed width
   */
  Code scalar(Type type, Address at, long safeBits, String width) {
    if (type instanceof Type.ExpGolomb golomb) {
      return Code.scalar(
          type, "$T.get(memory, $L, $L)", ExpGolomb.class, at.bit(), golomb.signed());
    } else if (type instanceof Type.DynamicInt dynamic) {
      Code raw =
          at.isByteAligned()
              ? Code.scalar(
                  type, "$T.unsigned(memory, $L, $N / 8)", Wire.class, at.byteIndex(), width)
              : Code.scalar(type, "$T.get(memory, $L, $N)", BitWire.class, at.bit(), width);
      return dynamic.signed()
          ? Code.scalar(type, "$T.signExtend($L, $N)", Arithmetic.class, raw.text(), width)
          : raw;
    }
    if (type instanceof Type.Bool && !at.inBits() && at.bits() / 32 * 32 + 32 <= safeBits) {
      return flag(at);
    }
    Type.Int storage = JavaTypes.storage(type).orElseThrow();
    int bits = storage.bits();
    Code value = unsigned(at, bits, safeBits);
    if (!storage.little().equals(Expr.FALSE)) {
      CodeBlock little = expressions.compile(storage.little()).text();
      value =
          Code.of(
              TypeName.LONG, "$T.ordered($L, $L, $L)", Wire.class, value.text(), bits / 8, little);
    }
    if (storage.signed() && bits != Integer.SIZE && bits != Long.SIZE) {
      value = Code.of(TypeName.LONG, "$T.signExtend($L, $L)", Arithmetic.class, value.text(), bits);
    }
    return value.assignedTo(JavaTypes.primitive(type));
  }

  /** One bit of a 32-bit word, which a mask tests without a shift. */
  private static Code flag(Address at) {
    long bit = at.bits() % 32;
    CodeBlock word = load(at.plusBits(-bit), "i32").text();
    String mask = Long.toHexString(1L << (31 - bit));
    return Code.bool(CodeBlock.of("($L & 0x$L) != 0", word, mask), Operator.NOT_EQUAL.precedence());
  }

  private static Code unsigned(Address at, int bits, long safeBits) {
    if (at.isByteAligned() && ((bits % 8 == 0 && bits <= Integer.SIZE) || bits == Long.SIZE)) {
      return load(at, bits == Long.SIZE ? "i64" : "u" + bits);
    }
    if (!at.inBits()) {
      long first = at.bits();
      // Fields of one 32-bit word make the same load, which the JIT then does once.
      long word = first / 32 * 32;
      if (first + bits <= word + 32 && word + 32 <= safeBits) {
        return extract(at, bits, word, 32);
      }
      for (int window = 8; window <= Long.SIZE; window *= 2) {
        long start = Math.min(first / 8 * 8, safeBits - window);
        if (start >= 0 && first + bits <= start + window) {
          return extract(at, bits, start, window);
        }
      }
    }
    return Code.of(TypeName.LONG, "$T.get(memory, $L, $L)", BitWire.class, at.bit(), bits);
  }

  private static Code extract(Address at, int bits, long start, int window) {
    Code word = load(at.plusBits(start - at.bits()), (window < Integer.SIZE ? "u" : "i") + window);
    long shift = start + window - at.bits() - bits;
    Code shifted = shift == 0 ? word : shiftRight(word, shift);
    return start == at.bits()
        ? shifted
        : Operations.infix(Operator.BIT_AND, shifted, Code.hex((1L << bits) - 1));
  }

  static Code shiftRight(Code value, long shift) {
    CodeBlock text = CodeBlock.of("$L >>> $L", value.operand(Code.UNARY), shift);
    Code any = Code.of(value.type(), "");
    return new Code(text, value.type(), any.min(), any.max(), Operator.SHIFT_RIGHT.precedence());
  }

  private static Code load(Address at, String method) {
    TypeName type = method.equals("u32") || method.equals("i64") ? TypeName.LONG : TypeName.INT;
    return Code.of(type, "$T.$L(memory, $L)", Wire.class, method, at.byteIndex());
  }
}
