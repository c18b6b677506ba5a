package dev.rtpgen.monitor.internal;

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

  static XrBlock lossTrace(long ssrc, Interval interval, int thinning) {
    return new LossRle(
        thinning,
        ssrc,
        interval.beginSeq(),
        interval.endSeq(),
        RunLengths.chunks(interval, interval.missing, thinning));
  }

  static XrBlock duplicateTrace(long ssrc, Interval interval, int thinning) {
    return new DuplicateRle(
        thinning,
        ssrc,
        interval.beginSeq(),
        interval.endSeq(),
        RunLengths.chunks(interval, interval.repeated, thinning));
  }

  static XrBlock summary(long ssrc, Interval interval, Request request) {
    List<Flag> flags =
        request
            .token(StatisticsSummaryToken.class)
            .map(StatisticsSummaryToken::flags)
            .orElse(List.of());
    StatisticsSummary.Builder block = StatisticsSummary.builder().ssrc(ssrc).ttlKind(TtlKind.NONE);
    block.beginSeq(interval.beginSeq()).endSeq(interval.endSeq());
    if (Request.asks(flags, Flag.LOSS)) {
      block.lostPackets(interval.span() - interval.received);
    }
    if (Request.asks(flags, Flag.DUP)) {
      block.dupPackets(Fields.u32((double) interval.duplicates));
    }
    Moments jitter = interval.jitter;
    if (Request.asks(flags, Flag.JITT) && !jitter.isEmpty()) {
      block.minJitter(jitter.min()).maxJitter(jitter.max());
      block.meanJitter(jitter.mean()).devJitter(jitter.deviation());
    }
    Moments ttl = interval.ttl;
    if (!ttl.isEmpty() && !request.ttlKind.equals(TtlKind.NONE)) {
      block.ttlKind(request.ttlKind).minTtl((int) ttl.min()).maxTtl((int) ttl.max());
      block.meanTtl((int) ttl.mean()).devTtl((int) ttl.deviation());
    }
    return block.build();
  }

  static VoipMetrics voip(long ssrc, Ledger ledger, Receiver receiver) {
    LossCounts losses = ledger.losses();
    return VoipMetrics.builder()
        .ssrc(ssrc)
        .lossRate(Fields.fraction(losses.lossRate()))
        .discardRate(Fields.fraction(losses.discardRate()))
        .burstDensity(Fields.fraction(losses.burstDensity()))
        .gapDensity(Fields.fraction(losses.gapDensity()))
        .burstDuration(Fields.u16(losses.meanBurstMillis()))
        .gapDuration(Fields.u16(losses.meanGapMillis()))
        .roundTripDelay(receiver.roundTrip())
        .endSystemDelay(receiver.nominal())
        .gmin(ledger.thresholds.gmin())
        .rxConfig(receiver.configuration())
        .jbNominal(receiver.nominal())
        .jbMaximum(receiver.maximum())
        .jbAbsMax(receiver.maximum())
        .build();
  }
}
