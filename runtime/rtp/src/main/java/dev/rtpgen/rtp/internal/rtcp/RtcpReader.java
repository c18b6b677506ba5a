package dev.rtpgen.rtp.internal.rtcp;

import dev.rtpgen.core.Severity;
import dev.rtpgen.rtp.ExtendedReportView;
import dev.rtpgen.rtp.Goodbye;
import dev.rtpgen.rtp.ReceiverReport;
import dev.rtpgen.rtp.ReceptionReport;
import dev.rtpgen.rtp.RtcpCompoundView;
import dev.rtpgen.rtp.RtcpPacket;
import dev.rtpgen.rtp.RtcpPacketView;
import dev.rtpgen.rtp.SdesChunk;
import dev.rtpgen.rtp.SdesCname;
import dev.rtpgen.rtp.SenderReport;
import dev.rtpgen.rtp.SourceDescription;
import dev.rtpgen.rtp.XrBlock;
import dev.rtpgen.rtp.XrBlockView;
import dev.rtpgen.rtp.internal.receive.RtpReceiver;
import dev.rtpgen.rtp.internal.state.Participant;
import dev.rtpgen.rtp.internal.state.Participants;
import dev.rtpgen.rtp.internal.state.RtpTime;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.internal.transport.Transport;
import dev.rtpgen.rtp.session.Counter;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Acts on the RTCP that arrives. */
public final class RtcpReader {
  private static final int VERSION = 2;

  private final SessionState session;
  private final Transport transport;
  private final RtcpScheduler scheduler;
  private final SsrcCollisions collisions;
  private final @Nullable RtpReceiver receiver;
  private final RtcpCompoundView compound;

  private final LossWatch lossWatch;
  public @Nullable Duration roundTrip;
  public @Nullable ReceptionReport peerReport;

  public RtcpReader(
      SessionState session,
      Transport transport,
      RtcpScheduler scheduler,
      SsrcCollisions collisions,
      @Nullable RtpReceiver receiver) {
    this.session = session;
    this.transport = transport;
    this.scheduler = scheduler;
    this.collisions = collisions;
    this.receiver = receiver;
    compound = new RtcpCompoundView(session.settings);

    lossWatch = new LossWatch(session);
  }

  public void receive(ByteBuffer datagram, InetSocketAddress from) {
    if (!isCompound(datagram)) {
      session.count(Counter.GARBAGE);
      return;
    }
    List<RtcpPacket> packets = compound.toValue().packets();
    if (transport.rtcpPort().isOwn(from) && packets.stream().anyMatch(this::isOwnDescription)) {
      return;
    }
    session.count(Counter.RTCP_RECEIVED);
    scheduler.received(datagram.remaining());
    long now = session.loop.now();
    for (int i = 0; i < packets.size(); i++) {
      if (compound.packets(i).member() instanceof ExtendedReportView report) {
        extendedReport(report, from, now);
      } else {
        act(packets.get(i), from, now);
      }
    }
  }

  private boolean isCompound(ByteBuffer datagram) {
    boolean valid = compound.tryWrap(datagram) && compound.packetsCount() > 0;
    for (int i = 0; valid && i < compound.packetsCount(); i++) {
      RtcpPacketView packet = compound.packets(i);
      valid = packet.version() == VERSION && Transport.isRtcpType(packet.packetType());
    }
    return valid;
  }

  /** Members of a group on one machine share an address, so only the CNAME shows an echo. */
  private boolean isOwnDescription(RtcpPacket packet) {
    return packet instanceof SourceDescription description
        && description.chunks().stream()
            .anyMatch(
                c ->
                    collisions.isOrWasOwn(c.ssrc()) && cname(c).equals(Optional.of(session.cname)));
  }

  private static Optional<String> cname(SdesChunk chunk) {
    return chunk.items().stream()
        .filter(SdesCname.class::isInstance)
        .map(item -> ((SdesCname) item).text())
        .findFirst();
  }

  private void act(RtcpPacket packet, InetSocketAddress from, long now) {
    if (packet instanceof SenderReport report) {
      senderReport(report, from, now);
    } else if (packet instanceof ReceiverReport report) {
      if (heard(report.ssrc(), from, now) != null) {
        readBlocks(report.ssrc(), report.reports(), now);
      }
    } else if (packet instanceof SourceDescription description) {
      description.chunks().forEach(chunk -> describe(chunk, from, now));
    } else if (packet instanceof Goodbye goodbye) {
      String reason = goodbye.reason() == null ? "" : goodbye.reason().text();
      goodbye.sources().forEach(ssrc -> goodbye(ssrc, reason, from, now));
    } else {
      session.tell(listener -> listener.otherRtcp(packet, now));
    }
  }

