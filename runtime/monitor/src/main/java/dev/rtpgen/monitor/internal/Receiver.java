package dev.rtpgen.monitor.internal;

import dev.rtpgen.rtp.Concealment;
import dev.rtpgen.rtp.JitterBufferKind;
import dev.rtpgen.rtp.ReceiverConfiguration;
import dev.rtpgen.rtp.session.JitterBufferSettings;
import java.time.Duration;

/** What only the end that plays a stream knows, in milliseconds. RFC 3611 has 0 for unknown. */
public record Receiver(int roundTrip, JitterBufferKind buffer, int nominal, int maximum) {
  /** For a probe or a capture. */
  public static final Receiver UNKNOWN = new Receiver(0, JitterBufferKind.UNKNOWN, 0, 0);

  static Receiver of(JitterBufferSettings buffer, Duration roundTrip) {
    return new Receiver(
        millis(roundTrip),
        JitterBufferKind.FIXED,
        millis(buffer.delay()),
        millis(buffer.maxDelay()));
  }

  private static int millis(Duration time) {
    return Fields.u16((double) time.toNanos() / 1e6);
  }

  ReceiverConfiguration configuration() {
    return new ReceiverConfiguration(Concealment.UNSPECIFIED, buffer, 0);
  }
}
