package dev.rtpgen.dsl.plan;

/**
 * Where something lies: a position known at run time, and a constant number of bits after it.
 *
 * @param safeBits how many bits from the base are known to be in bounds
 */
public record Place(Term base, long bits, long safeBits) {
  public static Place of(Term position) {
    return new Place(position, 0, 0);
  }
}
