package dev.rtpgen.monitor;

import dev.rtpgen.core.sdp.MediaDescription;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.monitor.internal.format.StreamFormat;
import dev.rtpgen.monitor.internal.live.SessionMonitor;
import dev.rtpgen.monitor.internal.source.SourceMonitor;
import dev.rtpgen.monitor.internal.sync.InBandClock;
import dev.rtpgen.monitor.internal.sync.SenderClocks;
import dev.rtpgen.monitor.internal.xr.XrRequest;
import dev.rtpgen.rtp.RtcpCompoundView;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.SessionBuilder;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Measures the streams that one receiver gets. Those of one monitor that share a CNAME are compared
 * for synchronization. Any thread may use it.
 *
 * <pre>{@code
 * new Monitor().attach(RtpSession.builder().receive(stream, sink), stream).open();
 * }</pre>
 */
public final class Monitor {
  private final Thresholds thresholds;
  private final PerceptualScores scores;
  private final SenderClocks senders = new SenderClocks();

  /** With the default thresholds, and no perceptual scores. */
  public Monitor() {
    this(Thresholds.DEFAULT, PerceptualScores.NONE);
  }

  /** With those thresholds and scores. */
  public Monitor(Thresholds thresholds, PerceptualScores scores) {
    this.thresholds = thresholds;
    this.scores = scores;
  }

  /**
   * Makes the session measure what it receives, and send the blocks that the stream's {@code
   * a=rtcp-xr} asks for. It takes the place of any other {@link SessionBuilder#extendedReports}.
   *
   * @return the builder
   */
  public SessionBuilder attach(SessionBuilder session, MediaStream stream) {
    return attach(session, stream, stream.media());
  }

  /**
   * Like {@link #attach(SessionBuilder, MediaStream)}, after an offer and an answer: the blocks are
   * those that the peer's description asks for.
   */
  public SessionBuilder attach(SessionBuilder session, MediaStream stream, MediaDescription peer) {
    XrRequest request = XrRequest.of(stream.formats().rtcpXr(peer));
    return new SessionMonitor(stream, request, thresholds, scores, senders)
        .scored(!scores.equals(PerceptualScores.NONE))
        .attachTo(session);
  }

  /**
   * Starts to watch a source whose packets the caller supplies. Those of another payload type than
   * the format's count as packets, and their payloads and timestamps are left alone.
   */
  public StreamMonitor stream(long ssrc, MediaFormat format) {
    SourceMonitor monitor = new SourceMonitor(ssrc, senders, thresholds, senders);
    monitor.describe(format);
    @Nullable StreamFormat[] formats = new StreamFormat[MediaFormat.MAX_PAYLOAD_TYPE + 1];
    formats[format.payloadType()] = StreamFormat.of(format);
    return new StreamMonitor(monitor, formats, scores, new InBandClock(List.of(), senders));
  }

  /** Like {@link #stream}, for a source that may switch between the formats of an SDP section. */
  public StreamMonitor section(long ssrc, MediaStream stream) {
    SourceMonitor monitor = new SourceMonitor(ssrc, senders, thresholds, senders);
    InBandClock inBand = new InBandClock(List.of(stream.media()), senders);
    return new StreamMonitor(
        monitor, StreamFormat.byType(stream.media(), stream.formats()), scores, inBand);
  }

  /**
   * Takes the sender reports and CNAMEs in an RTCP datagram, for the streams of {@link #stream}.
   *
   * @return false if it cannot be framed, and was ignored
   */
  public boolean rtcp(ByteBuffer datagram, long arrivalNanos) {
    RtcpCompoundView compound = new RtcpCompoundView();
    boolean framed = compound.tryWrap(datagram);
    if (framed) {
      senders.read(compound, arrivalNanos);
    }
    return framed;
  }
}
