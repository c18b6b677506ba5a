package dev.rtpgen.formats.tetra;

/** A reason not to take a block for good speech. */
public enum TetraMark {
  /** It was stolen for signalling or user data. */
  STOLEN,
  /** It is an operation and maintenance block. */
  MAINTENANCE,
  /** Its bad frame indicator is set. */
  BAD,
  /** Encrypting or decrypting it failed, so it may be scrambled. */
  CRYPTO_FAILED,
  /** Its control bits differ from those of the first block of its pair. */
  PAIR_MISMATCH,
  /** It never arrived, and stands for 30 ms of a gap. */
  MISSING
}
