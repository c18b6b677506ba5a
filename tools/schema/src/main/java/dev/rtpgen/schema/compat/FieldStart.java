package dev.rtpgen.schema.compat;

/**
 * Where a field starts: some bits after the last anchor, which is a field without a constant width
 * of its own. A nested struct is one, so that a change inside it does not move its neighbours too.
 *
 * @param anchors how many came before
 */
record FieldStart(int anchors, long bits) {
  static final FieldStart START = new FieldStart(0, 0);

  /** The place after a field of this width, which is not constant for an anchor. */
  FieldStart after(Meaning width) {
    return width.isConstant()
        ? new FieldStart(anchors, bits + width.value())
        : new FieldStart(anchors + 1, 0);
  }

  @Override
  public String toString() {
    return anchors == 0
        ? "bit " + bits
        : "bit " + bits + " after variable or nested field " + anchors;
  }
}
