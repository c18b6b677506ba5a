package dev.rtpgen.rtp.session;

import dev.rtpgen.core.EncodeException;
import dev.rtpgen.rtp.ExtendedReportWriter;
import dev.rtpgen.rtp.GoodbyeWriter;
import dev.rtpgen.rtp.ReceiverReportWriter;
import dev.rtpgen.rtp.ReceptionReportWriter;
import dev.rtpgen.rtp.SdesCname;
import dev.rtpgen.rtp.SenderReportWriter;
import dev.rtpgen.rtp.SourceDescriptionWriter;
import dev.rtpgen.rtp.XrBlock;
import dev.rtpgen.rtp.XrBlockWriter;
import dev.rtpgen.rtp.internal.stats.ReceptionStatistics;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes compound RTCP packets: SR or RR, SDES, then any XR and BYE. */
final class Reports {
  private static final int MAX_REPORT_BLOCKS = 31;

  private final Context context;
  private final XrSupplier xr;
  private final ByteBuffer datagram;

  Reports(Context context, int maxDatagram, XrSupplier xr) {
    this.context = context;
    this.xr = xr;
    datagram = ByteBuffer.allocate(maxDatagram);
  }

  /** A sender report if there is a sender. The buffer is reused. */
  ByteBuffer write(@Nullable Sender sender, boolean goodbye, long now) {
    SourceDescriptionWriter description = new SourceDescriptionWriter(context.settings);
    description.addChunks().ssrc(context.ssrc).addItems().set(new SdesCname(context.cname));
    GoodbyeWriter bye = new GoodbyeWriter();
    bye.addSources(context.ssrc);
    SenderReportWriter senderReport = new SenderReportWriter().ssrc(context.ssrc);
    int room =
        datagram.capacity() - senderReport.wireSize() - description.wireSize() - bye.wireSize();
    int blocks = Math.min(MAX_REPORT_BLOCKS, room / new ReceptionReportWriter().wireSize());
    List<Member> sources = context.members.unreported(blocks);

    datagram.clear();
    if (sender == null) {
      ReceiverReportWriter report = new ReceiverReportWriter().ssrc(context.ssrc);
      sources.forEach(source -> describe(source, report.addReports(), now));
      report.write(datagram);
    } else {
      senderReport.ntpSeconds(Times.ntpSeconds(now)).ntpFraction(Times.ntpFraction(now));
      senderReport.rtpTimestamp(sender.timestampAt(now));
      senderReport.packetCount(Times.word(sender.packets)).octetCount(Times.word(sender.octets));
      sources.forEach(source -> describe(source, senderReport.addReports(), now));
      senderReport.write(datagram);
    }
    description.write(datagram);
    context.guard(
        () -> writeXr(datagram.remaining() - (goodbye ? bye.wireSize() : 0), goodbye, now));
    if (goodbye) {
      bye.write(datagram);
    }
    return datagram.flip();
  }

  private static void describe(Member source, ReceptionReportWriter block, long now) {
    ReceptionStatistics counted = source.statistics;
    source.unreported = false;
    block.ssrc(source.ssrc).fractionLost(counted.reportFractionLost());
    block.cumulativeLost(counted.reportCumulativeLost());
    block.highestSequence(Times.word(counted.highestSequence())).jitter(counted.reportJitter());
    if (source.senderReportTime != 0) {
      block.lastSr(source.senderReportTime);
      block.delaySinceLastSr(Times.word(Times.toShortUnits(now - source.senderReportAt)));
    }
  }

  private void writeXr(int room, boolean goodbye, long now) {
    ExtendedReportWriter report = new ExtendedReportWriter(context.settings).ssrc(context.ssrc);
    int budget = Math.max(0, room - report.wireSize());
    int left = budget;
    for (XrBlock block : goodbye ? xr.lastBlocks(budget, now) : xr.blocks(budget, now)) {
      try {
        int size = new XrBlockWriter(context.settings).set(block).wireSize();
        if (size <= left) {
          report.addBlocks().set(block);
          left -= size;
        } else {
          leaveOut(block, "it takes " + size + " bytes, and the MTU leaves " + left);
        }
      } catch (EncodeException e) {
        leaveOut(block, String.valueOf(e.getMessage()));
      }
    }
    if (left < budget) {
      report.write(datagram);
    }
  }

  private void leaveOut(XrBlock block, String reason) {
    if (context.isFirst(block.getClass())) {
      context.warn("the XR block " + block.getClass().getSimpleName() + " is left out: " + reason);
    }
  }
}
