package dev.rtpgen.rtp.internal.state;

import dev.rtpgen.rtp.internal.stats.ReceptionStatistics;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/** Another participant. */
public final class Participant {
  public final long ssrc;
  public final ReceptionStatistics statistics = ReceptionStatistics.live(0);
  public @Nullable InetSocketAddress rtpAddress;
  public @Nullable InetSocketAddress rtcpAddress;
  public @Nullable String cname;
  public long heardAt;
  public long rtpAt;
  public long lastTimestamp = -1;

  /** Whether RTP has come since the last report on it. */
  public boolean unreported;

  public long senderReportTime;
  public long senderReportAt;

  /** Its entry outlives its BYE for a while, as packets may be on their way. */
  public boolean left;

  public boolean saidBye;

  public long leftAt;
  public boolean hasSink;
  public boolean hadSink;

  Participant(long ssrc, long now) {
    this.ssrc = ssrc;
    heardAt = now;
  }

  boolean isValid() {
    return !left && (cname != null || rtpAddress != null);
  }
}
