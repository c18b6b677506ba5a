package dev.rtpgen.monitor.internal.xr;

import static dev.rtpgen.formats.xr.MetricPeriod.CUMULATIVE;

import dev.rtpgen.formats.xr.BurstGapDiscard;
import dev.rtpgen.formats.xr.BurstGapDiscardSummary;
import dev.rtpgen.formats.xr.BurstGapLoss;
import dev.rtpgen.formats.xr.BurstGapLossSummary;
import dev.rtpgen.formats.xr.BytesDiscarded;
import dev.rtpgen.formats.xr.DeJitterBuffer;
import dev.rtpgen.formats.xr.DelayMetrics;
import dev.rtpgen.formats.xr.DiscardCount;
import dev.rtpgen.formats.xr.DiscardType;
import dev.rtpgen.formats.xr.IndependentBurstGapDiscard;
import dev.rtpgen.formats.xr.MeasurementInformation;
import dev.rtpgen.formats.xr.MetricPeriod;
import dev.rtpgen.formats.xr.MosMetrics;
import dev.rtpgen.formats.xr.MosSegment;
import dev.rtpgen.formats.xr.PacketDelayVariation;
import dev.rtpgen.formats.xr.PacketDelayVariationToken;
import dev.rtpgen.formats.xr.PdvType;
import dev.rtpgen.monitor.internal.XrFields;
import dev.rtpgen.monitor.internal.loss.LossBursts;
import dev.rtpgen.monitor.internal.source.ReportInterval;
import dev.rtpgen.monitor.internal.source.RunningStatistics;
import dev.rtpgen.monitor.internal.source.SourceStatistics;
import dev.rtpgen.rtp.XrBlock;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The blocks on loss, discards, delay and MOS that go with a measurement information block. */
final class MetricBlocks {
  private static final int RATE_UNITS = 0x8000;
  private static final int ALL_PACKETS = 100 * 256;

  private final List<XrBlock> blocks = new ArrayList<>();
  private final long ssrc;
  private final SourceStatistics statistics;
  private final XrRequest request;
  private final int gmin;
  private final double millisPerTick;

  MetricBlocks(long ssrc, SourceStatistics statistics, XrRequest request) {
    this.ssrc = ssrc;
    this.statistics = statistics;
    this.request = request;
    gmin = statistics.thresholds.gmin();
    millisPerTick = statistics.millisPerTick();
  }

  /** Says what time the intervals that await a report cover (RFC 6776). */
  static XrBlock measurementInformation(long ssrc, SourceStatistics statistics) {
    ReportInterval first = statistics.waiting.get(0);
    ReportInterval last = statistics.waiting.get(statistics.waiting.size() - 1);
    long nanos = Math.max(0, last.until - statistics.firstArrival);
    long seconds = nanos / XrFields.SECOND;
    return MeasurementInformation.builder()
        .ssrc(ssrc)
        .firstSeq(statistics.firstSequence)
        .intervalFirstSeq(XrFields.word(first.begin + first.missing.firstAbsent()))
        .lastSeq(XrFields.word(last.end - 1))
        .intervalDuration(XrFields.shortTime(last.until - first.since))
        .cumulativeSeconds(XrFields.u32(seconds))
        .cumulativeFraction(nanos % XrFields.SECOND * XrFields.WORD / XrFields.SECOND)
        .build();
  }

  /** Those that are wanted and known. */
  List<XrBlock> all(ReceiverDelays receiver, @Nullable Double mos) {
    loss(statistics.lossBursts.totals());
    add("pkt-dly-var", delayVariation());
    if (receiver.hasJitterBuffer() || statistics.discarded > 0) {
      discards(statistics.discardBursts.totals());
    }
    if (receiver.hasJitterBuffer()) {
      add("delay", delay(receiver));
      add("de-jitter-buffer", jitterBuffer(receiver));
    }
    int algorithm = request.eModelId();
    if (mos != null && algorithm > 0) {
      int type = statistics.format.payloadType();
      MosSegment score = new MosSegment(algorithm, type, XrFields.u16(mos * 512), null, null);
      add("mos-metric", new MosMetrics(CUMULATIVE, ssrc, List.of(score)));
    }
    return blocks;
  }

  private void add(String token, XrBlock block) {
    if (request.wantsMetric(token)) {
      blocks.add(block);
    }
  }

