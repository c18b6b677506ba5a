package dev.rtpgen.schema.compat;

/**
 * What an expression means, so that two can be compared across versions.
 *
 * @param value a constant's value, with booleans as 0 and 1; otherwise only an identity
 */
record Term(boolean isConstant, long value) {
  static final Term FALSE = of(0);
  static final Term TRUE = of(1);

  static Term of(long value) {
    return new Term(true, value);
  }
}
