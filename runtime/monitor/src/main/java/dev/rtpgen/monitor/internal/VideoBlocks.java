package dev.rtpgen.monitor.internal;

import dev.rtpgen.formats.videoxr.Decodability;
import dev.rtpgen.formats.videoxr.FrameType;
import dev.rtpgen.formats.videoxr.LayerType;
import dev.rtpgen.formats.videoxr.PerceptualQuality;
import dev.rtpgen.formats.videoxr.PerceptualQualityToken;
import dev.rtpgen.formats.videoxr.PerceptualQualityToken.Flag;
import dev.rtpgen.formats.videoxr.VideoStatsSummary;
import dev.rtpgen.formats.videoxr.VideoStatsSummaryToken;
import dev.rtpgen.formats.videoxr.VideoStreamMetrics;
import dev.rtpgen.monitor.PerceptualScores;
import dev.rtpgen.monitor.TsFault;
import dev.rtpgen.rtp.XrBlock;
import java.util.ArrayList;
import java.util.List;

/** The video draft's blocks that describe one stream. */
final class VideoBlocks {
  private VideoBlocks() {}

  static XrBlock decodability(long ssrc, Interval interval, TsCounts counts) {
    return Decodability.builder()
        .ssrc(ssrc)
        .beginSeq(interval.beginSeq())
        .endSeq(interval.endSeq())
        .rtpPackets(Fields.u16((double) interval.received))
        .tsPackets(Fields.u16((double) counts.packets))
        .syncLosses(count(counts, TsFault.SYNC_LOSS))
        .syncByteErrors(count(counts, TsFault.SYNC_BYTE))
        .continuityErrors(count(counts, TsFault.CONTINUITY))
        .transportErrors(count(counts, TsFault.TRANSPORT))
        .pcrErrors(count(counts, TsFault.PCR))
        .pcrRepetitionErrors(count(counts, TsFault.PCR_REPETITION))
        .pcrDiscontinuityErrors(count(counts, TsFault.PCR_DISCONTINUITY))
        .ptsErrors(count(counts, TsFault.PTS))
        .build();
  }

  static long count(TsCounts counts, TsFault fault) {
    return u32(counts.of(fault));
  }

  /**
   * A block for each frame type, and in scalable video one more for each of its layers. Nothing is
   * in two blocks, so they add up.
   */
  static List<XrBlock> summaries(long ssrc, Interval interval, FrameCounts all, Request request) {
    List<XrBlock> blocks = new ArrayList<>();
    for (FrameType type : FrameType.values()) {
      if (!isAsked(type, request)) {
        continue;
      }
      FrameCounts.OfType counts = all.of(type);
      VideoStatsSummary.Builder block = VideoStatsSummary.builder().ssrc(ssrc).frameType(type);
      block.beginSeq(interval.beginSeq()).endSeq(interval.endSeq()).hasPartial(true);
      block.layerType(LayerType.UNSPECIFIED);
      block.lostFrames(u32(counts.lostFrames)).dupFrames(u32(counts.duplicateFrames));
      block.lostPartialPackets(u32(counts.lostPartialPackets));
      block.dupPartialPackets(u32(counts.duplicatePartialPackets));
      block.lostLayeredPackets(withoutLayer(counts.lostPackets, all));
      block.dupLayeredPackets(withoutLayer(counts.duplicatePackets, all));
      blocks.add(block.build());
      block.lostFrames(0L).dupFrames(0L);
      block.hasPartial(false).lostPartialPackets(null).dupPartialPackets(null);
      for (int layer = NalSummary.BASE_LAYER; layer < NalSummary.LAYERS; layer++) {
        if (all.isScalable && counts.packets[layer] + counts.lostPackets[layer] > 0) {
          block.layerType(LayerType.of(layer)).lostLayeredPackets(u32(counts.lostPackets[layer]));
          blocks.add(block.dupLayeredPackets(u32(counts.duplicatePackets[layer])).build());
        }
      }
    }
    return blocks;
  }

