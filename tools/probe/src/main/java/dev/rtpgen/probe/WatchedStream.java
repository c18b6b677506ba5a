package dev.rtpgen.probe;

import dev.rtpgen.core.sdp.Connection;
import dev.rtpgen.monitor.internal.XrFields;
import dev.rtpgen.monitor.internal.live.SessionMonitor;
import dev.rtpgen.monitor.internal.source.SourceMonitor;
import dev.rtpgen.monitor.internal.sync.InBandClock;
import dev.rtpgen.monitor.internal.sync.SenderClocks;
import dev.rtpgen.rtp.RtcpCompoundView;
import dev.rtpgen.rtp.RtpPacketView;
import dev.rtpgen.rtp.SenderReportView;
import dev.rtpgen.rtp.internal.loop.Binding;
import dev.rtpgen.rtp.internal.loop.Loop;
import dev.rtpgen.rtp.internal.loop.Port;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One feed's sockets and measurements. It belongs to the probe's thread. */
final class WatchedStream {
  private static final int MAX_WARNINGS = 16;

  /** A fault that goes on must not flood the log. */
  private static final long NANOS_BETWEEN_FAULTS = 10 * XrFields.SECOND;

  /** An RTCP packet's type, read as an RTP payload type (RFC 5761, section 4). */
  private static final int FIRST_RTCP_TYPE = 64;

  private static final int LAST_RTCP_TYPE = 95;

  /** What a probe's streams have in common. {@code buffer} holds the datagram being read. */
  record Shared(
      Loop loop,
      ProbeSettings settings,
      String cname,
      @Nullable DatagramChannel collector,
      ByteBuffer buffer,
      Consumer<ProbeEvent> events) {}

  private final Feed feed;
  private final Shared shared;
  private final SenderClocks clocks;
  private final long downAfter;
  private final Set<String> warned = new HashSet<>();
  private final RtpPacketView rtp = new RtpPacketView();
  private final RtcpCompoundView rtcp = new RtcpCompoundView();
  private final InBandClock inBand;
  private final BareTs bare;
  private final SourceTable table;
  private final RtcpReports reports;
  private final Port port;
  private final @Nullable String inode;
  private @Nullable Port rtcpPort;
  StreamFigures figures;
  private StreamFigures atLastFaults;
  private long nextFaultsAt;
  private boolean isBare;
  private boolean heard;
  private boolean saidDown;
  private long heardAt;
  private long datagrams;
  private long bytes;
  private long ignored;

  WatchedStream(Feed feed, Shared shared, SenderClocks clocks, boolean compared, HostDrops drops)
      throws IOException {
    this.feed = feed;
    this.shared = shared;
    this.clocks = clocks;
    inBand = new InBandClock(feed.sections(), clocks);
    ProbeSettings settings = shared.settings;
    downAfter = settings.downAfter().toNanos();
    heardAt = shared.loop.now();
    bare = new BareTs(settings.thresholds());
    table = new SourceTable(feed, settings, bare, this::newSource, this::warn);
    reports = new RtcpReports(feed, shared, compared, this::warn);
    port = open(feed.address(), this::media);
    inode = drops.claim(port.address().getPort());
    String address = Binding.text(port.address());
    figures =
        new StreamFigures(instant(heardAt), feed.name(), address, null, null, "", 0, Map.of());
    atLastFaults = figures;
    if (feed.isEncrypted()) {
      warn("the stream is encrypted, so only its RTP headers are measured");
    }
  }

  /** After all media ports, since the port beside one stream may be another's. */
  void openRtcp() {
    try {
      rtcpPort = feed.rtcp() == null ? null : open(feed.rtcp(), this::control);
    } catch (IOException e) {
      warn("RTCP is not read: " + e.getMessage());
    }
  }

  private Port open(InetSocketAddress address, Port.Receiver receiver) throws IOException {
    InetAddress group = address.getAddress().isMulticastAddress() ? address.getAddress() : null;
    int ttl =
        feed.sections().stream()
            .flatMap(media -> media.connection().stream())
            .mapToInt(Connection::ttl)
            .reduce(1, Math::max);
    return shared.loop.open(
        new Binding(address, group, shared.settings.via(), ttl).from(feed.senders()),
        (datagram, from) -> {
          try {
            if (feed.senders().allow(from.getAddress())) {
              receiver.receive(shared.buffer.clear().put(datagram).flip(), from);
            }
          } catch (RuntimeException e) {
            // The other streams share this thread.
            ignored++;
            warn("internal error: " + e);
          }
        });
  }

  private RtpSource newSource(long ssrc, InetSocketAddress from) {
    SourceMonitor monitor = new SourceMonitor(ssrc, clocks, shared.settings.thresholds(), clocks);
    feed.sections().forEach(media -> monitor.bandwidth(SessionMonitor.bandwidth(media)));
    return new RtpSource(monitor, reports.request, from);
  }

  /** The content says whether it is RTP. While one kind is arriving, the other is an intruder. */
  @SuppressWarnings("ByteBufferBackingArray") // The shared buffer is a whole array.
  private void media(ByteBuffer datagram, InetSocketAddress from) {
    long now = shared.loop.now();
    byte[] array = datagram.array();
    int size = datagram.limit();
    boolean up = isUp(now);
    boolean isRtp = !(up && isBare) && rtp.tryWrap(array, 0, size) && rtp.version() == 2;
    if (isRtp
        && rtp.marker()
        && rtp.payloadType() >= FIRST_RTCP_TYPE
        && rtp.payloadType() <= LAST_RTCP_TYPE) {
      control(datagram, from);
    } else if (isRtp) {
      if (table.accept(datagram, rtp, from, now)) {
        inBand.read(rtp, now);
        heard(now, false);
      }
    } else if ((up ? isBare : bare.recognizes(array, 0, size)) && bare.accept(array, 0, size)) {
      datagrams++;
      bytes += size;
      heard(now, true);
    } else {
      ignored++;
    }
  }

