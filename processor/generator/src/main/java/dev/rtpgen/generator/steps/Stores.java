package dev.rtpgen.generator.steps;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.core.spi.BitWire;
import dev.rtpgen.core.spi.Wire;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.Step;
import dev.rtpgen.dsl.plan.Step.Store;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.code.Operations;
import java.util.ArrayList;
import java.util.List;

/** Writes scalars, joining neighbours into as few and as wide stores as possible. */
public final class Stores {
  /** A value with no bits set above its width, and where it goes. */
  public record Bits(long offset, int bits, Code value) {
    long end() {
      return offset + bits;
    }
  }

  private Stores() {}

  /** The pieces of a store of integers, as unsigned numbers in wire order. */
  public static List<Bits> numbers(TermPrinter terms, Store store) {
    return store.pieces().stream().map(piece -> number(terms, piece)).toList();
  }

  private static Bits number(TermPrinter terms, Step.Piece piece) {
    Type.Int storage = piece.type().asInt().orElseThrow();
    int bits = storage.bits();
    Code value = terms.print(piece.value());
    Code number = value.isBool() ? value.as(TypeName.INT) : value;
    if (!storage.little().equals(Expr.FALSE)) {
      CodeBlock little = terms.expression(storage.little()).text();
      number =
          Code.of(
              TypeName.LONG, "$T.ordered($L, $L, $L)", Wire.class, number.text(), bits / 8, little);
    } else if (storage.signed() && bits < Long.SIZE) {
      number = Operations.infix(Operator.BIT_AND, number, Code.hex((1L << bits) - 1));
    }
    return new Bits(piece.bit(), bits, number);
  }

  /** Pieces that follow each other without gaps. */
  public static CodeBlock words(Address base, List<Bits> pieces) {

    CodeBlock.Builder code = CodeBlock.builder();
    long end = pieces.get(pieces.size() - 1).end();
    for (long start = pieces.get(0).offset(); start < end; ) {
      Address at = base.plusBits(start);
      boolean whole = at.isByteAligned() && end - start >= 8;
      long room = base.inBits() ? Long.SIZE : 8 - at.bits() % 8;
      int bits =
          (int)
              (whole
                  ? Math.min(Long.SIZE, Long.highestOneBit(end - start))
                  : Math.min(room, end - start));
      CodeBlock word =
          whole && bits == Long.SIZE && suitsHalves(pieces, start)
              ? CodeBlock.of("$L, $L", word(pieces, start, 32), word(pieces, start + 32, 32))
              : word(pieces, start, bits);
      code.add(
          whole
              ? Flow.statement("$T.put$L(memory, $L, $L)", Wire.class, bits, at.byteIndex(), word)
              : base.inBits()
                  ? Flow.statement(
                      "$T.put(memory, $L, $L, $L)", BitWire.class, at.bit(), bits, word)
                  : Flow.statement(
                      "$T.putBits(memory, $L, $L, $L, $L)",
                      Wire.class,
                      at.byteIndex(),
                      at.bits() % 8,
                      bits,
                      word));
      start += bits;
    }
    return code.build();
  }

  /** Whether a 64-bit word is better built as two ints, which saves widening each small piece. */
  private static boolean suitsHalves(List<Bits> pieces, long start) {
    return pieces.stream()
            .filter(piece -> piece.offset() >= start && piece.end() <= start + Long.SIZE)
            .filter(piece -> !piece.value().isLong() && piece.value().min() != piece.value().max())
            .count()
        > 2;
  }

  /** The low bits hold what lies in the word; a store drops those above. */
  public static CodeBlock word(List<Bits> pieces, long start, int bits) {
    TypeName type = bits > Integer.SIZE ? TypeName.LONG : TypeName.INT;
    List<Code> terms = new ArrayList<>();
    for (Bits piece : pieces) {
      if (piece.end() <= start || piece.offset() >= start + bits || piece.value().isLiteral(0)) {
        continue;
      }
      long shift = start + bits - piece.end();
      if (shift > 0) {
        terms.add(
            Operations.infix(Operator.SHIFT_LEFT, piece.value().as(type), Code.literal(shift)));
      } else {
        // A wide field's small constant is an int, which Java would shift modulo 32.
        Code whole = piece.bits() > Integer.SIZE ? piece.value().as(TypeName.LONG) : piece.value();
        terms.add((shift == 0 ? piece.value() : whole.shiftRight(-shift)).assignedTo(type));
      }
    }
    return terms.stream()
        .reduce((one, other) -> Operations.infix(Operator.BIT_OR, one, other))
        .orElse(Code.literal(0))
        .text();
  }
}
