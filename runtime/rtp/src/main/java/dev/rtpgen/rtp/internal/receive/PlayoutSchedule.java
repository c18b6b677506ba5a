package dev.rtpgen.rtp.internal.receive;

import dev.rtpgen.rtp.internal.state.PacketBuffer;
import dev.rtpgen.rtp.internal.state.RtpTime;
import dev.rtpgen.rtp.session.JitterBufferSettings;
import java.util.OptionalLong;

/**
 * Says when each packet leaves the jitter buffer: as long after the one before as their timestamps
 * are apart.
 *
 * <p>The schedule moves whenever the newest packet would wait less than half the delay or more than
 * the maximum. That follows a sender whose clock runs fast or slow without dropping anything. For a
 * sink that plays in real time, the schedule also returns to the delay.
 */
final class PlayoutSchedule {
  private static final long WINDOW = RtpTime.SECOND / 2;

  private final long delay;
  private final long maxDelay;
  private final boolean steady;

  /** The clock rate of the timestamp at which the schedule is anchored; 0 before the first. */
  private int anchorRate;

  private long anchorTimestamp;
  private long anchorDue;
  private long windowStart;
  private long waited;
  private long shortestWait;
  private int packets;

  /** {@code steadyDelay} is the delay to return to; empty for a recording. */
  PlayoutSchedule(JitterBufferSettings settings, OptionalLong steadyDelay) {
    steady = steadyDelay.isPresent();
    delay = steadyDelay.orElse(settings.delay().toNanos());
    maxDelay = settings.maxDelay().toNanos();
  }

  /** With a {@code clockRate} of 0, the packet's timestamp does not say when to play it. */
  long due(PacketBuffer packet, int clockRate, boolean isNewest) {
    long due = packet.arrival + delay;
    if (clockRate == 0) {
      return due;
    }
    if (anchorRate == clockRate) {
      due =
          anchorDue
              + RtpTime.nanos(RtpTime.between(anchorTimestamp, packet.timestamp()), clockRate);
    }
    due = Math.min(due, packet.arrival + maxDelay);
    if (isNewest) {
      due = Math.max(due, packet.arrival + delay / 2);
      anchorRate = clockRate;
      anchorTimestamp = packet.timestamp();
      anchorDue = due - (steady ? excess(packet.arrival, due - packet.arrival) : 0);
    }
    return due;
  }

  /** At the end of each window, by how much to bring the schedule forward; otherwise 0. */
  private long excess(long arrival, long wait) {
    long excess = 0;
    if (packets > 0 && arrival - windowStart >= WINDOW) {
      // Delay that the slowest packet has needed is not taken away.
      excess = Math.min(waited / packets - delay, shortestWait - delay / 2);
      excess = excess > delay / 4 ? excess : excess / 8;
      packets = 0;
    }
    if (packets++ == 0) {
      windowStart = arrival;
      waited = 0;
      shortestWait = Long.MAX_VALUE;
    }
    waited += wait - excess;
    shortestWait = Math.min(shortestWait, wait - excess);
    return excess;
  }

  void reset() {
    anchorRate = 0;
    packets = 0;
  }
}
