package dev.rtpgen.rtp.internal.receive;

import dev.rtpgen.rtp.internal.loop.Timer;
import dev.rtpgen.rtp.internal.state.HeldPackets;
import dev.rtpgen.rtp.internal.state.PacketBuffer;
import dev.rtpgen.rtp.internal.state.Participant;
import dev.rtpgen.rtp.internal.state.PayloadTypes;
import dev.rtpgen.rtp.internal.state.RtpTime;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.Fate;
import java.net.InetSocketAddress;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Gives the one sink to one source at a time. The first keeps it until it says BYE or falls quiet;
 * what a successor has sent since its last packet is held, so a change of sender loses nothing.
 */
public final class SourceSelector {
  static final long QUIET = RtpTime.SECOND;

  /** How far apart two sequence numbers may be and still vouch for each other. */
  static final int NEAR = 100;

  /** More than probation asks, so that a flood cannot take the sink in a pause. */
  private static final int SUCCESSOR_PACKETS = 8;

  private static final int STANDBY_PACKETS = 2048;

  private final SessionState session;
  private final PayloadTypes types;
  private final JitterBuffer buffer;
  private final StreamWatch watch;
  private final HeldPackets standby;
  private final Timer succession;

  /** Takes the packets of a source that turns out to have changed its address. */
  BiConsumer<Participant, PacketBuffer> mover = (member, packet) -> {};

  private @Nullable Participant successor;
  private @Nullable InetSocketAddress successorAddress;
  private boolean replaying;

  SourceSelector(SessionState session, PayloadTypes types, JitterBuffer buffer, StreamWatch watch) {
    this.session = session;
    this.types = types;
    this.buffer = buffer;
    this.watch = watch;

    standby = new HeldPackets(STANDBY_PACKETS, packet -> session.settle(packet, waiting(packet)));
    succession = session.timer(this::succeed);
  }

  private Fate waiting(PacketBuffer packet) {
    Participant member = session.members.find(packet.ssrc());
    return member != null && member.hasSink ? Fate.COLLISION : Fate.OTHER_SOURCE;
  }

  void accept(Participant member, PacketBuffer packet) {
    if (session.members.mayPlay(member) && !packet.consumed) {
      session.members.giveSinkTo(member);
    }
    if (member.hasSink) {
      play(member, packet);
    } else if (packet.consumed) {
      session.settle(packet, Fate.CONSUMED);
    } else {
      standBy(member, packet);
    }
  }

  private void play(Participant current, PacketBuffer packet) {
    watch.heard(packet);
    // After a BYE, a straggler says nothing against the successor.
    if (!replaying && standby.size() > 0 && !current.left) {
      forgetSuccessor();
    }
    Fate fate = offer(packet);
    session.settle(packet, packet.consumed ? Fate.CONSUMED : fate);
  }

  private Fate offer(PacketBuffer packet) {
    return buffer.offer(packet, types.isMedia(packet) ? types.clockRate(packet.payloadType()) : 0);
  }

  void recover(PacketBuffer packet) {
    Participant member = session.members.find(packet.ssrc());
    if (member == null || member.rtpAddress == null || !session.members.mayPlay(member)) {
      return;
    }
    packet.extended = member.statistics.extend(packet.sequence());
    if (packet.extended - member.statistics.highestSequence() >= NEAR) {
      return;
    }
    // A stream's first packet to arrive can bring the one before it.
    session.members.giveSinkTo(member);
    packet.rebuilt = true;
    Fate fate = offer(packet);
    if (fate == Fate.DELIVERED) {
      session.settle(packet, Fate.RECOVERED);
    } else if (fate == Fate.LATE && session.isFirst(Fate.RECOVERED)) {
      session.warn(
          "packet %s was rebuilt after its turn; the jitter buffer must outlast a group of parity",
          packet.sequence());
    }
  }

  /** Holds a packet from another source, or from the current one at another address. */
  void standBy(Participant member, PacketBuffer packet) {
    standby.add(packet, session, "sources that wait for the sink");
    consider(member, packet.from);
  }

  /** For when a member has been named, or has left. */
  public void reconsider(Participant member) {
    if (!member.hasSink && member.rtpAddress != null) {
      consider(member, member.rtpAddress);
    }
    scheduleSuccession();
  }

  private void consider(Participant member, InetSocketAddress from) {
    int needed = member.cname != null && !member.hasSink ? 1 : SUCCESSOR_PACKETS;
    if (successor == null && standby.count(member.ssrc, from) >= needed) {
      successor = member;
      successorAddress = from;
      scheduleSuccession();
    }
  }

  private void scheduleSuccession() {
    Participant current = session.members.withSink();
    if (current != null && successor != null) {
      succession.at(current.left ? session.loop.now() : current.rtpAt + QUIET);
    }
  }

  private void succeed() {
    Participant next = successor;
    InetSocketAddress from = successorAddress;
    // A flood may have pushed it out of the table since.
    if (next != null && from != null && session.members.find(next.ssrc) == next) {
      replaying = true;
      try {
        if (next.hasSink) {
          standby.take(next.ssrc, from, packet -> mover.accept(next, packet));
        } else {
          restart();
          session.members.giveSinkTo(next);
          standby.take(next.ssrc, from, packet -> play(next, packet));
        }
      } finally {
        replaying = false;
      }
    }
    forgetSuccessor();
  }

  private void forgetSuccessor() {
    successor = null;
    succession.cancel();
    standby.dropAll();
  }

  void restart() {
    session.count(Counter.RESTARTS);
    buffer.flush();
  }

  void finish() {
    Participant current = session.members.withSink();
    // Beside a source that is still sending, a second one has only just been heard.
    if (current != null && standby.size() > 0) {
      long alone = standby.get(standby.size() - 1).arrival - current.rtpAt;
      if (current.left || alone > QUIET / 4) {
        succeed();
      }
    }
    forgetSuccessor();
    buffer.flush();
  }
}
