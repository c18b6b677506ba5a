package dev.rtpgen.rtp.session;

import dev.rtpgen.rtp.RtpPacketView;
import dev.rtpgen.rtp.internal.stats.Arrival;
import dev.rtpgen.rtp.internal.stats.ReceptionStatistics;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Places a validated source's packets in its sequence, and runs the receive stage on them. */
final class Sequencer {
  /** How far apart two sequence numbers may be and still vouch for each other. */
  static final int NEAR = 100;

  private final Context context;
  private final PayloadTypes types;
  private final Playout playout;
  private final @Nullable ReceiveStage stage;
  private final RtpPacketView view;
  private final ReceivedPacket rebuilt = new ReceivedPacket();
  private final Consumer<ByteBuffer> recover = this::recover;

  /**
   * A packet far from the sequence, kept until the next one shows whether the source went there.
   */
  private final ReceivedPacket suspect = new ReceivedPacket();

  private boolean hasSuspect;

  Sequencer(Context context, PayloadTypes types, Playout playout, @Nullable ReceiveStage stage) {
    this.context = context;
    this.types = types;
    this.playout = playout;
    this.stage = stage;
    view = new RtpPacketView(context.settings);
  }

  /** Takes a packet from the address at which its source is from now on. */
  void move(Member member, ReceivedPacket packet) {
    if (!packet.from.equals(member.rtpAddress)) {
      member.rtpAddress = packet.from;
      member.rtcpAddress = null;
      member.left = false;
    }
    accept(member, packet);
  }

  void accept(Member member, ReceivedPacket packet) {
    member.heardAt = Math.max(member.heardAt, packet.arrival);
    member.rtpAt = packet.arrival;
    member.unreported = true;
    member.left &= packet.arrival - member.leftAt < Members.LINGER;
    if (member.hasSink && leaps(member.statistics, packet)) {
      // Appendix A.1 would believe it, and one corrupt packet would make thousands late.
      if (!hasSuspect || Math.abs((short) (packet.sequence() - suspect.sequence())) >= NEAR) {
        suspect(packet);
        return;
      }
      hasSuspect = false;
      count(member, suspect);
    }
    count(member, packet);
  }

  private static boolean leaps(ReceptionStatistics statistics, ReceivedPacket packet) {
    return statistics.extend(packet.sequence()) - statistics.highestSequence() > NEAR;
  }

  private void count(Member member, ReceivedPacket packet) {
    Arrival arrival = update(member, packet);
    if (arrival == Arrival.JUMP) {
      if (member.hasSink) {
        suspect(packet);
      } else {
        context.settle(packet, Fate.STRAY);
      }
      return;
    }
    packet.extended = member.statistics.extendedSequence();
    if (member.hasSink && arrival == Arrival.RESTART) {
      member.left = false;
      playout.restart();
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
      context.settle(packet, Fate.DUPLICATE);
    } else {
      route(member, packet);
    }
  }

  private Arrival update(Member member, ReceivedPacket packet) {
    // The packets of a telephone event share one timestamp, which would look like jitter.
    boolean timed =
        types.isMedia(packet)
            || (types.hasSameClock(packet) && packet.timestamp() != member.lastTimestamp);
    member.lastTimestamp = packet.timestamp();
    return timed
        ? member.statistics.update(packet.sequence(), packet.timestamp(), packet.arrival)
        : member.statistics.update(packet.sequence());
  }

  private void suspect(ReceivedPacket packet) {
    finish();
    suspect.copy(packet);
    hasSuspect = true;
  }

  /** Gives up on the suspect. */
  void finish() {
    if (hasSuspect) {
      hasSuspect = false;
      context.settle(suspect, Fate.STRAY);
    }
  }

  private void route(Member member, ReceivedPacket packet) {
    if (stage != null) {
      rebuilt.from = packet.from;
      rebuilt.arrival = packet.arrival;
      ByteBuffer replacement = stage.receive(packet, recover);
      if (replacement == null) {
        packet.consumed = true;
      } else if (!load(packet, replacement)) {
        context.settle(packet, Fate.BAD_PAYLOAD);
        return;
      }
    }
    playout.accept(member, packet);
  }

  private void recover(ByteBuffer datagram) {
    if (load(rebuilt, datagram)) {
      playout.recover(rebuilt);
    }
  }

  private boolean load(ReceivedPacket packet, ByteBuffer datagram) {
    if (!view.tryWrap(datagram)) {
      return false;
    }
    packet.load(datagram, view);
    return types.isListed(packet) && !types.hasPartialUnit(packet);
  }
}