  private void heard(long now, boolean asBareTs) {
    heard = true;
    heardAt = now;
    isBare = asBareTs;
  }

  private boolean isUp(long now) {
    return heard && now - heardAt < downAfter;
  }

  private void control(ByteBuffer datagram, InetSocketAddress from) {
    if (feed.isEncrypted() || !rtcp.tryWrap(datagram) || rtcp.packetsCount() == 0) {
      return;
    }
    long now = shared.loop.now();
    clocks.read(rtcp, now);
    if (rtcp.packets(0).member() instanceof SenderReportView report) {
      RtpSource source = table.find(report.ssrc());
      // A report from another host must not redirect the probe's own.
      if (source != null && from.getAddress().equals(source.from.getAddress())) {
        source.rtcpFrom = from;
        source.lastReport = XrFields.ntpMiddle(report.ntpSeconds(), report.ntpFraction());
        source.lastReportAt = now;
      }
    }
  }

  void warn(String text) {
    if (warned.size() < MAX_WARNINGS && warned.add(text)) {
      Instant now = instant(shared.loop.now());
      shared.events.accept(
          new ProbeEvent(now, feed.name(), ProbeEvent.Kind.WARNING, text, Map.of()));
    }
  }

  /** Brings the figures up to date, and tells what has happened since the last time. */
  void update(Map<String, Long> hostDrops, boolean isLast) {
    if (isLast) {
      port.drain();
      table.sources.forEach(source -> source.monitor.finish());
    }
    long now = shared.loop.now();
    table.sweep(now);
    StreamFigures before = figures;
    figures = measure(now, hostDrops.get(inode));
    reports.report(
        table.sources, rtcpPort == null ? port : rtcpPort, figures.bitsPerSecond(), now, isLast);
    ProbeEvent.change(before, figures).ifPresent(shared.events);
    if (now >= nextFaultsAt || isLast) {
      Optional<ProbeEvent> faults = ProbeEvent.faults(atLastFaults, figures);
      faults.ifPresent(shared.events);
      atLastFaults = figures;
      nextFaultsAt = faults.isPresent() ? now + NANOS_BETWEEN_FAULTS : now;
    }
    boolean down = now - heardAt >= downAfter || (isLast && !heard);
    if (down && !saidDown) {
      boolean intruders =
          figures.count(Metric.PACKETS_IGNORED_TOTAL) > before.count(Metric.PACKETS_IGNORED_TOTAL);
      String text =
          heard ? "the packets have stopped" : "nothing has arrived on " + figures.address();
      text = intruders ? "what arrives is no RTP stream and no MPEG-TS" : text;
      shared.events.accept(ProbeEvent.of(figures, ProbeEvent.Kind.DOWN, text));
    }
    saidDown = down;
  }

  private StreamFigures measure(long now, @Nullable Long hostDrops) {
    Map<Metric, Double> values = new EnumMap<>(Metric.class);
    table.addCounters(values);
    if (datagrams > 0) {
      RtpSource.addCounters(values, bare.analyser.total());
    }
    // A counter stays, even when its source has moved on to a format that has no such count.
    figures.values().entrySet().stream()
        .filter(earlier -> earlier.getKey().isCounter())
        .forEach(earlier -> values.merge(earlier.getKey(), earlier.getValue(), Math::max));
    values.put(Metric.STREAM_UP, isUp(now) ? 1.0 : 0);
    values.put(Metric.PACKETS_RECEIVED_TOTAL, (double) (datagrams + table.packets));
    values.put(Metric.RECEIVED_BYTES_TOTAL, (double) (bytes + table.bytes));
    values.put(Metric.PACKETS_IGNORED_TOTAL, (double) (ignored + table.ignored));
    if (hostDrops != null) {
      values.put(Metric.PACKETS_HOST_DROPPED_TOTAL, (double) hostDrops);
    }
    if (heard) {
      values.put(
          Metric.LAST_PACKET_TIMESTAMP_SECONDS, (double) instant(heardAt).toEpochMilli() / 1000);
    }
    RtpSource source = isBare ? null : table.busiest;
    if (source != null) {
      values.put(
          Metric.SOURCES,
          (double) table.sources.stream().filter(s -> now - s.heardAt < downAfter).count());
      if (isUp(now)) {
        source.addGauges(values, now);
      }
    }
    long nanos = figures.time().until(instant(now), ChronoUnit.NANOS);
    long bits = Byte.SIZE * (bytes + table.bytes - figures.count(Metric.RECEIVED_BYTES_TOTAL));
    return new StreamFigures(
        instant(now),
        feed.name(),
        figures.address(),
        source == null ? null : source.monitor.ssrc(),
        source == null ? null : source.monitor.sync.cname(),
        source != null ? source.monitor.format().encoding() : isBare ? "MP2T" : "",
        // The last figures may follow too closely on those before to show a rate.
        nanos < XrFields.SECOND / 2
            ? figures.bitsPerSecond()
            : (double) bits * XrFields.SECOND / (double) nanos,
        Collections.unmodifiableMap(values));
  }

  private static Instant instant(long nanos) {
    return Instant.ofEpochSecond(0, nanos);
  }

  void close() throws IOException {
    port.close();
    if (rtcpPort != null) {
      rtcpPort.close();
    }
  }
}
