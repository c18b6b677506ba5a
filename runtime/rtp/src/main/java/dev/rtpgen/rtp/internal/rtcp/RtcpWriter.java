package dev.rtpgen.rtp.internal.rtcp;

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
import dev.rtpgen.rtp.internal.send.RtpSender;
import dev.rtpgen.rtp.internal.state.Participant;
import dev.rtpgen.rtp.internal.state.RtpTime;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.internal.stats.ReceptionStatistics;
import dev.rtpgen.rtp.session.XrSupplier;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes compound RTCP packets: SR or RR, SDES, then any XR and BYE. */
final class RtcpWriter {
  private static final int MAX_REPORT_BLOCKS = 31;

  private final SessionState session;
  private final List<XrSupplier> xr;
  private final ByteBuffer datagram;

  RtcpWriter(SessionState session, int maxDatagram, List<XrSupplier> xr) {
    this.session = session;
    this.xr = xr;
    datagram = ByteBuffer.allocate(maxDatagram);
  }

  /** A sender report if there is a sender. The buffer is reused. */
  ByteBuffer write(@Nullable RtpSender sender, boolean goodbye, long now) {
    SourceDescriptionWriter description = new SourceDescriptionWriter(session.settings);
    description.addChunks().ssrc(session.ssrc).addItems().set(new SdesCname(session.cname));
    GoodbyeWriter bye = new GoodbyeWriter();
    bye.addSources(session.ssrc);
    SenderReportWriter senderReport = new SenderReportWriter().ssrc(session.ssrc);
    int room =
        datagram.capacity() - senderReport.wireSize() - description.wireSize() - bye.wireSize();
    int blocks = Math.min(MAX_REPORT_BLOCKS, room / new ReceptionReportWriter().wireSize());
    List<Participant> sources = session.members.unreported(blocks);

    datagram.clear();
    if (sender == null) {
      ReceiverReportWriter report = new ReceiverReportWriter().ssrc(session.ssrc);
      sources.forEach(source -> describe(source, report.addReports(), now));
      report.write(datagram);
    } else {
      senderReport.ntpSeconds(RtpTime.ntpSeconds(now)).ntpFraction(RtpTime.ntpFraction(now));
      senderReport.rtpTimestamp(sender.timestampAt(now));
      senderReport
          .packetCount(RtpTime.word(sender.packets))
          .octetCount(RtpTime.word(sender.octets));
      sources.forEach(source -> describe(source, senderReport.addReports(), now));
      senderReport.write(datagram);
    }
    description.write(datagram);
    writeXr(datagram.remaining() - (goodbye ? bye.wireSize() : 0), goodbye, now);
    if (goodbye) {
      bye.write(datagram);
    }
    return datagram.flip();
  }

  private static void describe(Participant source, ReceptionReportWriter block, long now) {
    ReceptionStatistics counted = source.statistics;
    source.unreported = false;
    block.ssrc(source.ssrc).fractionLost(counted.reportFractionLost());
    block.cumulativeLost(counted.reportCumulativeLost());
    block.highestSequence(RtpTime.word(counted.highestSequence())).jitter(counted.reportJitter());
    if (source.senderReportTime != 0) {
      block.lastSr(source.senderReportTime);
      block.delaySinceLastSr(RtpTime.word(RtpTime.toShortUnits(now - source.senderReportAt)));
    }
  }

  private void writeXr(int room, boolean goodbye, long now) {
    ExtendedReportWriter report = new ExtendedReportWriter(session.settings).ssrc(session.ssrc);
    int empty = report.wireSize();
    for (XrSupplier supplier : xr) {
      int budget = Math.max(0, room - report.wireSize());
      session.guard(
          () ->
              (goodbye ? supplier.lastBlocks(budget, now) : supplier.blocks(budget, now))
                  .forEach(block -> add(block, report, room)));
    }
    if (report.wireSize() > empty) {
      report.write(datagram);
    }
  }

  private void add(XrBlock block, ExtendedReportWriter report, int room) {
    try {
      int size = new XrBlockWriter(session.settings).set(block).wireSize();
      int left = Math.max(0, room - report.wireSize());
      if (size <= left) {
        report.addBlocks().set(block);
      } else {
        leaveOut(block, "it takes " + size + " bytes, and the MTU leaves " + left);
      }
    } catch (EncodeException e) {
      leaveOut(block, String.valueOf(e.getMessage()));
    }
  }

  private void leaveOut(XrBlock block, String reason) {
    if (session.isFirst(block.getClass())) {
      session.warn("the XR block " + block.getClass().getSimpleName() + " is left out: " + reason);
    }
  }
}
