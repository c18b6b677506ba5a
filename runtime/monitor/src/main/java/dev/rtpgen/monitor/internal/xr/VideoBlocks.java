package dev.rtpgen.monitor.internal.xr;

import static dev.rtpgen.monitor.internal.XrFields.u32;

import dev.rtpgen.formats.videoxr.FrameType;
import dev.rtpgen.formats.videoxr.LayerType;
import dev.rtpgen.formats.videoxr.PerceptualQuality;
import dev.rtpgen.formats.videoxr.PerceptualQualityToken;
import dev.rtpgen.formats.videoxr.PerceptualQualityToken.Flag;
import dev.rtpgen.formats.videoxr.VideoStatsSummary;
import dev.rtpgen.formats.videoxr.VideoStatsSummaryToken;
import dev.rtpgen.formats.videoxr.VideoStreamMetrics;
import dev.rtpgen.formats.xr.FrameImpairment;
import dev.rtpgen.formats.xr.ImpairedFrameType;
import dev.rtpgen.monitor.internal.ScoreSource;
import dev.rtpgen.monitor.internal.XrFields;
import dev.rtpgen.monitor.internal.h264.FrameCounts;
import dev.rtpgen.monitor.internal.h264.FrameLossCounter;
import dev.rtpgen.monitor.internal.h264.NalSummary;
import dev.rtpgen.monitor.internal.loss.LossBursts;
import dev.rtpgen.monitor.internal.source.ReportInterval;
import dev.rtpgen.monitor.internal.source.SourceStatistics;
import dev.rtpgen.rtp.XrBlock;
import java.util.ArrayList;
import java.util.List;

/** The blocks on one video stream's frames: the video draft's, and that of RFC 7004. */
final class VideoBlocks {
  private VideoBlocks() {}

  /** RFC 7004 has no third kind, so every frame that is not known to be a key frame is derived. */
  static List<XrBlock> frameImpairments(long ssrc, ReportInterval interval, FrameCounts counts) {
    FrameCounts.OfType derived = new FrameCounts.OfType();
    derived.add(counts.of(FrameType.P));
    derived.add(counts.of(FrameType.B));
    derived.add(counts.of(FrameType.UNSPECIFIED));
    return List.of(
        impairment(ssrc, interval, ImpairedFrameType.KEY, counts.of(FrameType.I)),
        impairment(ssrc, interval, ImpairedFrameType.DERIVED, derived));
  }

  private static XrBlock impairment(
      long ssrc, ReportInterval interval, ImpairedFrameType type, FrameCounts.OfType counts) {
    return FrameImpairment.builder()
        .frameType(type)
        .ssrc(ssrc)
        .beginSeq(interval.beginSeq())
        .endSeq(interval.endSeq())
        .discardedFrames(u32(counts.discardedFrames))
        .dupFrames(u32(counts.duplicateFrames))
        .fullLostFrames(u32(counts.lostFrames))
        .partialLostFrames(u32(counts.partialFrames))
        .build();
  }

  /**
   * A block for each frame type, and in scalable video one more for each of its layers. Nothing is
   * in two blocks, so they add up.
   */
  static List<XrBlock> summaries(
      long ssrc, ReportInterval interval, FrameCounts all, XrRequest request) {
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

  private static boolean isAsked(FrameType type, XrRequest request) {
    List<VideoStatsSummaryToken.Flag> flags =
        request.flags(VideoStatsSummaryToken.class, VideoStatsSummaryToken::flags);
    return switch (type) {
      case I -> XrRequest.asks(flags, VideoStatsSummaryToken.Flag.I_FRAMES);
      case P -> XrRequest.asks(flags, VideoStatsSummaryToken.Flag.P_FRAMES);
      case B -> XrRequest.asks(flags, VideoStatsSummaryToken.Flag.B_FRAMES);
      // A frame that was lost whole may have been of any type that was asked for.
      case UNSPECIFIED -> true;
    };
  }

  /** A block for each frame type, or a single one where frames are not read. */
  static List<XrBlock> metrics(long ssrc, SourceStatistics statistics, ReceiverDelays receiver) {
    FrameLossCounter frames = statistics.readFrames();
    LossBursts bursts = frames == null ? statistics.periods : frames.periods;
    double millis =
        frames == null
            ? statistics.millisPerTick()
            : (double) frames.timeline.period() * 1000 / statistics.format.clockRate();
    LossBursts.Totals periods = bursts.totals();
    VideoStreamMetrics.Builder block =
        VideoStreamMetrics.builder()
            .ssrc(ssrc)
            .lossPeriod(XrFields.u16(periods.meanBurst() * millis))
            .lossDistance(
                periods.bursts() == 0 ? 0 : XrFields.u16(periods.meanGap(bursts.end()) * millis))
            .maxLossDuration(XrFields.u16((double) periods.longest() * millis))
            .roundTripDelay(receiver.roundTrip())
            .endSystemDelay(receiver.nominal())
            .gmin(statistics.thresholds.gmin())
            .rxConfig(receiver.configuration())
            .jbNominal(receiver.nominal())
            .jbMaximum(receiver.maximum())
            .jbAbsMax(receiver.maximum());
    List<XrBlock> blocks = new ArrayList<>();
    for (FrameType type : FrameType.values()) {
      if (frames != null || type == FrameType.UNSPECIFIED) {
        FrameCounts.OfType counts = frames == null ? null : frames.total.of(type);
        long lost = counts == null ? statistics.lost : FrameCounts.sum(counts.lostPackets);
        long discarded = counts == null ? statistics.discarded : counts.discardedPackets;
        block.lossRate(XrFields.fraction((double) lost / (double) statistics.expected));
        block.discardRate(XrFields.fraction((double) discarded / (double) statistics.expected));
        blocks.add(block.frameType(type).build());
      }
    }
    return blocks;
  }

  static XrBlock quality(long ssrc, ScoreSource scores, XrRequest request) {
    List<Flag> flags = request.flags(PerceptualQualityToken.class, PerceptualQualityToken::flags);
    boolean interval = flags.contains(Flag.INTERVAL);
    List<Flag> fields = flags.stream().filter(flag -> flag != Flag.INTERVAL).toList();
    PerceptualQuality unscored =
        PerceptualQuality.builder().ssrc(ssrc).interval(interval).hasMos(true).build();
    PerceptualQuality.Builder block = scores.video(unscored).toBuilder();
    if (!XrRequest.asks(fields, Flag.MOS)) {
      block.hasMos(false).mosV(null).mosAv(null);
    }
    if (!XrRequest.asks(fields, Flag.VSTQ)) {
      block.vstq(null);
    }
    if (!XrRequest.asks(fields, Flag.VSAQ)) {
      block.vsaq(null);
    }
    if (!XrRequest.asks(fields, Flag.VSMQ)) {
      block.vsmq(null);
    }
    if (!XrRequest.asks(fields, Flag.VSPQ)) {
      block.vspq(null).lossPeriodVspq(null).lossDistanceVspq(null);
    }
    return block.build();
  }
}
