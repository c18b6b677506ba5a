package dev.rtpgen.monitor;

/** The faults of a transport stream that RFC 6990 takes from ETSI TR 101 290. */
public enum TsFault {
  /** Two or more packets in a row lack the sync byte. It belongs to no PID. */
  SYNC_LOSS,
  /** A packet lacks the sync byte. It belongs to no PID. */
  SYNC_BYTE,
  /** A packet is missing, out of order, or there more than twice. */
  CONTINUITY,
  /** A packet is marked as damaged. */
  TRANSPORT,
  /** No PCR came for too long. */
  PCR,
  /** Two PCRs are too far apart. */
  PCR_REPETITION,
  /** The PCR jumped, or went back, without the discontinuity indicator. */
  PCR_DISCONTINUITY,
  /** A PCR is off the line that the others of a constant-rate stream lie on. */
  PCR_ACCURACY,
  /** No PTS came for too long. */
  PTS
}
