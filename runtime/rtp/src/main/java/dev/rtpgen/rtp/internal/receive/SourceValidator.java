package dev.rtpgen.rtp.internal.receive;

import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.Units;
import dev.rtpgen.rtp.internal.loop.Binding;
import dev.rtpgen.rtp.internal.state.HeldPackets;
import dev.rtpgen.rtp.internal.state.PacketBuffer;
import dev.rtpgen.rtp.internal.state.Participant;
import dev.rtpgen.rtp.internal.state.PayloadTypes;
import dev.rtpgen.rtp.internal.state.RtpTime;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.internal.stats.FormatFit;
import dev.rtpgen.rtp.session.Fate;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * Decides which packets belong to a real source (RFC 3550 appendix A.1 and section 8.2).
 *
 * <p>A source on probation has no state but its packets in one shared room. So a flood of SSRCs
 * takes no memory, and a real source's first packets are still delivered.
 */
public final class SourceValidator {
  private static final int PROBATION_PACKETS = 256;
  private static final long PROBATION_TIME = 10 * RtpTime.SECOND;

  private final SessionState session;
  private final PayloadTypes types;
  private final SequenceTracker sequences;
  private final SourceSelector selector;
  private final HeldPackets probation;
  private final PayloadFormats formats;
  private final @Nullable FormatFit[] fits = new FormatFit[MediaFormat.MAX_PAYLOAD_TYPE + 1];

  SourceValidator(
      SessionState session,
      PayloadTypes types,
      SequenceTracker sequences,
      SourceSelector selector,
      PayloadFormats formats) {
    this.formats = formats;
    this.session = session;
    this.types = types;
    this.sequences = sequences;
    this.selector = selector;
    probation = new HeldPackets(PROBATION_PACKETS, p -> session.settle(p, Fate.UNVALIDATED));
  }

  public void receive(PacketBuffer packet) {
    checkFit(packet);
    if (!types.isListed(packet)) {
      refuse(packet, Fate.FOREIGN_TYPE);
    } else if (types.hasPartialUnit(packet)) {
      refuse(packet, Fate.BAD_PAYLOAD);
    } else {
      Participant member = session.members.find(packet.ssrc());
      if (member == null || member.rtpAddress == null) {
        tryOut(packet, member != null && member.cname != null);
      } else if (packet.from.equals(member.rtpAddress)) {
        sequences.accept(member, packet);
      } else {
        fromElsewhere(member, packet);
      }
    }
  }

  /** Comes before all else, since the packets of a wrongly declared format may all be refused. */
  private void checkFit(PacketBuffer packet) {
    int type = packet.payloadType();
    Payload<?> format = types.format(type);
    if (format == null || packet.payloadSize() == 0) {
      return;
    }
    FormatFit fit = fits[type];
    if (fit == null) {
      fit = new FormatFit(format, formats);
      fits[type] = fit;
    }
    String misfit =
        fit.accept(packet.sequence(), packet.timestamp(), packet.payloadSize(), packet.arrival);
    if (misfit != null) {
      session.warn(misfit);
    }
  }

  private void refuse(PacketBuffer packet, Fate fate) {
    session.settle(packet, fate);
    if (session.isFirst(fate)) {
      Units units = types.units(packet.payloadType());
      String reason =
          units == null
              ? "payload type " + packet.payloadType() + " is not in the SDP"
              : packet.payloadSize() + " bytes are not whole units of " + units.bytes();
      session.warn("dropping packets from %s: %s", Binding.text(packet.from), reason);
    }
  }

  private void tryOut(PacketBuffer packet, boolean named) {
    probation.dropBefore(packet.arrival - PROBATION_TIME);
    boolean valid = named || hasNeighbour(packet);
    probation.add(packet, session, "sources on probation");
    if (valid) {
      admit(packet.ssrc(), packet.from, packet.sequence());
    }
  }

  private boolean hasNeighbour(PacketBuffer packet) {
    for (int i = probation.size() - 1; i >= 0; i--) {
      PacketBuffer other = probation.get(i);
      if (other.isFrom(packet.ssrc(), packet.from)
          && Math.abs((short) (packet.sequence() - other.sequence())) == 1) {
        return true;
      }
    }
    return false;
  }

  /** A CNAME validates a source too (RFC 3550 section 6.2.1). */
  public void named(Participant member) {
    for (int i = probation.size() - 1; i >= 0 && member.rtpAddress == null; i--) {
      PacketBuffer packet = probation.get(i);
      if (packet.ssrc() == member.ssrc) {
        admit(member.ssrc, packet.from, packet.sequence());
      }
    }
    selector.reconsider(member);
  }

  private void admit(long ssrc, InetSocketAddress from, int sequence) {
    Participant known = session.members.find(ssrc);
    if (known == null) {
      session.warnIfMembersAreFull();
    }
    Participant member = known != null ? known : session.members.add(ssrc, session.loop.now());
    member.rtpAddress = from;

    probation.take(
        ssrc,
        from,
        packet -> {
          if (Math.abs((short) (packet.sequence() - sequence)) < SourceSelector.NEAR) {
            sequences.accept(member, packet);
          } else {
            session.settle(packet, Fate.STRAY);
          }
        });
  }

  /** The first address keeps its SSRC for as long as it sends. */
  private void fromElsewhere(Participant member, PacketBuffer packet) {
    if (member.hasSink) {
      selector.standBy(member, packet);
    } else if (member.left || packet.arrival - member.rtpAt > SourceSelector.QUIET) {
      sequences.move(member, packet);
    } else {
      session.settle(packet, Fate.COLLISION);
    }
  }

  public int onProbation() {
    return probation.size();
  }

  public void finish() {
    probation.dropAll();
    selector.finish();
    sequences.finish();
  }
}
