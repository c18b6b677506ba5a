package dev.rtpgen.generator;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.core.spi.Arithmetic;
import dev.rtpgen.core.spi.BitWire;
import dev.rtpgen.core.spi.ExpGolomb;
import dev.rtpgen.core.spi.Wire;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Operations;
import dev.rtpgen.generator.names.JavaTypes;

/** Reads scalars with as few and as wide loads as their place allows. */
final class Loads {
  private final ExpressionCompiler expressions;

  Loads(ExpressionCompiler expressions) {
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
    int bits = JavaTypes.storage(type).orElseThrow().bits();
    return typed(type, unsigned(at, bits, safeBits));
  }

  /** A scalar that starts so many bits into a variable that holds a struct's first bits. */
  Code inHead(Field field, long offset, Code head, int headBits) {
    if (field.type() instanceof Type.Bool && !field.isStored()) {
      // Such a flag is branched on, which takes no shift. Any other is wanted as a value.
      String mask = Long.toHexString(1L << (headBits - 1 - offset));
      return Code.bool(
          CodeBlock.of("($L & 0x$L) != 0", head.text(), mask), Operator.NOT_EQUAL.precedence());
    }
    int bits = JavaTypes.storage(field.type()).orElseThrow().bits();
    return typed(field.type(), extract(head, headBits, offset, bits));
  }

  /** A scalar of one of the view's {@link BufferWords}, at a bit offset from the struct's start. */
  Code inWord(Type type, long offset, BufferWords.Word word) {
    Type.Int storage = JavaTypes.storage(type).orElseThrow();
    Code value =
        extract(
            Code.of(TypeName.LONG, word.name()), Long.SIZE, offset - word.offset(), storage.bits());
    return typed(type, value);
  }

  /** Gives a scalar's bits their byte order, sign and Java type. */
  private Code typed(Type type, Code unsigned) {
    Type.Int storage = JavaTypes.storage(type).orElseThrow();
    int bits = storage.bits();
    Code value = unsigned;
    if (!storage.little().equals(Expr.FALSE)) {
      CodeBlock little = expressions.compile(storage.little()).text();
      value =
          Code.of(
              TypeName.LONG, "$T.ordered($L, $L, $L)", Wire.class, value.text(), bits / 8, little);
    }
    if (storage.signed() && (bits == Byte.SIZE || bits == Short.SIZE)) {
      TypeName narrow = bits == Byte.SIZE ? TypeName.BYTE : TypeName.SHORT;
      CodeBlock cast = CodeBlock.of("($T) $L", narrow, value.operand(Code.UNARY));
      value = new Code(cast, TypeName.INT, Short.MIN_VALUE, Short.MAX_VALUE, Code.UNARY);
    } else if (storage.signed() && bits != Integer.SIZE && bits != Long.SIZE) {
      value = Code.of(TypeName.LONG, "$T.signExtend($L, $L)", Arithmetic.class, value.text(), bits);
    }
    return value.assignedTo(JavaTypes.primitive(type));
  }

  private static Code unsigned(Address at, int bits, long safeBits) {
    long first = at.bits();
    long word = first / 32 * 32;
    boolean whole = at.isByteAligned() && (bits == Byte.SIZE || bits == Integer.SIZE);
    if (!whole && !at.inBits() && first + bits <= word + 32 && word + 32 <= safeBits) {
      // Fields of one 32-bit word make the same load, which on an array the JIT does once.
      return extract(at, bits, word, 32);
    }
    if (at.isByteAligned() && ((bits % 8 == 0 && bits <= Integer.SIZE) || bits == Long.SIZE)) {
      return load(at, bits == Long.SIZE ? "i64" : "u" + bits);
    }
    for (int window = 8; window <= Long.SIZE && !at.inBits(); window *= 2) {
      long start = Math.min(first / 8 * 8, safeBits - window);
      if (start >= 0 && first + bits <= start + window) {
        return extract(at, bits, start, window);
      }
    }
    return Code.of(TypeName.LONG, "$T.get(memory, $L, $L)", BitWire.class, at.bit(), bits);
  }

  private static Code extract(Address at, int bits, long start, int window) {
    return extract(word(at.plusBits(start - at.bits()), window), window, at.bits() - start, bits);
  }

  /** The bits that start so far below the top of a word. */
  private static Code extract(Code word, int wordBits, long offset, int bits) {
    long shift = wordBits - offset - bits;
    Code shifted = shift == 0 ? word : shiftRight(word, shift);
    return offset == 0
        ? shifted
        : Operations.infix(Operator.BIT_AND, shifted, Code.hex((1L << bits) - 1));
  }

  /** 8, 16, 32 or 64 bits, with nothing above them. */
  static Code word(Address at, int bits) {
    return load(at, (bits < Integer.SIZE ? "u" : "i") + bits);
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
