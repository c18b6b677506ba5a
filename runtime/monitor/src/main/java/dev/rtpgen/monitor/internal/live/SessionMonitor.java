package dev.rtpgen.monitor.internal.live;

import dev.rtpgen.core.sdp.MediaDescription;
import dev.rtpgen.monitor.internal.BufferAsArray;
import dev.rtpgen.monitor.internal.MonitorSettings;
import dev.rtpgen.monitor.internal.ScoreSource;
import dev.rtpgen.monitor.internal.XrFields;
import dev.rtpgen.monitor.internal.format.StreamFormat;
import dev.rtpgen.monitor.internal.source.MeasuredPacket;
import dev.rtpgen.monitor.internal.source.RunningStatistics;
import dev.rtpgen.monitor.internal.source.SourceMonitor;
import dev.rtpgen.monitor.internal.sync.InBandClock;
import dev.rtpgen.monitor.internal.sync.SenderClocks;
import dev.rtpgen.monitor.internal.ts.TsAnalyser;
import dev.rtpgen.monitor.internal.ts.TsCounts;
import dev.rtpgen.monitor.internal.xr.ReceiverDelays;
import dev.rtpgen.monitor.internal.xr.ReportBudget;
import dev.rtpgen.monitor.internal.xr.XrReporter;
import dev.rtpgen.monitor.internal.xr.XrRequest;
import dev.rtpgen.rtp.ReceiverRttToken;
import dev.rtpgen.rtp.RtpPacketView;
import dev.rtpgen.rtp.SenderReport;
import dev.rtpgen.rtp.XrBlock;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.Fate;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.ReceivedPacket;
import dev.rtpgen.rtp.session.RtpSession;
import dev.rtpgen.rtp.session.SessionBuilder;
import dev.rtpgen.rtp.session.SessionListener;
import dev.rtpgen.rtp.session.Statistics;
import dev.rtpgen.rtp.session.XrSupplier;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** Measures what one session receives, and supplies its XR blocks. It runs on that one's thread. */
public final class SessionMonitor implements SessionListener, XrSupplier {
  private static final int MAX_SOURCES = 64;

  /** For all sources but the one that has the sink, whose own limits bound it. */
  private static final int MEBIBYTES_FOR_OTHERS = 4;

  private static final class Source {
    final SourceMonitor monitor;
    final XrReporter reports;
    long heardAt;
    long footprint;

    Source(SourceMonitor monitor, XrReporter reports) {
      this.monitor = monitor;
      this.reports = reports;
    }
  }

  private final MediaStream stream;
  private final @Nullable StreamFormat[] formats;
  private final RunningStatistics roundTripTimes = new RunningStatistics();
  private final XrRequest request;
  private final MonitorSettings thresholds;
  private final ScoreSource scores;
  private final SenderClocks senders;
  private final @Nullable RoundTrips roundTrips;
  private final Set<String> warned = new HashSet<>();
  private final List<Source> sources = new ArrayList<>();
  private final MeasuredPacket packet = new MeasuredPacket();
  private final BufferAsArray access = new BufferAsArray();
  private final RtpPacketView header = new RtpPacketView();
  private final InBandClock inBand;
  private ObjLongConsumer<List<XrBlock>> observer = (blocks, nanos) -> {};
  private Consumer<String> warnings =
      message -> System.getLogger("dev.rtpgen.monitor").log(System.Logger.Level.WARNING, message);
  private @Nullable RtpSession session;
  private @Nullable Source playing;
  private @Nullable TsCounts forgottenTs;
  private Optional<Duration> lastRoundTrip = Optional.empty();
  private boolean compared = true;
  private boolean scored;
  private long latestNanos;
  private long sentAtLastReport;

  /** For a stream that is compared with no other, and the blocks that its own section asks for. */
  public SessionMonitor(MediaStream stream, MonitorSettings thresholds) {
    this(
        stream,
        XrRequest.of(stream.formats().rtcpXr(stream.media())),
        thresholds,
        new ScoreSource() {},
        new SenderClocks());
    compared = false;
  }

