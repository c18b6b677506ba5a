package dev.rtpgen.core.annotation;

/** What an SDP answer has for a parameter. */
public enum Answer {
  /** For a parameter, the policy of what holds it; for an {@link Encoding}, {@link #SAME}. */
  DEFAULT,
  /** The offer's value. If the answerer has another, the format is dropped. */
  SAME,
  /** The offer's value, whatever the answerer has. */
  OFFERED,
  /** The answerer's value. */
  OWN,
  /** The lower number or flag. */
  MINIMUM,
  /** The higher number or flag. */
  MAXIMUM,
  /** The elements that both lists have. */
  INTERSECTION,
  /** The offer's payload types. Unless the answer has them all, the format is dropped. */
  ACCEPTED,
  /** Like {@link #SAME}, but if the offer has no value, the answerer supplies its own. */
  SAME_OR_OWN
}