  private void loss(LossBursts.Totals bursts) {
    double squares = bursts.squaredTime() * millisPerTick * millisPerTick;
    double mean = bursts.meanBurst() * millisPerTick;
    double count = (double) bursts.bursts();
    add(
        "burst-gap-loss",
        new BurstGapLoss(
            CUMULATIVE,
            false,
            ssrc,
            gmin,
            duration(bursts),
            fit(bursts.bad(), 24),
            fit(bursts.packets(), 24),
            fit(bursts.bursts(), 12),
            fitWide(Math.round(squares), 36)));
    add(
        "burst-gap-loss-stat",
        new BurstGapLossSummary(
            CUMULATIVE,
            ssrc,
            rate(bursts.bad(), bursts.packets()),
            rate(statistics.lost - bursts.bad(), statistics.expected - bursts.packets()),
            count == 0 ? null : fit(Math.round(mean), 16),
            count < 2 ? null : fit(Math.round((squares - count * mean * mean) / (count - 1)), 16)));
  }

  private void discards(LossBursts.Totals bursts) {
    int bad = fit(bursts.bad(), 24);
    int packets = fit(bursts.packets(), 24);
    add("burst-gap-discard", new BurstGapDiscard(CUMULATIVE, ssrc, gmin, bad, packets));
    add(
        "ind-burst-gap-discard",
        new IndependentBurstGapDiscard(
            CUMULATIVE,
            ssrc,
            gmin,
            duration(bursts),
            bad,
            fit(bursts.bursts(), 16),
            packets,
            fitWide(statistics.discarded, 32)));
    add(
        "burst-gap-discard-stat",
        new BurstGapDiscardSummary(
            CUMULATIVE,
            ssrc,
            rate(bursts.bad(), bursts.packets()),
            rate(statistics.discarded - bursts.bad(), statistics.expected - bursts.packets())));
    // The summary is read with the counts (RFC 7004, section 3.2.2). No packet is too early, since
    // the jitter buffer moves its schedule instead.
    String counts =
        request.wantsMetric("pkt-discard-count") ? "pkt-discard-count" : "burst-gap-discard-stat";
    add(counts, count(DiscardType.DUPLICATE, statistics.duplicates));
    add(counts, count(DiscardType.EARLY, 0));
    add(counts, count(DiscardType.LATE, statistics.latePackets));
    add(
        "discard-bytes",
        new BytesDiscarded(CUMULATIVE, false, ssrc, XrFields.u32(statistics.lateBytes)));
  }

  private XrBlock count(DiscardType type, long packets) {
    return new DiscardCount(CUMULATIVE, type, ssrc, fitWide(packets, 32));
  }

  /** Two-point PDV, against the interval's quickest packet (RFC 6798, section 3.3). */
  private XrBlock delayVariation() {
    RunningStatistics transit = new RunningStatistics();
    statistics.waiting.forEach(interval -> transit.add(interval.transit));
    int type =
        request
            .token(PacketDelayVariationToken.class)
            .map(PacketDelayVariationToken::pdvType)
            .orElse(PdvType.TWO_POINT.code());
    PacketDelayVariation.Builder block =
        PacketDelayVariation.builder().period(MetricPeriod.INTERVAL).ssrc(ssrc);
    if (!transit.isEmpty() && request.takesPeakDelayVariation()) {
      block.positiveThreshold(sixteenths(transit.range())).positivePercentile(ALL_PACKETS);
      block.negativeThreshold(0).negativePercentile(ALL_PACKETS);
      block.mean(sixteenths(transit.meanAboveMin()));
    }
    return block.pdvType(PdvType.of(type)).build();
  }

  private XrBlock delay(ReceiverDelays receiver) {
    DelayMetrics.Builder block = DelayMetrics.builder().period(CUMULATIVE).ssrc(ssrc);
    RunningStatistics trips = receiver.roundTrips();
    if (!trips.isEmpty()) {
      block.meanRoundTrip(fitWide(trips.mean(), 32));
      block.minRoundTrip(fitWide(trips.min(), 32)).maxRoundTrip(fitWide(trips.max(), 32));
    }
    return block.endSystemDelay(receiver.nominal() * XrFields.WORD / 1000).build();
  }

  private XrBlock jitterBuffer(ReceiverDelays receiver) {
    int most = fit(receiver.maximum(), 16);
    return new DeJitterBuffer(
        MetricPeriod.SAMPLED, false, ssrc, fit(receiver.nominal(), 16), most, most, most);
  }

  private int duration(LossBursts.Totals bursts) {
    return fit(Math.round((double) bursts.time() * millisPerTick), 24);
  }

  private static int sixteenths(double millis) {
    return fit(Math.round(millis * 16), 15);
  }

  private static @Nullable Integer rate(long part, long whole) {
    return whole <= 0 ? null : (int) (part * RATE_UNITS / whole);
  }

  private static int fit(long value, int bits) {
    return (int) fitWide(value, bits);
  }

  /** The highest value means "unavailable", and the one below it "over the range". */
  private static long fitWide(long value, int bits) {
    return Math.max(0, Math.min(value, (1L << bits) - 2));
  }
}
