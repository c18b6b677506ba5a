package dev.rtpgen.core.annotation;

/** What validation makes of bits that are not as declared. */
public enum Otherwise {
  /** An error. */
  ERROR,
  /** A warning. */
  WARNING,
  /** The bits are passed over. */
  IGNORE
}
