package dev.rtpgen.probe;

import dev.rtpgen.core.sdp.MediaDescription;
import dev.rtpgen.core.sdp.XrToken;
import dev.rtpgen.monitor.internal.XrFields;
import dev.rtpgen.monitor.internal.format.StreamFormat;
import dev.rtpgen.monitor.internal.xr.ReceiverDelays;
import dev.rtpgen.monitor.internal.xr.XrReporter;
import dev.rtpgen.monitor.internal.xr.XrRequest;
import dev.rtpgen.rtp.ExtendedReport;
import dev.rtpgen.rtp.Goodbye;
import dev.rtpgen.rtp.ReceiverReport;
import dev.rtpgen.rtp.ReceptionReport;
import dev.rtpgen.rtp.RtcpCompound;
import dev.rtpgen.rtp.RtcpCompoundWriter;
import dev.rtpgen.rtp.RtcpPacket;
import dev.rtpgen.rtp.SdesChunk;
import dev.rtpgen.rtp.SdesCname;
import dev.rtpgen.rtp.SourceDescription;
import dev.rtpgen.rtp.XrBlock;
import dev.rtpgen.rtp.internal.loop.Port;
import dev.rtpgen.rtp.internal.stats.ReceptionStatistics;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

/** Ends a stream's report intervals, and sends the reports if the user asked for that. */
final class RtcpReports {
  private static final int XR_BYTES = 1200;
  private static final double MIN_SECONDS = 5;

  /** The receivers' part of RTCP's share of the bandwidth (RFC 3550, section 6.2). */
  private static final double SHARE = 0.05 * 0.75;

  final XrRequest request;

  private final long ssrc = XrFields.word(ThreadLocalRandom.current().nextLong());
  private final Feed feed;
  private final ProbeSettings settings;
  private final WatchedStream.Shared shared;
  private final boolean toSender;
  private final Consumer<String> warnings;
  private long due;
  private long lastAt;

  RtcpReports(Feed feed, WatchedStream.Shared shared, boolean compared, Consumer<String> warnings) {
    this.feed = feed;
    this.shared = shared;
    settings = shared.settings();
    this.warnings = warnings;
    List<XrToken> tokens =
        feed.sections().stream()
            .flatMap(media -> settings.formats().rtcpXr(media).stream())
            .toList();
    boolean negotiated = feed.sections().stream().anyMatch(MediaDescription::hasRtcpXr);
    XrRequest wanted = negotiated ? XrRequest.of(tokens) : XrRequest.everything();
    request = settings.sendsRtcp() ? wanted : XrRequest.of(List.of());
    boolean forbidden =
        feed.isEncrypted()
            || feed.sections().stream().anyMatch(media -> media.bitsPerSecond("RR").orElse(1) == 0);
    toSender = settings.rtcp() && !forbidden;
    if (settings.rtcp() && forbidden) {
      warnings.accept("no RTCP goes to the sender, since the SDP has b=RR:0 or asks for SRTP");
    }
    if (!settings.sendsRtcp() && !tokens.isEmpty()) {
      warnings.accept("the SDP asks for XR blocks, which are sent only with --rtcp or --rtcp-to");
    } else {
      warnOfUnfilled(tokens, compared);
    }
  }

  private void warnOfUnfilled(List<XrToken> tokens, boolean compared) {
    for (XrToken token : tokens) {
      String name = token.name().toLowerCase(Locale.ROOT);
      if (feed.sections().stream()
          .flatMap(media -> Arrays.stream(StreamFormat.byType(media, settings.formats())))
          .filter(Objects::nonNull)
          .noneMatch(
              f -> XrReporter.fills(name, f, request, settings.thresholds(), false, compared))) {
        warnings.accept(
            "a=rtcp-xr asks for " + token.name() + ", which a probe cannot measure here");
      }
    }
  }

  /** Reports on each source that was heard since the last time, if that is due. */
  void report(List<RtpSource> sources, Port port, double bitsPerSecond, long now, boolean isLast) {
    if (sources.isEmpty() || (now < due && !isLast)) {
      return;
    }
    long bytes = 0;
    for (RtpSource source : sources) {
      source.monitor.settle(now);
      List<XrBlock> blocks = source.reporter.next(XR_BYTES, ReceiverDelays.UNKNOWN);
      boolean heard = source.heardAt >= lastAt || !blocks.isEmpty();
      boolean leaves = isLast && source.equals(sources.get(sources.size() - 1));
      if (settings.sendsRtcp() && (heard || leaves)) {
        bytes += send(compound(source, blocks, now, leaves), source, port);
      }
    }
    double seconds =
        Math.max(MIN_SECONDS, (double) bytes * Byte.SIZE / SHARE / Math.max(8000, bitsPerSecond));
    // The first figures that compare streams should not be long in coming.
    seconds =
        lastAt == 0 ? MIN_SECONDS / 2 : seconds * ThreadLocalRandom.current().nextDouble(0.5, 1.5);
    due = now + (long) (seconds * XrFields.SECOND);
    lastAt = now;
  }

  private RtcpCompound compound(RtpSource source, List<XrBlock> blocks, long now, boolean leaves) {
    ReceptionStatistics counts = source.monitor.reception();
    ReceptionReport reception =
        new ReceptionReport(
            source.monitor.ssrc(),
            counts.reportFractionLost(),
            counts.reportCumulativeLost(),
            XrFields.word(counts.highestSequence()),
            counts.reportJitter(),
            source.lastReport,
            source.lastReport == 0 ? 0 : XrFields.shortTime(now - source.lastReportAt));
    List<RtcpPacket> packets = new ArrayList<>();
    packets.add(ReceiverReport.builder().ssrc(ssrc).reports(List.of(reception)).build());
    SdesChunk name = new SdesChunk(ssrc, List.of(new SdesCname(shared.cname())));
    packets.add(new SourceDescription(List.of(name), null));
    if (!blocks.isEmpty()) {
      packets.add(new ExtendedReport(ssrc, blocks, null));
    }
    if (leaves) {
      packets.add(new Goodbye(List.of(ssrc), null, null));
    }
    return new RtcpCompound(packets);
  }

  private int send(RtcpCompound report, RtpSource source, Port port) {
    byte[] bytes = new RtcpCompoundWriter(settings.blockTypes()).set(report).toByteArray();
    try {
      if (toSender) {
        port.send(ByteBuffer.wrap(bytes), senderOf(source));
      }
    } catch (IOException e) {
      warnings.accept("cannot send RTCP to the sender: " + e.getMessage());
    }
    DatagramChannel collector = shared.collector();
    try {
      if (collector != null) {
        collector.write(ByteBuffer.wrap(bytes));
      }
    } catch (IOException e) {
      warnings.accept(
          "the collector does not take RTCP: "
              + Objects.toString(e.getMessage(), "its port is closed"));
    }
    return bytes.length;
  }

  /** The group, or where the source's own RTCP comes from, or else the port after its RTP's. */
  private InetSocketAddress senderOf(RtpSource source) {
    InetSocketAddress own = Objects.requireNonNullElse(feed.rtcp(), feed.address());
    if (own.getAddress().isMulticastAddress()) {
      return own;
    }
    int port = source.from.getPort() + (feed.rtcp() == null ? 0 : 1);
    return Objects.requireNonNullElse(
        source.rtcpFrom, new InetSocketAddress(source.from.getAddress(), Math.min(port, 65535)));
  }
}
