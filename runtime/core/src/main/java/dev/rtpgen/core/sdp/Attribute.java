package dev.rtpgen.core.sdp;

import org.jspecify.annotations.Nullable;

/** The attributes that reading a description looks into. */
enum Attribute {
  RTPMAP("rtpmap"),
  FMTP("fmtp"),
  PTIME("ptime"),
  MAXPTIME("maxptime"),
  SENDRECV(Direction.SENDRECV),
  SENDONLY(Direction.SENDONLY),
  RECVONLY(Direction.RECVONLY),
  INACTIVE(Direction.INACTIVE),
  RTCP("rtcp"),
  RTCP_MUX("rtcp-mux"),
  RTCP_XR("rtcp-xr"),
  /** Any other attribute, or a line of another type. */
  OTHER("");

  private static final Attribute[] ALL = values();

  final @Nullable Direction direction;
  private final long key;

  Attribute(String name) {
    this(name, null);
  }

  Attribute(Direction direction) {
    this(direction.toString(), direction);
  }

  Attribute(String name, @Nullable Direction direction) {
    this.direction = direction;
    this.key = Outline.key(name);
  }

  /** The one whose name has an {@link Outline#key}. A direction is one only as a flag. */
  static Attribute of(long key, boolean hasValue) {
    for (Attribute candidate : ALL) {
      if (candidate.key == key) {
        return hasValue && candidate.direction != null ? OTHER : candidate;
      }
    }
    return OTHER;
  }
}
