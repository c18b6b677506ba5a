package dev.rtpgen.monitor.internal.xr;

import static dev.rtpgen.monitor.internal.XrFields.u32;

import dev.rtpgen.formats.videoxr.Decodability;
import dev.rtpgen.formats.xr.TsDecodability;
import dev.rtpgen.monitor.internal.XrFields;
import dev.rtpgen.monitor.internal.source.ReportInterval;
import dev.rtpgen.monitor.internal.ts.TsCounts;
import dev.rtpgen.monitor.internal.ts.TsIndicator;
import dev.rtpgen.rtp.XrBlock;
import java.util.List;

/** The decodability blocks of a transport stream: the video draft's, and that of RFC 6990. */
public final class TsBlocks {
  private TsBlocks() {}

  /** For a stream that has no SSRC and no sequence numbers. */
  public static List<XrBlock> withoutRtp(TsCounts counts) {
    ReportInterval none = new ReportInterval(0, 0, 0);
    return List.of(draft(0, none, counts), published(0, none, counts));
  }

  static XrBlock draft(long ssrc, ReportInterval interval, TsCounts counts) {
    return Decodability.builder()
        .ssrc(ssrc)
        .beginSeq(interval.beginSeq())
        .endSeq(interval.endSeq())
        .rtpPackets(XrFields.u16((double) interval.received))
        .tsPackets(XrFields.u16((double) counts.packets))
        .syncLosses(u32(counts.of(TsIndicator.SYNC_LOSS)))
        .syncByteErrors(u32(counts.of(TsIndicator.SYNC_BYTE)))
        .continuityErrors(u32(counts.of(TsIndicator.CONTINUITY)))
        .transportErrors(u32(counts.of(TsIndicator.TRANSPORT)))
        .pcrErrors(u32(counts.of(TsIndicator.PCR)))
        .pcrRepetitionErrors(u32(counts.of(TsIndicator.PCR_REPETITION)))
        .pcrDiscontinuityErrors(u32(counts.of(TsIndicator.PCR_DISCONTINUITY)))
        .ptsErrors(u32(counts.of(TsIndicator.PTS)))
        .build();
  }

  static XrBlock published(long ssrc, ReportInterval interval, TsCounts counts) {
    return TsDecodability.builder()
        .ssrc(ssrc)
        .beginSeq(interval.beginSeq())
        .endSeq(interval.endSeq())
        .tsSyncLossCount(u32(counts.of(TsIndicator.SYNC_LOSS)))
        .syncByteErrorCount(u32(counts.of(TsIndicator.SYNC_BYTE)))
        .continuityCountErrorCount(u32(counts.of(TsIndicator.CONTINUITY)))
        .transportErrorCount(u32(counts.of(TsIndicator.TRANSPORT)))
        .pcrErrorCount(u32(counts.of(TsIndicator.PCR)))
        .pcrRepetitionErrorCount(u32(counts.of(TsIndicator.PCR_REPETITION)))
        .pcrDiscontinuityIndicatorErrorCount(u32(counts.of(TsIndicator.PCR_DISCONTINUITY)))
        .pcrAccuracyErrorCount(u32(counts.of(TsIndicator.PCR_ACCURACY)))
        .ptsErrorCount(u32(counts.of(TsIndicator.PTS)))
        .build();
  }
}