  public SessionMonitor(
      MediaStream stream,
      XrRequest request,
      MonitorSettings thresholds,
      ScoreSource scores,
      SenderClocks senders) {
    this.stream = stream;
    formats = StreamFormat.byType(stream.media(), stream.formats());
    formats[stream.payload().payloadType()] = StreamFormat.of(stream.payload().description());
    this.request = request;
    this.thresholds = thresholds;
    this.scores = scores;
    this.senders = senders;
    inBand = new InBandClock(List.of(stream.media()), senders);
    roundTrips = request.token(ReceiverRttToken.class).map(RoundTrips::new).orElse(null);
  }

  /** Shows the blocks of each report with its time, just before they are sent. */
  public SessionMonitor observe(ObjLongConsumer<List<XrBlock>> observer) {
    this.observer = observer;
    return this;
  }

  /** Takes the first warning of each kind, which is otherwise logged. */
  public SessionMonitor warnings(Consumer<String> warnings) {
    this.warnings = warnings;
    return this;
  }

  /** Says whether the application supplies scores. */
  public SessionMonitor scored(boolean scored) {
    this.scored = scored;
    return this;
  }

  public SessionBuilder attachTo(SessionBuilder builder) {
    return builder.listener(this).extendedReports(this);
  }

  @Override
  public void opened(RtpSession opened) {
    session = opened;
  }

  @Override
  public void datagram(ByteBuffer bytes, InetSocketAddress from, InetSocketAddress to, long nanos) {
    latestNanos = nanos;
  }

  @Override
  public void packet(ReceivedPacket received, Fate fate) {
    boolean refused = fate == Fate.FOREIGN_TYPE || fate == Fate.BAD_PAYLOAD;
    if (fate == Fate.UNVALIDATED || fate == Fate.COLLISION || fate == Fate.STRAY) {
      return;
    }
    Source source = find(received.ssrc());
    if (source == null) {
      // The session refuses these before it has validated their source.
      if (refused) {
        return;
      }
      source = add(received.ssrc());
    }
    source.heardAt = received.arrivalNanos();
    if (inBand.isNegotiated() && header.tryWrap(received.datagram())) {
      inBand.read(header, received.arrivalNanos());
    }
    packet.header(received.sequence(), received.timestamp(), received.marker());
    packet.arrived(received.arrivalNanos(), received.datagram().remaining(), MeasuredPacket.NO_TTL);
    access.point(received.payload());
    packet.payload(access.array(), access.offset(), received.payloadSize());
    packet.malformed = fate == Fate.BAD_PAYLOAD;
    packet.discarded = fate == Fate.LATE || fate == Fate.BAD_PAYLOAD;
    packet.repaired = fate == Fate.RECOVERED;
    source.monitor.accept(packet, formats[received.payloadType()]);
    playing = fate == Fate.DELIVERED ? source : playing;
    long before = source.footprint;
    source.footprint = source.monitor.footprint();
    if (source.footprint > before) {
      keepWithinMemory();
    }
  }

  private void keepWithinMemory() {
    while (true) {
      long total = 0;
      Source largest = null;
      for (int i = 0; i < sources.size(); i++) {
        Source source = sources.get(i);
        if (source != playing) {
          total += source.footprint;
          largest = largest == null || source.footprint > largest.footprint ? source : largest;
        }
      }
      if (total <= MEBIBYTES_FOR_OTHERS << 20) {
        return;
      }
      forget(Objects.requireNonNull(largest));
      warnOnce(
          "sources without the sink have reached the limit of %s MiB for measuring; the largest start afresh"
              .formatted(MEBIBYTES_FOR_OTHERS));
    }
  }

  private void warnOnce(String text) {
    if (warned.add(text)) {
      warnings.accept(text);
    }
  }

  private void forget(Source source) {
    sources.remove(source);
    forgottenTs = plusTransportStream(forgottenTs, source);
  }

  private static @Nullable TsCounts plusTransportStream(@Nullable TsCounts sum, Source source) {
    source.monitor.finish();
    TsAnalyser own = source.monitor.transportStream();
    return own == null ? sum : own.total().plus(sum == null ? TsCounts.NONE : sum, 1);
  }

  /** Once the session has closed: the counts of all its sources, if they sent transport streams. */
  public Optional<TsCounts> transportStream() {
    TsCounts sum = forgottenTs;
    for (Source source : sources) {
      sum = plusTransportStream(sum, source);
    }
    return Optional.ofNullable(sum);
  }

