package dev.rtpgen.analysis.stream;

import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.analysis.packet.StreamPacket;
import dev.rtpgen.analysis.signalling.MediaSection;
import dev.rtpgen.analysis.signalling.SdpIndex;
import dev.rtpgen.core.Violation;
import dev.rtpgen.core.sdp.FormatReport;
import dev.rtpgen.formats.videoxr.FrameType;
import dev.rtpgen.monitor.PerceptualScores;
import dev.rtpgen.monitor.internal.format.MediaKind;
import dev.rtpgen.monitor.internal.live.SessionMonitor;
import dev.rtpgen.monitor.internal.source.MeasuredPacket;
import dev.rtpgen.monitor.internal.source.SourceMonitor;
import dev.rtpgen.monitor.internal.xr.ReceiverDelays;
import dev.rtpgen.monitor.internal.xr.XrReporter;
import dev.rtpgen.monitor.internal.xr.XrRequest;
import dev.rtpgen.rtp.TtlKind;
import dev.rtpgen.rtp.internal.stats.Arrival;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Feeds a stream to the monitor. It follows the analyser that names the stream's format. */
final class MeasuringAnalyser implements StreamAnalyser {
  private static final int VIDEO_CLOCK_RATE = 90_000;
  private static final int ANY_TYPE = -1;

  private final RtpStream stream;
  private final SdpIndex descriptions;
  private final SourceMonitor meter;
  private final XrReporter reports;
  private final @Nullable TimeSeries history;
  private final MeasuredPacket measured = new MeasuredPacket();
  private @Nullable FormatReport format;
  private @Nullable String sessionName;
  private MediaKind content = MediaKind.UNKNOWN;
  private int payloadType = ANY_TYPE;
  private int clockRate;
  private boolean begun;

  MeasuringAnalyser(RtpStream stream, SdpIndex descriptions, MeasurementContext measuring) {
    this.stream = stream;
    this.descriptions = descriptions;
    InetAddress receiver = stream.flow().destination().getAddress();
    meter = new SourceMonitor(stream.ssrc(), receiver, measuring.thresholds(), measuring.senders());
    TtlKind ttl = receiver instanceof Inet4Address ? TtlKind.IPV4_TTL : TtlKind.IPV6_HOP_LIMIT;
    reports = new XrReporter(meter, XrRequest.ofCapture(ttl), PerceptualScores.NONE);
    history = measuring.newHistory();
  }

  @Override
  public List<Violation> packet(StreamPacket packet, Arrival arrival) {
    describe(packet);
    Datagram datagram = packet.datagram();
    measured.header(
        packet.header().sequenceNumber(), packet.header().timestamp(), packet.header().marker());
    measured.arrived(datagram.timeNanos(), datagram.originalSize(), datagram.ttl());
    measured.isMedia = payloadType == ANY_TYPE || packet.header().payloadType() == payloadType;
    if (packet.isWhole() && !stream.isEncrypted()) {
      measured.payload(
          datagram.buffer(), packet.view().payloadOffset(), packet.view().payloadSize());
    } else if (!datagram.isCut() && !stream.isEncrypted()) {
      // One broken packet must not end the measuring, as a snap length or encryption does.
      measured.payload(datagram.buffer(), datagram.offset(), 0);
    }
    meter.accept(measured);
    if (history != null) {
      Reception reception = stream.reception();
      history.add(
          datagram.timeNanos(),
          datagram.originalSize(),
          reception.counts().missing(),
          reception.jitterMillis());
    }
    return List.of();
  }

  long footprint() {
    return meter.footprint();
  }

  @SuppressWarnings("ReferenceEquality") // It runs for every packet, and a report is never copied.
  private void describe(StreamPacket packet) {
    FormatReport named = stream.format();
    int rate = stream.reception().counts().clockRate();
    if (begun && named == format && rate == clockRate) {
      return;
    }
    if (named != null && named != format) {
      content = MediaKind.of(named.format());
      payloadType = named.format().payloadType();
      descriptions.find(stream.flow(), payloadType).ifPresent(this::describedBy);
    } else if (!begun && carriesTransportStream(packet)) {
      content = MediaKind.TRANSPORT_STREAM;
      payloadType = packet.header().payloadType();
    }
    begun = true;
    format = named;
    clockRate = rate;
    meter.describe(content, rate);
  }

  private void describedBy(MediaSection source) {
    sessionName = source.session().value('s').orElse(null);
    meter.bandwidth(SessionMonitor.bandwidth(source.media()));
  }

  private static boolean carriesTransportStream(StreamPacket packet) {
    return packet.isWhole()
        && TransportStreams.isTransportStream(
            packet.datagram().buffer(), packet.view().payloadOffset(), packet.view().payloadSize());
  }

  @Override
  public void end() {
    int rate = stream.reception().clockRate();
    if (content == MediaKind.UNKNOWN && rate > 0) {
      content = rate == VIDEO_CLOCK_RATE ? MediaKind.VIDEO : MediaKind.AUDIO;
    } else if (content.isVideo() && stream.isEncrypted()) {
      content = MediaKind.VIDEO;
    }
    meter.finish();
    meter.describe(content, rate == 0 && content.isVideo() ? VIDEO_CLOCK_RATE : rate);
  }

  @Override
  public void finish() {
    Map<FrameType, Long> frames = new EnumMap<>(FrameType.class);
    if (meter.hasFrames()) {
      for (FrameType type : FrameType.values()) {
        frames.put(type, meter.frames(type));
      }
    }
    stream.measurement(
        new Measurement(
            reports.next(Integer.MAX_VALUE, ReceiverDelays.UNKNOWN),
            frames,
            meter.transportStream(),
            history,
            sessionName,
            meter.droppedIntervals()));
  }
}
