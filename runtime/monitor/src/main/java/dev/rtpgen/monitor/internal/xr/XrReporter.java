package dev.rtpgen.monitor.internal.xr;

import dev.rtpgen.monitor.internal.EModel;
import dev.rtpgen.monitor.internal.MonitorSettings;
import dev.rtpgen.monitor.internal.ScoreSource;
import dev.rtpgen.monitor.internal.XrFields;
import dev.rtpgen.monitor.internal.format.MediaKind;
import dev.rtpgen.monitor.internal.format.StreamFormat;
import dev.rtpgen.monitor.internal.h264.FrameCounts;
import dev.rtpgen.monitor.internal.loss.LossCounts;
import dev.rtpgen.monitor.internal.loss.SpeechQuality;
import dev.rtpgen.monitor.internal.source.ReceiptTimes;
import dev.rtpgen.monitor.internal.source.ReportInterval;
import dev.rtpgen.monitor.internal.source.SourceMonitor;
import dev.rtpgen.monitor.internal.source.SourceStatistics;
import dev.rtpgen.monitor.internal.sync.SenderClocks;
import dev.rtpgen.monitor.internal.ts.TsCounts;
import dev.rtpgen.rtp.VoipMetrics;
import dev.rtpgen.rtp.XrBlock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Chooses the blocks of one stream's reports: those that are wanted, are known, and fit. */
public final class XrReporter {
  /** Blocks that are sent together or not at all. */
  private record Part(List<XrBlock> blocks, int maxSize) {}

  private record Trace(IntFunction<List<XrBlock>> byThinning, int maxSize) {}

  private final SourceMonitor monitor;
  private final SourceStatistics statistics;
  private final long ssrc;
  private final XrRequest request;
  private final ScoreSource scores;
  private final List<Part> parts = new ArrayList<>(0);
  private final List<Trace> traces = new ArrayList<>(0);

  /** Where room is short, the part that was left out goes first in the next report. */
  private int firstPart;

  /** To be made before the monitor's first packet. */
  public XrReporter(SourceMonitor monitor, XrRequest request, ScoreSource scores) {
    this.monitor = monitor;
    this.request = request;
    this.scores = scores;
    statistics = monitor.statistics;
    ssrc = monitor.ssrc();
    statistics.receiptTimes = request.receiptTimes;
  }

  /**
   * Whether a token's blocks get measured values for a format.
   *
   * @param plays there is a session, with a jitter buffer and a round trip
   * @param compared other streams are measured beside this one
   */
  public static boolean fills(
      String token,
      StreamFormat format,
      XrRequest request,
      MonitorSettings thresholds,
      boolean plays,
      boolean compared) {
    return switch (token) {
      case "pkt-loss-rle",
          "pkt-dup-rle",
          "stat-summary",
          "rtp-flows-syn",
          "rtp-flow-init-syn-delay" ->
          true;
      case "pkt-rcpt-times", "voip-metrics", "burst-gap-loss", "burst-gap-loss-stat" ->
          format.clockRate() > 0;
      case "pkt-dly-var" -> format.clockRate() > 0 && request.takesPeakDelayVariation();
      case "rcvr-rtt",
          "delay",
          "de-jitter-buffer",
          "burst-gap-discard",
          "burst-gap-discard-stat",
          "ind-burst-gap-discard",
          "pkt-discard-count",
          "discard-bytes" ->
          plays;
      case "mos-metric" ->
          request.eModelId() > 0 && EModel.of(format.encoding(), thresholds).isPresent();
      case "decodability-metric", "ts-psi-indep-decodability" ->
          format.content() == MediaKind.TRANSPORT_STREAM;
      case "video-stat-summary", "frame-impairment-stat" -> format.content() == MediaKind.H264;
      case "video-stream-metric" -> format.content().isVideo();
      case "audio-video-syn", "rtp-flow-syn-offset" -> compared;
      default -> false;
    };
  }

  /** The blocks for the intervals that have ended; none if there is no such interval. */
  public List<XrBlock> next(int budgetBytes, ReceiverDelays receiver) {
    ReportBudget budget = new ReportBudget(budgetBytes);
    List<ReportInterval> waiting = statistics.waiting;
    if (waiting.isEmpty()) {
      return budget.blocks;
    }
    int taken = 0;
    int last = waiting.size() - 1;
    do {
      describe(waiting.get(taken));
      if (taken == last || budgetBytes != Integer.MAX_VALUE) {
        List<XrBlock> metrics = describeWhole(receiver);
        compare(metrics);
        if (!metrics.isEmpty()) {
          metrics.add(0, MetricBlocks.measurementInformation(ssrc, statistics));
          parts.add(new Part(metrics, Integer.MAX_VALUE));
        }
      }
      fill(budget);
    } while (++taken <= last && budgetBytes == Integer.MAX_VALUE);
    waiting.subList(0, taken).clear();
    return budget.blocks;
  }