  @Override
  public boolean fills(String token) {
    return Arrays.stream(formats)
        .filter(Objects::nonNull)
        .anyMatch(
            format ->
                XrReporter.fills(token, format, request, thresholds, true, compared)
                    || (scored && token.equals("mos-metric") && request.eModelId() > 0)
                    || (scored
                        && token.equals("percept-quality-metrics")
                        && format.content().isVideo()));
  }

  private @Nullable Source find(long ssrc) {
    for (int i = 0; i < sources.size(); i++) {
      if (sources.get(i).monitor.ssrc() == ssrc) {
        return sources.get(i);
      }
    }
    return null;
  }

  private Source add(long ssrc) {
    if (sources.size() == MAX_SOURCES) {
      forget(Collections.min(sources, Comparator.comparingLong(source -> source.heardAt)));
      warnOnce(
          "the limit of %s measured sources is reached; the quietest are forgotten"
              .formatted(MAX_SOURCES));
    }
    SourceMonitor monitor = new SourceMonitor(ssrc, senders, thresholds, senders);
    monitor.bandwidth(bandwidth(stream.media()));
    Source source = new Source(monitor, new XrReporter(monitor, request, scores));
    sources.add(source);
    return source;
  }

  /** That of {@code b=AS} in kbit/s, or 0. */
  public static long bandwidth(MediaDescription media) {
    return media.bitsPerSecond("AS").orElse(0) / 1000;
  }

  @Override
  public void senderReport(SenderReport report, long arrivalNanos) {
    senders.report(
        report.ssrc(),
        report.ntpSeconds(),
        report.ntpFraction(),
        report.rtpTimestamp(),
        arrivalNanos);
  }

  @Override
  public void cname(long ssrc, String cname) {
    senders.name(ssrc, cname, latestNanos);
  }

  @Override
  public void extendedReport(long reporter, XrBlock block, long arrivalNanos) {
    if (roundTrips != null && session != null) {
      roundTrips.received(reporter, block, session.ssrc(), arrivalNanos);
    }
  }

  @Override
  public List<XrBlock> blocks(int budgetBytes, long nowNanos) {
    return report(budgetBytes, nowNanos, false);
  }

  @Override
  public List<XrBlock> lastBlocks(int budgetBytes, long nowNanos) {
    return report(budgetBytes, nowNanos, true);
  }

  private List<XrBlock> report(int budgetBytes, long now, boolean isLast) {
    RtpSession open = Objects.requireNonNull(session);
    Statistics statistics = open.statistics();
    ReportBudget budget = new ReportBudget(budgetBytes);
    Optional<Duration> roundTrip = statistics.roundTrip();
    long sent = statistics.count(Counter.PACKETS_SENT);
    if (roundTrips != null) {
      roundTrips.report(budget, sent > sentAtLastReport, now);
      roundTrip =
          sent > sentAtLastReport ? roundTrip : roundTrips.latest().or(statistics::roundTrip);
    }
    sentAtLastReport = sent;
    if (!roundTrip.equals(lastRoundTrip)) {
      roundTrip.ifPresent(time -> roundTripTimes.add((double) XrFields.shortTime(time.toNanos())));
    }
    lastRoundTrip = roundTrip;
    ReceiverDelays receiver =
        ReceiverDelays.of(open.jitterBuffer(), roundTrip.orElse(Duration.ZERO), roundTripTimes);
    int served = 0;
    int needed = 0;
    // Sources that find no room keep their interval open, and go first in the next report.
    while (served < sources.size() && budget.left() >= needed) {
      Source source = sources.get(served++);
      if (isLast) {
        source.monitor.finish();
      } else {
        source.monitor.settle(now);
      }
      do {
        List<XrBlock> blocks = source.reports.next(budget.left(), receiver);
        needed = Math.max(needed, ReportBudget.size(blocks));
        budget.add(blocks, Integer.MAX_VALUE);
      } while (!source.monitor.statistics.waiting.isEmpty() && budget.left() >= needed);
    }
    Collections.rotate(sources, -served);
    observer.accept(budget.blocks, now);
    return budget.blocks;
  }
}
