package dev.rtpgen.generator;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.core.spi.BitWire;
import dev.rtpgen.core.spi.Wire;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.code.Operations;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;

/** Writes scalars, joining neighbours into as few and as wide stores as possible. */
final class Stores {
  private final Expressions expressions;
  private final WriterState state;

  /** A value with no bits set above its width, and where it goes. */
  record Piece(long offset, int bits, Code value) {
    long end() {
      return offset + bits;
    }
  }

  Stores(Expressions expressions, WriterState state) {
    this.expressions = expressions;
    this.state = state;
  }

  /** What a scalar field puts on the wire. Lazy, since callers also hold other kinds of field. */
  static Supplier<Code> wireValue(
      Shape shape, Expressions expressions, WriterState state, Field field) {
    return () -> {
      TypeName primitive = JavaTypes.primitive(field.type());
      OptionalLong constant = Formulas.constant(field);
      if (constant.isPresent()) {
        return Code.literal(constant.getAsLong());
      } else if (!field.isStored()) {
        return Code.of(
            field.type() instanceof Type.Bool ? primitive : TypeName.LONG,
            "$N()",
            shape.names.number(field));
      }
      Code value = Code.of(primitive, "$N", state.value(field));
      if (field.unavailable() == null || WriterState.holdsSentinel(field)) {
        return value;
      }
      Code sentinel = Code.literal(field.unavailable());
      Code absent =
          field
              .meaningfulCondition()
              .map(c -> expressions.compile(c).choose(sentinel, Code.literal(0)))
              .orElse(sentinel);
      return state.isGiven(field).choose(value, absent);
    };
  }

  Piece piece(Type type, long offset, Code value) {
    Type.Int storage = JavaTypes.storage(type).orElseThrow();
    int bits = storage.bits();
    Code number = value.isBool() ? value.as(TypeName.INT) : value;
    if (!storage.little().equals(Expr.FALSE)) {
      CodeBlock little = expressions.compile(storage.little()).text();
      number =
          Code.of(
              TypeName.LONG, "$T.ordered($L, $L, $L)", Wire.class, number.text(), bits / 8, little);
    } else if (storage.signed() && bits < Long.SIZE) {
      number = Operations.infix(Operator.BIT_AND, number, Code.hex((1L << bits) - 1));
    }
    return new Piece(offset, bits, number);
  }

  /** One scalar, of constant or computed width. */
  CodeBlock single(Field field, Type type, Address at, Code value) {
    if (type instanceof Type.DynamicInt) {
      return at.inBits()
          ? Flow.statement(
              "$T.put(memory, $L, $N, $L)",
              BitWire.class,
              at.bit(),
              state.width(field),
              value.text())
          : Flow.statement(
              "$T.put(memory, $L, $N / 8, $L)",
              Wire.class,
              at.byteIndex(),
              state.width(field),
              value.text());
    }
    return words(at, List.of(piece(type, 0, value)));
  }

  /** Pieces that follow each other without gaps. */
  static CodeBlock words(Address base, List<Piece> pieces) {
    if (pieces.isEmpty()) {
      return Flow.NOTHING;
    }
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
              ? CodeBlock.of("$L,\n$L", word(pieces, start, 32), word(pieces, start + 32, 32))
              : word(pieces, start, bits);
      code.add(
          whole
              ? Flow.statement("$T.put$L(memory, $L,$W$L)", Wire.class, bits, at.byteIndex(), word)
              : Flow.statement("$T.put(memory, $L, $L,$W$L)", BitWire.class, at.bit(), bits, word));
      start += bits;
    }
    return code.build();
  }

  /** Whether a 64-bit word is better built as two ints, which saves widening each small piece. */
  private static boolean suitsHalves(List<Piece> pieces, long start) {
    return pieces.stream()
            .filter(piece -> piece.offset() >= start && piece.end() <= start + Long.SIZE)
            .filter(piece -> !piece.value().isLong() && piece.value().min() != piece.value().max())
            .count()
        > 2;
  }

  /** The low bits hold what lies in the word; a store drops those above. */
  static CodeBlock word(List<Piece> pieces, long start, int bits) {
    TypeName type = bits > Integer.SIZE ? TypeName.LONG : TypeName.INT;
    List<Code> terms = new ArrayList<>();
    for (Piece piece : pieces) {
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
        terms.add((shift == 0 ? piece.value() : Loads.shiftRight(whole, -shift)).assignedTo(type));
      }
    }
    return terms.stream()
        .reduce((one, other) -> Operations.infix(Operator.BIT_OR, one, other))
        .orElse(Code.literal(0))
        .text();
  }
}
