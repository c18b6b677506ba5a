package dev.rtpgen.probe;

import dev.rtpgen.core.Settings;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.monitor.Thresholds;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How a probe measures, and where it reports.
 *
 * @param downAfter the silence after which a stream is down
 * @param via the interface on which groups are joined; null for the one that the routes name
 * @param rtcp whether reports go to each stream's sender or group, as a receiver's do
 * @param collector where reports go besides, if anywhere
 * @param blockTypes the numbers of the video draft's XR blocks
 */
public record ProbeSettings(
    PayloadFormats formats,
    Thresholds thresholds,
    Duration downAfter,
    @Nullable NetworkInterface via,
    boolean rtcp,
    @Nullable InetSocketAddress collector,
    Settings blockTypes) {
  /** Every stream holds the packets behind a hole, so with many streams the wait must be short. */
  public static final Thresholds THRESHOLDS =
      Thresholds.DEFAULT.withLostAfter(Duration.ofMillis(250));

  boolean sendsRtcp() {
    return rtcp || collector != null;
  }
}
