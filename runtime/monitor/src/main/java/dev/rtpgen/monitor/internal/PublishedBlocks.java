package dev.rtpgen.monitor.internal;

import dev.rtpgen.formats.videoxr.FrameType;
import dev.rtpgen.formats.xr.FrameImpairment;
import dev.rtpgen.formats.xr.ImpairedFrameType;
import dev.rtpgen.formats.xr.MeasurementInformation;
import dev.rtpgen.formats.xr.TsDecodability;
import dev.rtpgen.monitor.TsFault;
import dev.rtpgen.rtp.XrBlock;
import java.util.List;

/** The successors of the video draft's blocks that describe one stream. */
final class PublishedBlocks {
  private PublishedBlocks() {}

  static XrBlock decodability(long ssrc, Interval interval, TsCounts counts) {
    return TsDecodability.builder()
        .ssrc(ssrc)
        .beginSeq(interval.beginSeq())
        .endSeq(interval.endSeq())
        .tsSyncLossCount(VideoBlocks.count(counts, TsFault.SYNC_LOSS))
        .syncByteErrorCount(VideoBlocks.count(counts, TsFault.SYNC_BYTE))
        .continuityCountErrorCount(VideoBlocks.count(counts, TsFault.CONTINUITY))
        .transportErrorCount(VideoBlocks.count(counts, TsFault.TRANSPORT))
        .pcrErrorCount(VideoBlocks.count(counts, TsFault.PCR))
        .pcrRepetitionErrorCount(VideoBlocks.count(counts, TsFault.PCR_REPETITION))
        .pcrDiscontinuityIndicatorErrorCount(VideoBlocks.count(counts, TsFault.PCR_DISCONTINUITY))
        .pcrAccuracyErrorCount(VideoBlocks.count(counts, TsFault.PCR_ACCURACY))
        .ptsErrorCount(VideoBlocks.count(counts, TsFault.PTS))
        .build();
  }

  /** RFC 7004 has no third kind, so every frame that is not known to be a key frame is derived. */
  static List<XrBlock> frameImpairments(long ssrc, Interval interval, FrameCounts counts) {
    FrameCounts.OfType derived = new FrameCounts.OfType();
    derived.add(counts.of(FrameType.P));
    derived.add(counts.of(FrameType.B));
    derived.add(counts.of(FrameType.UNSPECIFIED));
    return List.of(
        impairment(ssrc, interval, ImpairedFrameType.KEY, counts.of(FrameType.I)),
        impairment(ssrc, interval, ImpairedFrameType.DERIVED, derived));
  }

  private static XrBlock impairment(
      long ssrc, Interval interval, ImpairedFrameType type, FrameCounts.OfType counts) {
    return FrameImpairment.builder()
        .frameType(type)
        .ssrc(ssrc)
        .beginSeq(interval.beginSeq())
        .endSeq(interval.endSeq())
        .discardedFrames(Fields.u32((double) counts.discardedFrames))
        .dupFrames(Fields.u32((double) counts.duplicateFrames))
        .fullLostFrames(Fields.u32((double) counts.lostFrames))
        .partialLostFrames(Fields.u32((double) counts.partialFrames))
        .build();
  }

  /** Says what time the intervals from {@code first} to {@code last} cover (RFC 6776). */
  static XrBlock measurementInformation(long ssrc, Ledger ledger, Interval first, Interval last) {
    long nanos = Math.max(0, last.until - ledger.firstArrival);
    long seconds = nanos / Fields.SECOND;
    return MeasurementInformation.builder()
        .ssrc(ssrc)
        .firstSeq(ledger.firstSequence)
        .intervalFirstSeq(Fields.word(first.begin + first.missing.firstAbsent()))
        .lastSeq(Fields.word(last.end - 1))
        .intervalDuration(Fields.shortTime(last.until - first.since))
        .cumulativeSeconds(Fields.u32((double) seconds))
        .cumulativeFraction(nanos % Fields.SECOND * Fields.WORD / Fields.SECOND)
        .build();
  }
}