  /** The member that a packet speaks for; null if the packet is to be dropped. */
  private @Nullable Participant heard(long ssrc, InetSocketAddress from, long now) {
    Participant member = session.members.find(ssrc);
    if (member == null) {
      session.warnIfMembersAreFull();
    }
    boolean acceptable =
        member == null
            ? (ssrc != session.ssrc || collisions.yieldTo(from)) && !session.members.isFull()
            : speaksFor(member, from);
    if (!acceptable) {
      session.count(Counter.RTCP_DROPPED);
      return null;
    }
    member = member == null ? session.members.add(ssrc, now) : member;
    member.rtcpAddress = from;
    member.heardAt = now;
    member.left &= now - member.leftAt < Participants.LINGER;
    return member;
  }

  /** RTP and RTCP may differ in port, but come from one machine (RFC 3550 section 8.2). */
  private static boolean speaksFor(Participant member, InetSocketAddress from) {
    if (member.rtcpAddress != null && !member.left) {
      return member.rtcpAddress.equals(from);
    }
    return member.rtpAddress == null || member.rtpAddress.getAddress().equals(from.getAddress());
  }

  private void senderReport(SenderReport report, InetSocketAddress from, long now) {
    Participant member = heard(report.ssrc(), from, now);
    if (member != null) {
      member.senderReportTime = RtpTime.ntpMiddle(report.ntpSeconds(), report.ntpFraction());
      member.senderReportAt = now;
      readBlocks(report.ssrc(), report.reports(), now);
      session.tell(listener -> listener.senderReport(report, now));
    }
  }

  private void readBlocks(long reporter, List<ReceptionReport> blocks, long now) {
    ReceptionReport block =
        blocks.stream().filter(each -> each.ssrc() == session.ssrc).findFirst().orElse(null);
    if (!transport.isMulticast()) {
      lossWatch.progress(reporter, block);
    }
    if (block == null) {
      return;
    }
    peerReport = block;
    lossWatch.report(reporter, block);
    long arrival = RtpTime.ntpMiddle(RtpTime.ntpSeconds(now), RtpTime.ntpFraction(now));
    int units = RtpTime.between(block.lastSr() + block.delaySinceLastSr(), arrival);
    long trip = RtpTime.fromShortUnits(units);
    // Rounding can take a very short trip just below zero. Anything less is the peer's error.
    if (block.lastSr() != 0 && trip > -RtpTime.MILLI) {
      roundTrip = Duration.ofNanos(Math.max(0, trip));
    }
  }

  private void describe(SdesChunk chunk, InetSocketAddress from, long now) {
    Participant member = heard(chunk.ssrc(), from, now);
    String cname = cname(chunk).orElse(null);
    if (member != null && cname != null && !cname.equals(member.cname)) {
      member.cname = cname;
      session.tell(listener -> listener.cname(member.ssrc, cname));
      if (receiver != null) {
        receiver.validator.named(member);
      }
    }
  }

  private void goodbye(long ssrc, String reason, InetSocketAddress from, long now) {
    Participant member = session.members.find(ssrc);
    if (member == null || member.left) {
      return;
    }
    if (!speaksFor(member, from)) {
      session.count(Counter.RTCP_DROPPED);
      return;
    }
    member.left = true;
    member.saidBye = true;
    member.leftAt = now;
    scheduler.reconsider();
    if (receiver != null) {
      receiver.selector.reconsider(member);
    }
    session.tell(listener -> listener.goodbye(ssrc, reason));
  }

  private void extendedReport(ExtendedReportView report, InetSocketAddress from, long now) {
    long ssrc = report.ssrc();
    if (heard(ssrc, from, now) == null) {
      return;
    }
    for (int i = 0; i < report.blocksCount(); i++) {
      XrBlockView view = report.blocks(i);
      if (view.validate().stream().anyMatch(found -> found.severity() == Severity.ERROR)) {
        session.count(Counter.RTCP_DROPPED);
      } else {
        XrBlock block = view.toValue();
        session.tell(listener -> listener.extendedReport(ssrc, block, now));
      }
    }
  }
}
