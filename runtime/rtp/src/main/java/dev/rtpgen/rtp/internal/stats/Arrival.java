package dev.rtpgen.rtp.internal.stats;

/** Where a packet's sequence number falls among those of its source. */
public enum Arrival {
  /** The source has yet to send two packets in sequence. */
  PROBATION,
  /** Higher than all before it, perhaps after a gap. */
  IN_ORDER,
  /** New, but behind a higher one. */
  REORDERED,
  /** Seen before. */
  DUPLICATE,
  /** Far from the sequence: a stray, unless the next packet follows it. */
  JUMP,
  /** Follows a jump, so the source has restarted and the sequence now begins at that jump. */
  RESTART
}
