package dev.rtpgen.analysis.stream;

import dev.rtpgen.analysis.headers.RtpStartView;
import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.analysis.packet.SourceKey;
import dev.rtpgen.analysis.packet.StreamPacket;
import dev.rtpgen.formats.videoxr.FrameType;
import dev.rtpgen.monitor.PerceptualScores;
import dev.rtpgen.monitor.internal.format.MediaKind;
import dev.rtpgen.monitor.internal.live.SessionMonitor;
import dev.rtpgen.monitor.internal.loss.SpeechQuality;
import dev.rtpgen.monitor.internal.source.MeasuredPacket;
import dev.rtpgen.monitor.internal.source.SourceMonitor;
import dev.rtpgen.monitor.internal.xr.ReceiverDelays;
import dev.rtpgen.monitor.internal.xr.XrReporter;
import dev.rtpgen.monitor.internal.xr.XrRequest;
import dev.rtpgen.rtp.TtlKind;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Feeds a stream to the monitor, while there is memory for that. */
final class StreamMeter {
  private static final int VIDEO_CLOCK_RATE = 90_000;
  private static final int PACKETS_PER_WEIGHING = 8;

  private final Reception reception;
  private final StreamContext.Share share;
  private final SourceMonitor monitor;
  private final XrReporter reports;
  private final @Nullable TimeSeries series;
  private final MeasuredPacket measured = new MeasuredPacket();

  /** The format that is being measured, once one is known. */
  private @Nullable NegotiatedType media;

  private @Nullable String sessionName;
  private long packets;
  private MediaKind kind = MediaKind.UNKNOWN;

  StreamMeter(SourceKey source, Reception reception, StreamContext context) {
    this.reception = reception;
    share = context.new Share();
    InetAddress receiver = source.flow().destination().getAddress();
    monitor = new SourceMonitor(source.ssrc(), receiver, context.thresholds(), context.senders());
    TtlKind ttl = receiver instanceof Inet4Address ? TtlKind.IPV4_TTL : TtlKind.IPV6_HOP_LIMIT;
    reports = new XrReporter(monitor, XrRequest.ofCapture(ttl), PerceptualScores.NONE);
    series = context.newTimeSeries();
  }

  /**
   * Answers false if memory has run out.
   *
   * @param opaque whether the whole stream is ciphertext, and not just this packet
   */
  boolean accept(
      StreamPacket packet, NegotiatedType type, boolean timestampJumped, boolean opaque) {
    if (!type.equals(media) && !type.auxiliary) {
      follow(packet, type);
    }
    if (timestampJumped) {
      monitor.timestampJump();
    }
    Datagram datagram = packet.datagram();
    RtpStartView header = packet.header();
    int sentSize = packet.captured().originalSize();
    measured.header(header.sequenceNumber(), header.timestamp(), header.marker());
    measured.arrived(datagram.timeNanos(), sentSize, datagram.ttl());
    measured.isMedia = media == null ? Reception.isTimed(packet, type) : type.equals(media);
    if (packet.isReadable()) {
      measured.payload(
          datagram.buffer(), packet.view().payloadOffset(), packet.view().payloadSize());
    } else if (!datagram.isCut() && !opaque) {
      // One broken packet must not end the measuring, as a snap length or encryption does.
      measured.payload(datagram.buffer(), datagram.offset(), 0);
    }
    monitor.accept(measured);
    if (series != null) {
      series.add(
          datagram.timeNanos(), sentSize, reception.counts().missing(), reception.jitterMillis());
    }
    return packets++ % PACKETS_PER_WEIGHING != 0 || share.resize(monitor.footprint());
  }

  private void follow(StreamPacket packet, NegotiatedType type) {
    if (type.report != null) {
      kind = MediaKind.of(type.report.format());
      monitor.describe(type.report.format());
    } else if (reception.counts().packets() == 1
        && packet.isReadable()
        && TransportStreams.isTransportStream(
            packet.datagram().buffer(),
            packet.view().payloadOffset(),
            packet.view().payloadSize())) {
      kind = MediaKind.TRANSPORT_STREAM;
    } else if (type.clockRate == 0) {
      return;
    }
    media = type;
    monitor.describe(kind, type.clockRate);
    if (type.source != null) {
      sessionName = type.source.session().value('s').orElse(null);
      monitor.bandwidth(SessionMonitor.bandwidth(type.source.media()));
    }
  }

  void end(boolean opaque) {
    int rate = reception.clockRate();
    if (kind == MediaKind.UNKNOWN && rate > 0) {
      kind = rate == VIDEO_CLOCK_RATE ? MediaKind.VIDEO : MediaKind.AUDIO;
    } else if (kind.isVideo() && opaque) {
      kind = MediaKind.VIDEO;
    }
    monitor.finish();
    monitor.describe(kind, rate == 0 && kind.isVideo() ? VIDEO_CLOCK_RATE : rate);
  }

  Measurement measurement() {
    Map<FrameType, Long> frames = new EnumMap<>(FrameType.class);
    Map<FrameType, Long> lost = new EnumMap<>(FrameType.class);
    for (FrameType type : FrameType.values()) {
      lost.put(type, monitor.lostPackets(type));
      if (monitor.hasFrames()) {
        frames.put(type, monitor.frames(type));
      }
    }
    return new Measurement(
        reports.next(Integer.MAX_VALUE, ReceiverDelays.UNKNOWN),
        monitor.losses(),
        lost,
        monitor.speechQuality(0).map(SpeechQuality::mosLq).orElse(Double.NaN),
        frames,
        monitor.transportStream(),
        series,
        sessionName,
        monitor.droppedIntervals());
  }
}
