package dev.rtpgen.monitor.internal.xr;

import dev.rtpgen.monitor.internal.XrFields;
import dev.rtpgen.monitor.internal.loss.LossCounts;
import dev.rtpgen.monitor.internal.source.ReportInterval;
import dev.rtpgen.monitor.internal.source.RunningStatistics;
import dev.rtpgen.monitor.internal.source.SourceStatistics;
import dev.rtpgen.rtp.DuplicateRle;
import dev.rtpgen.rtp.LossRle;
import dev.rtpgen.rtp.StatisticsSummary;
import dev.rtpgen.rtp.StatisticsSummaryToken;
import dev.rtpgen.rtp.StatisticsSummaryToken.Flag;
import dev.rtpgen.rtp.TtlKind;
import dev.rtpgen.rtp.VoipMetrics;
import dev.rtpgen.rtp.XrBlock;
import java.util.List;

/** The blocks of RFC 3611 that describe a stream. */
final class PacketBlocks {
  private PacketBlocks() {}

  static XrBlock lossTrace(long ssrc, ReportInterval interval, int thinning) {
    var chunks = RunLengths.chunks(interval, interval.missing, thinning);
    return new LossRle(thinning, ssrc, interval.beginSeq(), interval.endSeq(), chunks);
  }

  static XrBlock duplicateTrace(long ssrc, ReportInterval interval, int thinning) {
    var chunks = RunLengths.chunks(interval, interval.repeated, thinning);
    return new DuplicateRle(thinning, ssrc, interval.beginSeq(), interval.endSeq(), chunks);
  }

  static XrBlock summary(long ssrc, ReportInterval interval, XrRequest request) {
    List<Flag> flags = request.flags(StatisticsSummaryToken.class, StatisticsSummaryToken::flags);
    StatisticsSummary.Builder block = StatisticsSummary.builder().ssrc(ssrc).ttlKind(TtlKind.NONE);
    block.beginSeq(interval.beginSeq()).endSeq(interval.endSeq());
    if (XrRequest.asks(flags, Flag.LOSS)) {
      block.lostPackets(interval.span() - interval.received);
    }
    if (XrRequest.asks(flags, Flag.DUP)) {
      block.dupPackets(XrFields.u32(interval.duplicates));
    }
    RunningStatistics jitter = interval.jitter;
    if (XrRequest.asks(flags, Flag.JITT) && !jitter.isEmpty()) {
      block.minJitter(jitter.min()).maxJitter(jitter.max());
      block.meanJitter(jitter.mean()).devJitter(jitter.deviation());
    }
    RunningStatistics ttl = interval.ttl;
    if (!ttl.isEmpty() && !request.ttlKind.equals(TtlKind.NONE)) {
      block.ttlKind(request.ttlKind).minTtl((int) ttl.min()).maxTtl((int) ttl.max());
      block.meanTtl((int) ttl.mean()).devTtl((int) ttl.deviation());
    }
    return block.build();
  }

  static VoipMetrics voip(long ssrc, SourceStatistics statistics, ReceiverDelays receiver) {
    LossCounts losses = statistics.losses();
    return VoipMetrics.builder()
        .ssrc(ssrc)
        .lossRate(XrFields.fraction(losses.lossRate()))
        .discardRate(XrFields.fraction(losses.discardRate()))
        .burstDensity(XrFields.fraction(losses.burstDensity()))
        .gapDensity(XrFields.fraction(losses.gapDensity()))
        .burstDuration(XrFields.u16(losses.meanBurstMillis()))
        .gapDuration(XrFields.u16(losses.meanGapMillis()))
        .roundTripDelay(receiver.roundTrip())
        .endSystemDelay(receiver.nominal())
        .gmin(statistics.thresholds.gmin())
        .rxConfig(receiver.configuration())
        .jbNominal(receiver.nominal())
        .jbMaximum(receiver.maximum())
        .jbAbsMax(receiver.maximum())
        .build();
  }
}
