package dev.rtpgen.rtp.session;

import dev.rtpgen.rtp.internal.stats.ReceptionStatistics;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/** Another participant. */
final class Member {
  final long ssrc;
  final ReceptionStatistics statistics = ReceptionStatistics.live(0);
  @Nullable InetSocketAddress rtpAddress;
  @Nullable InetSocketAddress rtcpAddress;
  @Nullable String cname;
  long heardAt;
  long rtpAt;
  long lastTimestamp = -1;

  /** Whether RTP has come since the last report on it. */
  boolean unreported;

  long senderReportTime;
  long senderReportAt;

  /** Its entry outlives its BYE for a while, as packets may be on their way. */
  boolean left;

  long leftAt;
  boolean hasSink;
  boolean hadSink;

  Member(long ssrc, long now) {
    this.ssrc = ssrc;
    heardAt = now;
  }

  boolean isValid() {
    return !left && (cname != null || rtpAddress != null);
  }
}
