package dev.rtpgen.core.sdp.spi;

/** How a parameter of an answer follows from the offer's and from the answerer's own. */
public enum Policy {
  /** Both sides must have the same value, or the format is dropped. */
  SAME,
  /** The offer's value, whatever the answerer has. */
  OFFERED,
  /** The answerer's value, whatever was offered. */
  OWN,
  /** The lower of two numbers; for flags, on only if both are. */
  MINIMUM,
  /** The higher of two numbers; for flags, on if either is. */
  MAXIMUM,
  /** The elements that two lists share. If there are none, the format is dropped. */
  INTERSECTION,
  /** The offer's payload types. Unless the answer has them all, the format is dropped. */
  ACCEPTED,
  /** Like {@link #SAME}, but if the offer has no value, the answerer supplies its own. */
  SAME_OR_OWN
}
