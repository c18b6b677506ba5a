package dev.rtpgen.generator.view;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.core.spi.Arithmetic;
import dev.rtpgen.core.spi.BitWire;
import dev.rtpgen.core.spi.Wire;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.Term.Fact;
import dev.rtpgen.dsl.plan.Term.Word;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Operations;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.steps.Address;
import dev.rtpgen.generator.steps.TermPrinter;

/** Reads scalars with as few and as wide loads as their place allows. */
final class Loads {
  private final TermPrinter terms;

  Loads(TermPrinter terms) {
    this.terms = terms;
  }

  /**
   * A scalar field or element, as its primitive.
   *
   * @param safeBits how many bits from the address's base are known to be in bounds
   */
  Code scalar(Field field, Address at, long safeBits) {
    Type type = field.type().leaf();
    return switch (type.kind()) {
      case INT, BOOL, ENUM ->
          typed(type, unsigned(at, type.asInt().orElseThrow().bits(), safeBits));
      case VAR_INT ->
          Code.scalar(type, "$L.get(memory, $L)", terms.print(field, Fact.CODE).text(), at.bit());
      case DYNAMIC_INT ->
          dynamic((Type.DynamicInt) type, at, terms.print(field, Fact.WIDTH).text());
      case BITS, BYTES, TRAILER, ALIGN, NESTED, LIST ->
          throw new IllegalArgumentException(field.name() + " is no scalar");
    };
  }

  private static Code dynamic(Type.DynamicInt type, Address at, CodeBlock width) {
    Code raw =
        at.isByteAligned()
            ? Code.scalar(
                type, "$T.unsigned(memory, $L, $L / 8)", Wire.class, at.byteIndex(), width)
            : Code.scalar(type, "$T.get(memory, $L, $L)", BitWire.class, at.bit(), width);
    return type.signed()
        ? Code.scalar(type, "$T.signExtend($L, $L)", Arithmetic.class, raw.text(), width)
        : raw;
  }

  /** A scalar that starts so many bits into a word that the view keeps. */
  Code inWord(Field field, long offset, Word word) {
    Code held = terms.print(word);
    if (field.type() instanceof Type.Bool && !field.isStored()) {
      // Such a flag is branched on, which takes no shift. Any other is wanted as a value.
      Code mask = Code.of(TypeName.INT, "0x$L", Long.toHexString(1L << (word.bits() - 1 - offset)));
      return Operations.infix(Operator.BIT_AND, held, mask).as(TypeName.BOOLEAN);
    }
    return typed(
        field.type(),
        extract(held, word.bits(), offset, field.type().asInt().orElseThrow().bits()));
  }

  /** Gives a scalar's bits their byte order, sign and Java type. */
  private Code typed(Type type, Code unsigned) {
    Type.Int storage = type.asInt().orElseThrow();
    int bits = storage.bits();
    Code value = unsigned;
    if (!storage.little().equals(Expr.FALSE)) {
      CodeBlock little = terms.expression(storage.little()).text();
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
    Code shifted = shift == 0 ? word : word.shiftRight(shift);
    return offset == 0
        ? shifted
        : Operations.infix(Operator.BIT_AND, shifted, Code.hex((1L << bits) - 1));
  }

  /** 8, 16, 32 or 64 bits, with nothing above them. */
  static Code word(Address at, int bits) {
    return load(at, (bits < Integer.SIZE ? "u" : "i") + bits);
  }

  private static Code load(Address at, String method) {
    TypeName type = method.equals("u32") || method.equals("i64") ? TypeName.LONG : TypeName.INT;
    return Code.of(type, "$T.$L(memory, $L)", Wire.class, method, at.byteIndex());
  }
}