  private void describe(ReportInterval interval) {
    offer("stat-summary", () -> List.of(PacketBlocks.summary(ssrc, interval, request)));
    TsCounts ts = interval.transportStream;
    if (ts != null && statistics.readTransportStream() != null) {
      offer("decodability-metric", () -> List.of(TsBlocks.draft(ssrc, interval, ts)));
      offer("ts-psi-indep-decodability", () -> List.of(TsBlocks.published(ssrc, interval, ts)));
    }
    FrameCounts frames = interval.frames;
    if (frames != null && statistics.readFrames() != null) {
      offer("video-stat-summary", () -> VideoBlocks.summaries(ssrc, interval, frames, request));
      offer("frame-impairment-stat", () -> VideoBlocks.frameImpairments(ssrc, interval, frames));
    }
    if (interval.hasTraces) {
      trace("pkt-loss-rle", t -> List.of(PacketBlocks.lossTrace(ssrc, interval, t)));
      trace("pkt-dup-rle", t -> List.of(PacketBlocks.duplicateTrace(ssrc, interval, t)));
    }
    ReceiptTimes times = interval.times;
    if (times != null && statistics.format.clockRate() > 0) {
      trace("pkt-rcpt-times", t -> times.blocks(ssrc, statistics.format.clockRate(), t));
    }
  }

  /** Returns the blocks that need a measurement information block beside them. */
  private List<XrBlock> describeWhole(ReceiverDelays receiver) {
    if (statistics.format.clockRate() == 0) {
      return new ArrayList<>();
    }
    Double mos = null;
    if (statistics.format.content() == MediaKind.AUDIO || request.names("voip-metrics")) {
      mos = describeSpeech(receiver);
    }
    if (statistics.format.content().isVideo()) {
      offer("video-stream-metric", () -> VideoBlocks.metrics(ssrc, statistics, receiver));
      offer("percept-quality-metrics", () -> List.of(VideoBlocks.quality(ssrc, scores, request)));
    }
    return new MetricBlocks(ssrc, statistics, request).all(receiver, mos);
  }

  /** Returns the opinion score for listening: the application's, or else the E-model's. */
  private @Nullable Double describeSpeech(ReceiverDelays receiver) {
    if (request.maxSize("voip-metrics") == 0 && !request.wantsMetric("mos-metric")) {
      return null;
    }
    VoipMetrics given = scores.audio(PacketBlocks.voip(ssrc, statistics, receiver));
    SpeechQuality own = monitor.speechQuality(LossCounts.NONE, receiver.oneWayDelay()).orElse(null);
    if (own == null || given.rFactor() != null || given.mosLq() != null || given.mosCq() != null) {
      offer("voip-metrics", () -> List.of(given));
      return given.mosLq() == null ? null : given.mosLq() / 10.0;
    }
    VoipMetrics.Builder block = given.toBuilder().rFactor(XrFields.u16(own.rFactor()));
    block.mosLq(XrFields.u16(own.mosLq() * 10));
    block.mosCq(receiver.roundTrips().isEmpty() ? null : XrFields.u16(own.mosCq() * 10));
    offer("voip-metrics", () -> List.of(block.build()));
    return own.mosLq();
  }

  private void compare(List<XrBlock> metrics) {
    SenderClocks.Group group = monitor.sync.senders.groupOf(monitor.sync);
    if (group != null) {
      SyncBlocks sync = new SyncBlocks(monitor, group);
      // A stream on its own has nothing to wait for, so its delay is given only when asked for.
      boolean several = group.tracks().size() > 1;
      if (several || request.names("rtp-flows-syn")) {
        offer("rtp-flows-syn", sync::flowsSyncDelay);
      }
      if (several || request.names("rtp-flow-init-syn-delay")) {
        offer("rtp-flow-init-syn-delay", sync::initialSyncDelay);
      }
      if (several) {
        offer("audio-video-syn", sync::audioVideoSync);
        if (request.maxSize("rtp-flow-syn-offset") > 0) {
          metrics.add(sync.syncOffset());
        }
      }
    }
    monitor.sync.nextInterval();
  }

  private void offer(String token, Supplier<List<XrBlock>> blocks) {
    int maxSize = request.maxSize(token);
    if (maxSize > 0) {
      parts.add(new Part(blocks.get(), maxSize));
    }
  }

  private void trace(String token, IntFunction<List<XrBlock>> byThinning) {
    int maxSize = request.maxSize(token);
    if (maxSize > 0) {
      traces.add(new Trace(byThinning, maxSize));
    }
  }

  private void fill(ReportBudget budget) {
    Collections.rotate(parts, -firstPart);
    int leftOut = 0;
    for (int i = 0; i < parts.size(); i++) {
      if (!budget.add(parts.get(i).blocks, parts.get(i).maxSize) && leftOut == 0) {
        leftOut = i;
      }
    }
    firstPart = parts.isEmpty() ? 0 : (firstPart + leftOut) % parts.size();
    for (int i = 0; i < traces.size(); i++) {
      int share = budget.left() / (traces.size() - i);
      budget.addThinned(traces.get(i).byThinning, traces.get(i).maxSize, share);
    }
    parts.clear();
    traces.clear();
  }
}
