package dev.rtpgen.core.sdp.internal;

/**
 * The attributes that reading a description looks into at once. Others wait until they are used.
 */
public enum Attribute {
  RTPMAP,
  FMTP,
  PTIME,
  MAXPTIME,
  RTCP,
  SENDRECV,
  SENDONLY,
  RECVONLY,
  INACTIVE,
  /** Any other attribute, or a line of another type. */
  OTHER;

  private static final Attribute[] ALL = values();

  private final long key = AsciiText.key(name());

  /** The one whose name has an {@link AsciiText#key}. */
  static Attribute of(long key) {
    for (Attribute candidate : ALL) {
      if (candidate.key == key) {
        return candidate;
      }
    }
    return OTHER;
  }
}
