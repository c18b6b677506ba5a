package dev.rtpgen.dsl.plan;

/** The tests of a value before it is written. Each is the method of {@code Fits} with its name. */
public enum Fit {
  UNSIGNED,
  SIGNED,
  /** Always fails, so it stands under the condition that the value is outside its ranges. */
  OUTSIDE,
  ELEMENTS,
  CODE_SIZE,
  WIDTH,
  WHOLE_BYTES,
  SIZE,
  COUNT,
  ROWS,
  ROW_LENGTHS,
  BITS,
  TRAILER,
  PRESENCE,
  REQUIRED,
  NOT_SENTINEL,
  NOT_EMPTY,
  TAKES_ROOM,
  AT_LEAST,
  ENDING,
  LEAVES_THE_REST,
  NOT_TERMINATOR,
  EXPRESSIBLE
}
