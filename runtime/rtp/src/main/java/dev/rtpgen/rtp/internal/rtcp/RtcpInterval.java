package dev.rtpgen.rtp.internal.rtcp;

import dev.rtpgen.core.sdp.MediaDescription;
import dev.rtpgen.rtp.internal.state.RtpTime;
import java.util.OptionalLong;
import java.util.random.RandomGenerator;

/** The time between reports, as in RFC 3550 section 6.3.1. */
final class RtcpInterval {
  private static final double RTCP_SHARE = 0.05;
  private static final double SENDERS_SHARE = 0.25;
  private static final double MIN_SECONDS = 5;

  /** Reconsideration makes intervals longer on average by this factor. */
  private static final double COMPENSATION = Math.E - 1.5;

  // In bytes a second.
  private final double forSenders;
  private final double forReceivers;

  private double averageSize;

  /** {@code b=RS} and {@code b=RR} replace the shares of the session's bandwidth (RFC 3556). */
  RtcpInterval(MediaDescription media, double sessionBitsPerSecond, int probableSize) {
    double total = sessionBitsPerSecond * RTCP_SHARE;
    OptionalLong rs = media.bitsPerSecond("RS");
    OptionalLong rr = media.bitsPerSecond("RR");
    double rest = rr.isPresent() ? Math.max(0, total - rr.getAsLong()) : total * SENDERS_SHARE;
    double senders = rs.isPresent() ? rs.getAsLong() : rest;
    forSenders = senders / Byte.SIZE;
    forReceivers = (rr.isPresent() ? rr.getAsLong() : Math.max(0, total - senders)) / Byte.SIZE;
    averageSize = probableSize;
  }

  /** Notes the size of a report that was sent or received, with its UDP and IP headers. */
  void saw(int bytes) {
    averageSize += (bytes - averageSize) / 16;
  }

  /** Whether a sender, or else a receiver, has any bandwidth for reports. */
  boolean mayReport(boolean isSender) {
    return forReceivers > 0 || (isSender && forSenders > 0);
  }

  long deterministic(int members, int senders, boolean weSent, boolean initial) {
    double bandwidth = forSenders + forReceivers;
    int sharers = members;
    if (senders * bandwidth <= members * forSenders) {
      bandwidth = weSent ? forSenders : forReceivers;
      sharers = weSent ? senders : members - senders;
    }
    // Who sends no reports still needs an interval, to time other members out.
    double seconds =
        Math.max(
            bandwidth == 0 ? 0 : averageSize * sharers / bandwidth,
            initial ? MIN_SECONDS / 2 : MIN_SECONDS);
    return (long) (seconds * RtpTime.SECOND);
  }

  static long randomized(long deterministic, RandomGenerator random) {
    return (long) (deterministic * (random.nextDouble() + 0.5) / COMPENSATION);
  }
}
