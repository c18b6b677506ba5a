package dev.rtpgen.core.sdp;

import java.util.Locale;

/** Which way media flows, as seen by the party that wrote the description. */
public enum Direction {
  /** Both ways; the default. */
  SENDRECV,
  /** From the writer only. */
  SENDONLY,
  /** To the writer only. */
  RECVONLY,
  /** Neither way. */
  INACTIVE;

  private final String attribute = name().toLowerCase(Locale.ROOT);

  /** Whether the writer sends. */
  public boolean sends() {
    return this == SENDRECV || this == SENDONLY;
  }

  /** Whether the writer receives. */
  public boolean receives() {
    return this == SENDRECV || this == RECVONLY;
  }

  /** The answer to this offer from a party that can do no more than {@code local}. */
  public Direction answer(Direction local) {
    return of(receives() && local.sends(), sends() && local.receives());
  }

  static Direction of(boolean sends, boolean receives) {
    return sends ? (receives ? SENDRECV : SENDONLY) : receives ? RECVONLY : INACTIVE;
  }

  /** The name of the attribute. */
  @Override
  public String toString() {
    return attribute;
  }
}
