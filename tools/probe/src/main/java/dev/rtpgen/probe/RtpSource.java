package dev.rtpgen.probe;

import dev.rtpgen.monitor.internal.ScoreSource;
import dev.rtpgen.monitor.internal.loss.LossCounts;
import dev.rtpgen.monitor.internal.source.SourceMonitor;
import dev.rtpgen.monitor.internal.ts.TsAnalyser;
import dev.rtpgen.monitor.internal.ts.TsCounts;
import dev.rtpgen.monitor.internal.ts.TsIndicator;
import dev.rtpgen.monitor.internal.xr.XrReporter;
import dev.rtpgen.monitor.internal.xr.XrRequest;
import dev.rtpgen.rtp.internal.stats.ReceptionStatistics;
import java.net.InetSocketAddress;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One SSRC of a stream. */
final class RtpSource {
  private static final long SCORED_NANOS = 10_000_000_000L;

  final SourceMonitor monitor;
  final XrReporter reporter;

  /** Where its RTP comes from. */
  final InetSocketAddress from;

  /** Where its RTCP comes from, and the middle of its last sender report's time. */
  @Nullable InetSocketAddress rtcpFrom;

  long lastReport;
  long lastReportAt;
  long heardAt;
  long recentPackets;

  private LossCounts scoredFrom = LossCounts.NONE;
  private LossCounts nextScoredFrom = LossCounts.NONE;
  private long nextScoreAt;

  RtpSource(SourceMonitor monitor, XrRequest request, InetSocketAddress from) {
    this.monitor = monitor;
    this.from = from;
    reporter = new XrReporter(monitor, request, new ScoreSource() {});
  }

  void addCounters(Map<Metric, Double> sums) {
    ReceptionStatistics reception = monitor.reception();
    LossCounts losses = monitor.losses();
    add(sums, Metric.PACKETS_LOST_TOTAL, losses.lost());
    add(sums, Metric.LOSS_PERIODS_TOTAL, losses.runs());
    add(sums, Metric.PACKETS_DUPLICATED_TOTAL, reception.duplicates());
    add(sums, Metric.PACKETS_REORDERED_TOTAL, reception.reordered());
    add(sums, Metric.SOURCE_RESTARTS_TOTAL, reception.restarts());
    if (monitor.hasFrames()) {
      add(sums, Metric.VIDEO_FRAMES_TOTAL, monitor.frames());
      add(sums, Metric.VIDEO_FRAMES_DAMAGED_TOTAL, monitor.damagedFrames());
    }
    TsAnalyser ts = monitor.transportStream();
    if (ts != null) {
      addCounters(sums, ts.total());
    }
  }

  static void addCounters(Map<Metric, Double> sums, TsCounts counts) {
    add(sums, Metric.TS_PACKETS_TOTAL, counts.packets());
    for (TsIndicator fault : TsIndicator.values()) {
      String name = fault == TsIndicator.SYNC_LOSS ? "SYNC_LOSSES" : fault + "_ERRORS";
      add(sums, Metric.valueOf("TS_" + name + "_TOTAL"), counts.of(fault));
    }
  }

  static void add(Map<Metric, Double> sums, Metric metric, long count) {
    sums.merge(metric, (double) count, Double::sum);
  }

  void addGauges(Map<Metric, Double> values, long now) {
    if (monitor.format().clockRate() > 0) {
      values.put(Metric.JITTER_SECONDS, monitor.reception().jitterMillis() / 1000);
    }
    monitor.sync.audioLead().ifPresent(lead -> values.put(Metric.AUDIO_LEAD_SECONDS, lead));
    // A score over a whole day would hide a bad minute.
    if (now >= nextScoreAt) {
      scoredFrom = nextScoredFrom;
      nextScoredFrom = monitor.losses();
      nextScoreAt = now + SCORED_NANOS;
    }
    var speech = monitor.speechQuality(scoredFrom, 0);
    speech.ifPresent(estimate -> values.put(Metric.SPEECH_R_FACTOR, estimate.rFactor()));
    speech.ifPresent(estimate -> values.put(Metric.SPEECH_MOS, estimate.mosLq()));
  }
}
