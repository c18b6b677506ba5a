package dev.rtpgen.rtp.session;

import dev.rtpgen.rtp.internal.loop.Binding;
import java.net.InetSocketAddress;

/**
 * Decides which packets belong to a real source (RFC 3550 appendix A.1 and section 8.2).
 *
 * <p>A source on probation has no state but its packets in one shared room. So a flood of SSRCs
 * takes no memory, and a real source's first packets are still delivered.
 */
final class Admission {
  private static final int PROBATION_PACKETS = 256;
  private static final long PROBATION_TIME = 10 * Times.SECOND;

  private final Context context;
  private final PayloadTypes types;
  private final Sequencer sequencer;
  private final Playout playout;
  private final HeldPackets probation;

  Admission(Context context, PayloadTypes types, Sequencer sequencer, Playout playout) {
    this.context = context;
    this.types = types;
    this.sequencer = sequencer;
    this.playout = playout;
    probation = new HeldPackets(PROBATION_PACKETS, p -> context.settle(p, Fate.UNVALIDATED));
  }

  void receive(ReceivedPacket packet) {
    if (!types.isListed(packet)) {
      refuse(packet, Fate.FOREIGN_TYPE);
    } else if (types.hasPartialUnit(packet)) {
      refuse(packet, Fate.BAD_PAYLOAD);
    } else {
      Member member = context.members.find(packet.ssrc());
      if (member == null || member.rtpAddress == null) {
        tryOut(packet, member != null && member.cname != null);
      } else if (packet.from.equals(member.rtpAddress)) {
        sequencer.accept(member, packet);
      } else {
        fromElsewhere(member, packet);
      }
    }
  }

  private void refuse(ReceivedPacket packet, Fate fate) {
    context.settle(packet, fate);
    if (context.isFirst(fate)) {
      String reason =
          fate == Fate.FOREIGN_TYPE
              ? "payload type " + packet.payloadType() + " is not in the SDP"
              : packet.payloadSize() + " bytes are not whole units of " + types.unitBytes;
      context.warn("dropping packets from " + Binding.text(packet.from) + ": " + reason);
    }
  }

  private void tryOut(ReceivedPacket packet, boolean named) {
    probation.dropBefore(packet.arrival - PROBATION_TIME);
    boolean valid = named || hasNeighbour(packet);
    if (probation.isFull() && context.isFirst(probation)) {
      context.warn(
          "sources on probation have reached the limit of "
              + probation.limit()
              + "; the oldest packets are dropped");
    }
    probation.add(packet);
    if (valid) {
      admit(packet.ssrc(), packet.from, packet.sequence());
    }
  }

  private boolean hasNeighbour(ReceivedPacket packet) {
    for (int i = probation.size() - 1; i >= 0; i--) {
      ReceivedPacket other = probation.get(i);
      if (other.isFrom(packet.ssrc(), packet.from)
          && Math.abs((short) (packet.sequence() - other.sequence())) == 1) {
        return true;
      }
    }
    return false;
  }

  /** A CNAME validates a source too (RFC 3550 section 6.2.1). */
  void named(Member member) {
    for (int i = probation.size() - 1; i >= 0 && member.rtpAddress == null; i--) {
      ReceivedPacket packet = probation.get(i);
      if (packet.ssrc() == member.ssrc) {
        admit(member.ssrc, packet.from, packet.sequence());
      }
    }
    playout.reconsider(member);
  }

  private void admit(long ssrc, InetSocketAddress from, int sequence) {
    Member known = context.members.find(ssrc);
    Member member = known != null ? known : join(ssrc);
    member.rtpAddress = from;
    member.statistics.clockRate(types.clockRate);
    probation.take(
        ssrc,
        from,
        packet -> {
          if (Math.abs((short) (packet.sequence() - sequence)) < Sequencer.NEAR) {
            sequencer.accept(member, packet);
          } else {
            context.settle(packet, Fate.STRAY);
          }
        });
  }

  private Member join(long ssrc) {
    context.warnIfMembersAreFull();
    return context.members.add(ssrc, context.loop.now());
  }

  /** The first address keeps its SSRC for as long as it sends. */
  private void fromElsewhere(Member member, ReceivedPacket packet) {
    if (member.hasSink) {
      playout.standBy(member, packet);
    } else if (member.left || packet.arrival - member.rtpAt > Playout.QUIET) {
      sequencer.move(member, packet);
    } else {
      context.settle(packet, Fate.COLLISION);
    }
  }

  int onProbation() {
    return probation.size();
  }

  void finish() {
    probation.dropAll();
    playout.finish();
    sequencer.finish();
  }
}
