package dev.rtpgen.monitor.internal.xr;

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
        .syncLosses(count(counts, TsIndicator.SYNC_LOSS))
        .syncByteErrors(count(counts, TsIndicator.SYNC_BYTE))
        .continuityErrors(count(counts, TsIndicator.CONTINUITY))
        .transportErrors(count(counts, TsIndicator.TRANSPORT))
        .pcrErrors(count(counts, TsIndicator.PCR))
        .pcrRepetitionErrors(count(counts, TsIndicator.PCR_REPETITION))
        .pcrDiscontinuityErrors(count(counts, TsIndicator.PCR_DISCONTINUITY))
        .ptsErrors(count(counts, TsIndicator.PTS))
        .build();
  }

  static XrBlock published(long ssrc, ReportInterval interval, TsCounts counts) {
    return TsDecodability.builder()
        .ssrc(ssrc)
        .beginSeq(interval.beginSeq())
        .endSeq(interval.endSeq())
        .tsSyncLossCount(count(counts, TsIndicator.SYNC_LOSS))
        .syncByteErrorCount(count(counts, TsIndicator.SYNC_BYTE))
        .continuityCountErrorCount(count(counts, TsIndicator.CONTINUITY))
        .transportErrorCount(count(counts, TsIndicator.TRANSPORT))
        .pcrErrorCount(count(counts, TsIndicator.PCR))
        .pcrRepetitionErrorCount(count(counts, TsIndicator.PCR_REPETITION))
        .pcrDiscontinuityIndicatorErrorCount(count(counts, TsIndicator.PCR_DISCONTINUITY))
        .pcrAccuracyErrorCount(count(counts, TsIndicator.PCR_ACCURACY))
        .ptsErrorCount(count(counts, TsIndicator.PTS))
        .build();
  }

  private static long count(TsCounts counts, TsIndicator fault) {
    return XrFields.u32(counts.of(fault));
  }
}
