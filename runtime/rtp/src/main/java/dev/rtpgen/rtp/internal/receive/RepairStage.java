package dev.rtpgen.rtp.internal.receive;

import dev.rtpgen.rtp.internal.loop.Timer;
import dev.rtpgen.rtp.internal.repair.RepairProvider;
import dev.rtpgen.rtp.internal.repair.Repairer;
import dev.rtpgen.rtp.internal.state.HeldPackets;
import dev.rtpgen.rtp.internal.state.PacketBuffer;
import dev.rtpgen.rtp.internal.state.Participant;
import dev.rtpgen.rtp.internal.state.RtpTime;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.ReceiveStage;
import dev.rtpgen.rtp.session.ReceivedPacket;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Runs the repair that the SDP negotiates, for the source that has the sink. */
final class RepairStage implements ReceiveStage {

  private static final int WAITING_PACKETS = 128;

  /**
   * Two ports are read in no fixed order, so parity waits this long for the media sent before it.
   */
  private static final long WAIT = 10 * RtpTime.MILLI;

  final Repairer repairer;
  private final SessionState session;

  private final PacketBuffer arriving = new PacketBuffer();
  private final HeldPackets waiting;
  private final Timer timer;
  private Consumer<ByteBuffer> recovered = packet -> {};
  private @Nullable Participant source;
  private long restarts;

  private RepairStage(SessionState session, Repairer repairer) {
    this.session = session;
    this.repairer = repairer;

    waiting = new HeldPackets(WAITING_PACKETS, this::use);
    timer = session.timer(this::flush);
  }

  static @Nullable RepairStage negotiated(
      SessionState session, MediaStream stream, IntPredicate usable) {
    return RepairProvider.installed()
        .flatMap(provider -> provider.repairer(stream, usable, reason -> drop(session, reason)))
        .map(repairer -> new RepairStage(session, repairer))
        .orElse(null);
  }

  private static void drop(SessionState session, String reason) {
    if (session.countIsFirst(Counter.REPAIR_DROPPED)) {
      session.warn("dropping repair data: " + reason);
    }
  }

  @Override
  public @Nullable ByteBuffer receive(ReceivedPacket packet, Consumer<ByteBuffer> recovered) {
    Participant member = session.members.find(packet.ssrc());
    if (member == null || !session.members.mayPlay(member)) {
      return repairer.unwrap(packet);
    }
    if (member != source || restarts != session.get(Counter.RESTARTS)) {
      source = member;
      restarts = session.get(Counter.RESTARTS);
      repairer.reset();
    }
    this.recovered = recovered;
    while (waiting.size() > 0
        && RtpTime.between(waiting.get(0).timestamp(), packet.timestamp()) > 0) {
      waiting.dropFirst();
    }
    if (waiting.size() > 0) {
      timer.at(waiting.get(0).arrival + WAIT);
    }
    return repairer.receive(packet, recovered);
  }

  /** Takes a datagram from the port of the repair stream. */
  void onRepairPort(ByteBuffer datagram, InetSocketAddress from) {
    // A group echoes what this session sends.
    if (!session.read(datagram, from, arriving) || arriving.ssrc() == session.ssrc) {
      return;
    }
    waiting.add(arriving);
    timer.at(waiting.get(0).arrival + WAIT);
  }

  /** Uses the parity that is waiting, unless its source is still on probation. */
  void flush() {
    if (source != null) {
      waiting.dropAll();
    }
  }

  private void use(PacketBuffer parity) {
    InetSocketAddress host = source == null ? null : source.rtpAddress;
    if (source == null || host == null || parity.ssrc() != source.ssrc) {
      session.count(Counter.REPAIR_DROPPED);
    } else if (!parity.from.getAddress().equals(host.getAddress())) {
      drop(session, "it comes from " + parity.from.getHostString() + ", unlike its media");
    } else {
      session.count(Counter.REPAIR_PACKETS_RECEIVED);
      repairer.repair(parity, recovered);
    }
  }
}
