package dev.rtpgen.rtp.internal.rtcp;

import dev.rtpgen.rtp.internal.state.RtpTime;
import java.util.random.RandomGenerator;

/** The time between reports, as in RFC 3550 section 6.3.1. */
final class RtcpInterval {
  private static final double RTCP_SHARE = 0.05;
  private static final double SENDERS_SHARE = 0.25;
  private static final double MIN_SECONDS = 5;

  /** Reconsideration makes intervals longer on average by this factor. */
  private static final double COMPENSATION = Math.E - 1.5;

  private final double bytesPerSecond;
  private double averageSize;

  RtcpInterval(double sessionBitsPerSecond, int probableSize) {
    bytesPerSecond = sessionBitsPerSecond / Byte.SIZE * RTCP_SHARE;
    averageSize = probableSize;
  }

  /** Notes the size of a report that was sent or received, with its UDP and IP headers. */
  void saw(int bytes) {
    averageSize += (bytes - averageSize) / 16;
  }

  long deterministic(int members, int senders, boolean weSent, boolean initial) {
    double bandwidth = bytesPerSecond;
    int sharers = members;
    if (senders <= members * SENDERS_SHARE) {
      bandwidth *= weSent ? SENDERS_SHARE : 1 - SENDERS_SHARE;
      sharers = weSent ? senders : members - senders;
    }
    double seconds =
        Math.max(averageSize * sharers / bandwidth, initial ? MIN_SECONDS / 2 : MIN_SECONDS);
    return (long) (seconds * RtpTime.SECOND);
  }

  static long randomized(long deterministic, RandomGenerator random) {
    return (long) (deterministic * (random.nextDouble() + 0.5) / COMPENSATION);
  }
}
