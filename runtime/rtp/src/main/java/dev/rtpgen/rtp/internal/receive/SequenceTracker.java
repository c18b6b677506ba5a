package dev.rtpgen.rtp.internal.receive;

import dev.rtpgen.rtp.internal.state.PacketBuffer;
import dev.rtpgen.rtp.internal.state.Participant;
import dev.rtpgen.rtp.internal.state.Participants;
import dev.rtpgen.rtp.internal.state.PayloadTypes;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.internal.stats.Arrival;
import dev.rtpgen.rtp.internal.stats.ReceptionStatistics;
import dev.rtpgen.rtp.session.Fate;
import dev.rtpgen.rtp.session.ReceiveStage;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Places a validated source's packets in its sequence, and runs the receive stage on them. */
final class SequenceTracker {

  private final SessionState session;
  private final PayloadTypes types;
  private final SourceSelector selector;
  private final @Nullable ReceiveStage stage;

  private final PacketBuffer rebuilt = new PacketBuffer();
  private final Consumer<ByteBuffer> recover = this::recover;

  /**
   * A packet far from the sequence, kept until the next one shows whether the source went there.
   */
  private final PacketBuffer suspect = new PacketBuffer();

  private boolean hasSuspect;

  SequenceTracker(
      SessionState session,
      PayloadTypes types,
      SourceSelector selector,
      @Nullable ReceiveStage stage) {
    this.session = session;
    this.types = types;
    this.selector = selector;
    this.stage = stage;
  }

  /** Takes a packet from the address at which its source is from now on. */
  void move(Participant member, PacketBuffer packet) {
    if (!packet.from.equals(member.rtpAddress)) {
      member.rtpAddress = packet.from;
      member.rtcpAddress = null;
      member.left = false;
    }
    accept(member, packet);
  }

  void accept(Participant member, PacketBuffer packet) {
    member.heardAt = Math.max(member.heardAt, packet.arrival);
    member.rtpAt = packet.arrival;
    member.unreported = true;
    member.left &= packet.arrival - member.leftAt < Participants.LINGER;
    if (member.hasSink && leaps(member.statistics, packet)) {
      // Appendix A.1 would believe it, and one corrupt packet would make thousands late.
      if (!hasSuspect
          || Math.abs((short) (packet.sequence() - suspect.sequence())) >= SourceSelector.NEAR) {
        suspect(packet);
        return;
      }
      hasSuspect = false;
      count(member, suspect);
    }
    count(member, packet);
  }

  private static boolean leaps(ReceptionStatistics statistics, PacketBuffer packet) {
    return statistics.extend(packet.sequence()) - statistics.highestSequence()
        > SourceSelector.NEAR;
  }

  private void count(Participant member, PacketBuffer packet) {
    Arrival arrival = update(member, packet);
    if (arrival == Arrival.JUMP) {
      if (member.hasSink) {
        suspect(packet);
      } else {
        session.settle(packet, Fate.STRAY);
      }
      return;
    }
    packet.extended = member.statistics.extendedSequence();
    if (member.hasSink && arrival == Arrival.RESTART) {
      member.left = false;
      selector.restart();
      if (hasSuspect && (short) (packet.sequence() - suspect.sequence()) == 1) {
        hasSuspect = false;
        suspect.extended = packet.extended - 1;
        route(member, suspect);
      }
    }
    if (member.hasSink) {
      finish();
    }
    if (arrival == Arrival.DUPLICATE) {
      session.settle(packet, Fate.DUPLICATE);
    } else {
      route(member, packet);
    }
  }

  private Arrival update(Participant member, PacketBuffer packet) {
    int clockRate = types.clockRate(packet.payloadType());
    if (types.isMedia(packet) || member.statistics.clockRate() == 0) {
      member.statistics.clockRate(clockRate);
    }
    // The packets of a telephone event share one timestamp, which would look like jitter.
    boolean timed =
        types.isMedia(packet)
            || (clockRate == member.statistics.clockRate()
                && packet.timestamp() != member.lastTimestamp);
    member.lastTimestamp = packet.timestamp();
    return timed
        ? member.statistics.update(packet.sequence(), packet.timestamp(), packet.arrival)
        : member.statistics.update(packet.sequence());
  }

  private void suspect(PacketBuffer packet) {
    finish();
    suspect.copy(packet);
    hasSuspect = true;
  }

  /** Gives up on the suspect. */
  void finish() {
    if (hasSuspect) {
      hasSuspect = false;
      session.settle(suspect, Fate.STRAY);
    }
  }

  private void route(Participant member, PacketBuffer packet) {
    if (stage != null) {
      rebuilt.from = packet.from;
      rebuilt.arrival = packet.arrival;
      ByteBuffer replacement = stage.receive(packet, recover);
      if (replacement == null) {
        packet.consumed = true;
      } else if (!load(packet, replacement)) {
        session.settle(packet, Fate.BAD_PAYLOAD);
        return;
      }
    }
    selector.accept(member, packet);
  }

  private void recover(ByteBuffer datagram) {
    if (load(rebuilt, datagram)) {
      selector.recover(rebuilt);
    }
  }

  private boolean load(PacketBuffer packet, ByteBuffer datagram) {
    return session.load(datagram, packet)
        && types.isListed(packet)
        && !types.hasPartialUnit(packet);
  }
}
