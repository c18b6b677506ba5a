package dev.rtpgen.generator.steps;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Operations;

/**
 * A place in wrapped memory: a position known at run time, and a constant number of bits after it.
 *
 * @param base an index of bytes, or of bits if {@code inBits}
 */
public record Address(Code base, boolean inBits, long bits) {
  public Address plusBits(long more) {
    return new Address(base, inBits, bits + more);
  }

  /** Moves by a number of bytes, or of bits if the base counts bits. */
  public Address plus(Code units) {
    return new Address(
        Operations.infix(Operator.ADD, position(), units), inBits, inBits ? 0 : bits % 8);
  }

  /** The same place, with a base that counts bits. */
  public Address toBits() {
    if (inBits) {
      return this;
    }
    return new Address(
        Operations.infix(Operator.MULTIPLY, base, Code.literal(8).as(TypeName.LONG)), true, bits);
  }

  public boolean isByteAligned() {
    return !inBits && bits % 8 == 0;
  }

  /** The index in the base's own unit, rounded down. */
  public Code position() {
    return base.plus(inBits ? bits : bits / 8);
  }

  public CodeBlock bit() {
    return toBits().position().text();
  }

  /** The byte that holds the first bit. */
  public CodeBlock byteIndex() {
    return inBits ? CodeBlock.of("byteOf($L)", bit()) : position().text();
  }
}