  private static long withoutLayer(long[] byLayer, FrameCounts all) {
    return u32(all.isScalable ? byLayer[NalSummary.NO_LAYER] : FrameCounts.sum(byLayer));
  }

  private static boolean isAsked(FrameType type, Request request) {
    List<VideoStatsSummaryToken.Flag> flags =
        request
            .token(VideoStatsSummaryToken.class)
            .map(VideoStatsSummaryToken::flags)
            .orElse(List.of());
    return switch (type) {
      case I -> Request.asks(flags, VideoStatsSummaryToken.Flag.I_FRAMES);
      case P -> Request.asks(flags, VideoStatsSummaryToken.Flag.P_FRAMES);
      case B -> Request.asks(flags, VideoStatsSummaryToken.Flag.B_FRAMES);
      // A frame that was lost whole may have been of any type that was asked for.
      case UNSPECIFIED -> true;
    };
  }

  /** A block for each frame type, or a single one where frames are not read. */
  static List<XrBlock> metrics(long ssrc, Ledger ledger, Receiver receiver) {
    Frames frames = ledger.readFrames();
    LossBursts bursts = frames == null ? ledger.periods : frames.periods;
    double millis =
        frames == null
            ? ledger.millisPerTick()
            : (double) frames.timeline.period() * 1000 / ledger.format.clockRate();
    LossBursts.Totals periods = bursts.totals();
    VideoStreamMetrics.Builder block =
        VideoStreamMetrics.builder()
            .ssrc(ssrc)
            .lossPeriod(Fields.u16(periods.meanBurst() * millis))
            .lossDistance(
                periods.bursts() == 0 ? 0 : Fields.u16(periods.meanGap(bursts.end()) * millis))
            .maxLossDuration(Fields.u16((double) periods.longest() * millis))
            .roundTripDelay(receiver.roundTrip())
            .endSystemDelay(receiver.nominal())
            .gmin(ledger.thresholds.gmin())
            .rxConfig(receiver.configuration())
            .jbNominal(receiver.nominal())
            .jbMaximum(receiver.maximum())
            .jbAbsMax(receiver.maximum());
    List<XrBlock> blocks = new ArrayList<>();
    for (FrameType type : FrameType.values()) {
      if (frames != null || type == FrameType.UNSPECIFIED) {
        FrameCounts.OfType counts = frames == null ? null : frames.total.of(type);
        long lost = counts == null ? ledger.lost : FrameCounts.sum(counts.lostPackets);
        long discarded = counts == null ? ledger.discarded : counts.discardedPackets;
        block.frameType(type).lossRate(Fields.fraction((double) lost / (double) ledger.expected));
        blocks.add(
            block
                .discardRate(Fields.fraction((double) discarded / (double) ledger.expected))
                .build());
      }
    }
    return blocks;
  }

  static XrBlock quality(long ssrc, PerceptualScores scores, Request request) {
    List<Flag> flags =
        request
            .token(PerceptualQualityToken.class)
            .map(PerceptualQualityToken::flags)
            .orElse(List.of());
    boolean interval = flags.contains(Flag.INTERVAL);
    List<Flag> fields = flags.stream().filter(flag -> flag != Flag.INTERVAL).toList();
    PerceptualQuality unscored =
        PerceptualQuality.builder().ssrc(ssrc).interval(interval).hasMos(true).build();
    PerceptualQuality.Builder block = scores.video(unscored).toBuilder();
    if (!Request.asks(fields, Flag.MOS)) {
      block.hasMos(false).mosV(null).mosAv(null);
    }
    if (!Request.asks(fields, Flag.VSTQ)) {
      block.vstq(null);
    }
    if (!Request.asks(fields, Flag.VSAQ)) {
      block.vsaq(null);
    }
    if (!Request.asks(fields, Flag.VSMQ)) {
      block.vsmq(null);
    }
    if (!Request.asks(fields, Flag.VSPQ)) {
      block.vspq(null).lossPeriodVspq(null).lossDistanceVspq(null);
    }
    return block.build();
  }

  private static long u32(long count) {
    return Fields.u32((double) count);
  }
}
