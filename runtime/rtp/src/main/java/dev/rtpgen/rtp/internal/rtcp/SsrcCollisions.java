package dev.rtpgen.rtp.internal.rtcp;

import dev.rtpgen.rtp.internal.loop.Binding;
import dev.rtpgen.rtp.internal.send.RtpSender;
import dev.rtpgen.rtp.internal.state.RtpTime;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.internal.transport.Encryption;
import dev.rtpgen.rtp.session.Counter;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Deals with packets that carry this session's own SSRC (RFC 3550 section 8.2). */
public final class SsrcCollisions {
  private static final int MAX_ADDRESSES = 16;
  private static final long REMEMBERED = 50 * RtpTime.SECOND;

  private final SessionState session;
  private final Encryption encryption;
  private final RtcpScheduler scheduler;
  private final @Nullable RtpSender sender;
  private final Map<InetSocketAddress, Long> conflicts = new HashMap<>();
  private long formerSsrc = -1;

  public SsrcCollisions(
      SessionState session,
      Encryption encryption,
      RtcpScheduler scheduler,
      @Nullable RtpSender sender) {
    this.session = session;
    this.encryption = encryption;
    this.scheduler = scheduler;
    this.sender = sender;
  }

  /** Whether packets that this session sent may carry that SSRC. */
  public boolean isOrWasOwn(long ssrc) {
    return ssrc == session.ssrc || ssrc == formerSsrc;
  }

  /**
   * Leaves the SSRC to whoever sent it from that address, and says whether it did. An address that
   * has caused a change before is a loop, and changing again would never end.
   */
  public boolean yieldTo(InetSocketAddress from) {
    if (encryption.acceptsOwnPackets()) {
      if (session.isFirst(this)) {
        session.warn(
            "dropping packets from %s: they have this session's own SSRC and SRTP key, so they are replayed, or that sender needs another SSRC",
            Binding.text(from));
      }
      return false;
    }
    long now = session.loop.now();
    conflicts.values().removeIf(seen -> now - seen > REMEMBERED);
    if (conflicts.containsKey(from) || conflicts.size() >= MAX_ADDRESSES) {
      conflicts.replace(from, now);
      return false;
    }
    conflicts.put(from, now);
    scheduler.abandonSsrc();
    formerSsrc = session.ssrc;
    while (session.ssrc == formerSsrc || session.members.find(session.ssrc) != null) {
      session.ssrc = session.randomWord();
    }
    if (sender != null) {
      sender.packets = 0;
      sender.octets = 0;
    }
    session.count(Counter.SSRC_CHANGES);
    session.warn(
        "%s has the SSRC 0x%08x too; changing to 0x%08x",
        Binding.text(from), formerSsrc, session.ssrc);
    return true;
  }
}
