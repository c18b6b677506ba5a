package dev.rtpgen.dsl.interpret;

import dev.rtpgen.core.spi.Arithmetic;
import dev.rtpgen.core.spi.BitWire;
import dev.rtpgen.dsl.model.Type;
import java.math.BigInteger;

/** Integers, booleans and enums of a known width, as a long each. */
final class Scalars {
  private Scalars() {}

  static long read(byte[] bytes, long at, int bits, Type type, Evaluator evaluator) {
    long raw = inByteOrder(BitWire.get(bytes, at, bits), bits, type, evaluator);
    return isSigned(type) ? Arithmetic.signExtend(raw, bits) : raw;
  }

  static void write(byte[] bytes, long at, int bits, Type type, Evaluator evaluator, long value) {
    BitWire.put(bytes, at, bits, inByteOrder(value, bits, type, evaluator));
  }

  private static long inByteOrder(long value, int bits, Type type, Evaluator evaluator) {
    return type.asInt().filter(integer -> evaluator.holds(integer.little())).isPresent()
        ? Long.reverseBytes(value) >>> (Long.SIZE - bits)
        : value;
  }

  static boolean isSigned(Type type) {
    return (type instanceof Type.Int integer && integer.signed())
        || (type instanceof Type.DynamicInt dynamic && dynamic.signed())
        || (type instanceof Type.VarInt varInt && varInt.code().isSigned());
  }

  static BigInteger integer(Type type, long value) {
    return type.isU64() ? Arithmetic.unsigned(value) : BigInteger.valueOf(value);
  }

  /** As a message shows it: enums as numbers, booleans as words. */
  static String shown(Type type, long value) {
    return type instanceof Type.Bool
        ? Boolean.toString(value != 0)
        : integer(type, value).toString();
  }
}
