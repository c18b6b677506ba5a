package dev.rtpgen.monitor;

import dev.rtpgen.formats.videoxr.FrameType;
import dev.rtpgen.monitor.internal.BufferAsArray;
import dev.rtpgen.monitor.internal.format.StreamFormat;
import dev.rtpgen.monitor.internal.source.MeasuredPacket;
import dev.rtpgen.monitor.internal.source.SourceMonitor;
import dev.rtpgen.monitor.internal.sync.InBandClock;
import dev.rtpgen.monitor.internal.xr.ReceiverDelays;
import dev.rtpgen.monitor.internal.xr.XrReporter;
import dev.rtpgen.monitor.internal.xr.XrRequest;
import dev.rtpgen.rtp.RtpPacketView;
import dev.rtpgen.rtp.XrBlock;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Watches the RTP packets of one source. It is for one thread, and its memory is bounded.
 *
 * @see Monitor#stream
 */
public final class StreamMonitor {
  private final SourceMonitor monitor;
  private final @Nullable StreamFormat[] formats;
  private final XrReporter reports;
  private final InBandClock inBand;
  private final RtpPacketView view = new RtpPacketView();
  private final BufferAsArray access = new BufferAsArray();
  private final MeasuredPacket packet = new MeasuredPacket();

  StreamMonitor(
      SourceMonitor monitor,
      @Nullable StreamFormat[] formats,
      PerceptualScores scores,
      InBandClock inBand) {
    this.inBand = inBand;
    this.monitor = monitor;
    this.formats = formats;
    reports = new XrReporter(monitor, XrRequest.everything(), scores);
  }

  /**
   * Takes the datagram between the buffer's position, which stays, and its limit.
   *
   * @param arrivalNanos on any clock, which must be the same for all streams of a {@link Monitor}
   * @return false if it is no RTP packet of this source, and was ignored
   */
  public boolean packet(ByteBuffer datagram, long arrivalNanos) {
    return take(datagram, arrivalNanos, false);
  }

  /** In place of {@link #packet}, for one that the application's jitter buffer threw away. */
  public boolean discarded(ByteBuffer datagram, long arrivalNanos) {
    return take(datagram, arrivalNanos, true);
  }

  private boolean take(ByteBuffer datagram, long arrivalNanos, boolean discarded) {
    access.point(datagram);
    if (!view.tryWrap(access.array(), access.offset(), datagram.remaining())
        || view.version() != 2
        || view.ssrc() != monitor.ssrc()) {
      return false;
    }
    inBand.read(view, arrivalNanos);
    packet.header(view.sequenceNumber(), view.timestamp(), view.marker());
    packet.arrived(arrivalNanos, datagram.remaining(), MeasuredPacket.NO_TTL);
    packet.payload(access.array(), view.payloadOffset(), view.payloadSize());
    packet.discarded = discarded;
    monitor.accept(packet, formats[view.payloadType()]);
    return true;
  }

  /**
   * Every block that suits the stream. Those with a range of sequence numbers cover what came since
   * the last report, up to the first packet that is missing but not yet {@linkplain
   * Thresholds#lostAfter lost}.
   */
  public List<XrBlock> report(long nowNanos) {
    monitor.settle(nowNanos);
    return reports.next(Integer.MAX_VALUE, ReceiverDelays.UNKNOWN);
  }

  /** Like {@link #report}, when no more packets will come: those still missing are lost. */
  public List<XrBlock> finish() {
    monitor.finish();
    return reports.next(Integer.MAX_VALUE, ReceiverDelays.UNKNOWN);
  }

  /** The H.264 frames of a type that arrived, whole or in part, up to the last report. */
  public long frames(FrameType type) {
    return monitor.frames(type);
  }
}
