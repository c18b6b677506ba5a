package dev.rtpgen.schema.compat;

/**
 * What an expression means, so that two can be compared across versions.
 *
 * @param value a constant's value, with booleans as 0 and 1; otherwise only an identity
 */
record Meaning(boolean isConstant, long value) {
  static final Meaning FALSE = of(0);
  static final Meaning TRUE = of(1);

  static Meaning of(long value) {
    return new Meaning(true, value);
  }
}
