package dev.rtpgen.monitor.internal.xr;

import dev.rtpgen.monitor.internal.XrFields;
import dev.rtpgen.monitor.internal.source.RunningStatistics;
import dev.rtpgen.rtp.Concealment;
import dev.rtpgen.rtp.JitterBufferKind;
import dev.rtpgen.rtp.ReceiverConfiguration;
import dev.rtpgen.rtp.session.JitterBufferSettings;
import java.time.Duration;

/**
 * What only the end that plays a stream knows, in milliseconds. RFC 3611 has 0 for unknown.
 *
 * @param roundTrips all that were measured, in 1/65536 s
 */
public record ReceiverDelays(
    int roundTrip,
    RunningStatistics roundTrips,
    JitterBufferKind buffer,
    int nominal,
    int maximum) {
  /** For a probe or a capture. */
  public static final ReceiverDelays UNKNOWN =
      new ReceiverDelays(0, new RunningStatistics(), JitterBufferKind.UNKNOWN, 0, 0);

  public static ReceiverDelays of(
      JitterBufferSettings buffer, Duration roundTrip, RunningStatistics roundTrips) {
    return new ReceiverDelays(
        millis(roundTrip),
        roundTrips,
        JitterBufferKind.FIXED,
        millis(buffer.delay()),
        millis(buffer.maxDelay()));
  }

  private static int millis(Duration time) {
    return XrFields.u16((double) time.toNanos() / 1e6);
  }

  boolean hasJitterBuffer() {
    return !buffer.equals(JitterBufferKind.UNKNOWN);
  }

  /** Half of the round trip and the jitter buffer's delay; 0 if the round trip is unknown. */
  double oneWayDelay() {
    return roundTrips.isEmpty() ? 0 : roundTrip / 2.0 + nominal;
  }

  ReceiverConfiguration configuration() {
    return new ReceiverConfiguration(Concealment.UNSPECIFIED, buffer, 0);
  }
}
