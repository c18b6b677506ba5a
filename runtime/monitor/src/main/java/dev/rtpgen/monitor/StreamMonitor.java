package dev.rtpgen.monitor;

import dev.rtpgen.formats.videoxr.FrameType;
import dev.rtpgen.monitor.internal.ArrayAccess;
import dev.rtpgen.monitor.internal.Meter;
import dev.rtpgen.monitor.internal.Packet;
import dev.rtpgen.monitor.internal.Receiver;
import dev.rtpgen.monitor.internal.Request;
import dev.rtpgen.monitor.internal.StreamFormat;
import dev.rtpgen.monitor.internal.StreamReports;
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
  private final Meter meter;
  private final @Nullable StreamFormat[] formats;
  private final StreamReports reports;
  private final RtpPacketView view = new RtpPacketView();
  private final ArrayAccess access = new ArrayAccess();
  private final Packet packet = new Packet();

  StreamMonitor(Meter meter, @Nullable StreamFormat[] formats, PerceptualScores scores) {
    this.meter = meter;
    this.formats = formats;
    reports = new StreamReports(meter, Request.everything(), scores);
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
        || view.ssrc() != meter.ssrc()) {
      return false;
    }
    packet.header(view.sequenceNumber(), view.timestamp(), view.marker());
    packet.arrived(arrivalNanos, datagram.remaining(), Packet.NO_TTL);
    packet.payload(access.array(), view.payloadOffset(), view.payloadSize());
    packet.discarded = discarded;
    meter.accept(packet, formats[view.payloadType()]);
    return true;
  }

  /**
   * Every block that suits the stream. Those with a range of sequence numbers cover what came since
   * the last report, up to the first packet that is missing but not yet {@linkplain
   * Thresholds#lostAfter lost}.
   */
  public List<XrBlock> report(long nowNanos) {
    meter.settle(nowNanos);
    return reports.next(Integer.MAX_VALUE, Receiver.UNKNOWN);
  }

  /** Like {@link #report}, when no more packets will come: those still missing are lost. */
  public List<XrBlock> finish() {
    meter.finish();
    return reports.next(Integer.MAX_VALUE, Receiver.UNKNOWN);
  }

  /** The H.264 frames of a type that arrived, whole or in part, up to the last report. */
  public long frames(FrameType type) {
    return meter.frames(type);
  }
}
