package dev.rtpgen.rtp.internal.rtcp;

import dev.rtpgen.core.sdp.PacketSize;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.rtp.internal.loop.Timer;
import dev.rtpgen.rtp.internal.send.RtpSender;
import dev.rtpgen.rtp.internal.state.Participants;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.internal.transport.Transport;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.XrSupplier;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides when RTCP is sent (RFC 3550 section 6.3). */
public final class RtcpScheduler {
  private static final int PROBABLE_REPORT_BYTES = 80;
  private static final int RTP_HEADER_BYTES = 12;
  private static final double DEFAULT_BITS_PER_SECOND = 64_000;
  private static final int TIMEOUT_INTERVALS = 5;
  private static final int MAX_MEMBERS_FOR_BYE = 50;

  private final SessionState session;
  private final Transport transport;
  private final @Nullable RtpSender sender;
  private final RtcpWriter reports;
  private final RtcpInterval interval;
  private final Timer timer;

  private long previous;
  private long next;
  private long lastInterval;
  private int previousMembers = 1;
  private boolean initial = true;

  public RtcpScheduler(
      SessionState session,
      Transport transport,
      @Nullable RtpSender sender,
      MediaStream stream,
      List<XrSupplier> xr) {
    this.session = session;
    this.transport = transport;
    this.sender = sender;
    reports = new RtcpWriter(session, transport.maxRtcp, xr);
    interval =
        new RtcpInterval(
            stream.media(),
            bandwidth(stream, transport.overhead),
            PROBABLE_REPORT_BYTES + transport.overhead);
    timer = session.timer(this::expire);
  }

  /** That of {@code b=AS}, or else what the format takes on the wire, in bits a second. */
  private static double bandwidth(MediaStream stream, int overhead) {
    long declared = stream.media().bitsPerSecond("AS").orElse(0);
    if (declared > 0) {
      return declared;
    }
    Payload<?> payload = stream.payload();
    if (!stream.hasTimedUnits()) {
      return DEFAULT_BITS_PER_SECOND;
    }
    PacketSize size = payload.packetSize();
    double bits = ((double) size.bytes() + RTP_HEADER_BYTES + overhead) * Byte.SIZE;
    return bits * payload.clockRate() / size.ticks();
  }

  public void begin() {
    previous = session.loop.now();
    schedule(previous + draw(previous));
  }

  /** Unicast reports reach one peer, however many SSRCs have been heard. */
  private int members() {
    return 1 + Math.min(session.members.count(), transport.isMulticast() ? Participants.LIMIT : 1);
  }

  private boolean weSent(long now) {
    return sender != null && sender.sentAt >= now - 2 * lastInterval;
  }

  private int senders(long now) {
    int others = session.members.sendersSince(now - 2 * lastInterval);
    return Math.min(members(), others + (weSent(now) ? 1 : 0));
  }

  private long draw(long now) {
    lastInterval = interval.deterministic(members(), senders(now), weSent(now), initial);
    return RtcpInterval.randomized(lastInterval, session.random);
  }

  private void schedule(long time) {
    next = time;
    timer.at(time);
  }

  private void expire() {
    long now = session.loop.now();
    long timeout =
        TIMEOUT_INTERVALS * interval.deterministic(members(), senders(now), false, false);
    session.members.expire(now, timeout);
    reconsider();
    long due = previous + draw(now);
    if (due <= now) {
      session.guard(() -> send(false, transport.reportTarget()));
      previous = now;
      due = now + draw(now);
    }
    previousMembers = members();
    schedule(due);
  }

  /** Brings the next report forward when the group has shrunk (section 6.3.4). */
  public void reconsider() {
    int members = members();
    if (members < previousMembers) {
      long now = session.loop.now();
      double share = (double) members / previousMembers;
      previous = now - (long) (share * (now - previous));
      previousMembers = members;
      schedule(now + (long) (share * (next - now)));
    }
  }

  void received(int datagramBytes) {
    interval.saw(datagramBytes + transport.overhead);
  }

  private void send(boolean goodbye, @Nullable InetSocketAddress target) {
    long now = session.loop.now();
    if (target != null && interval.mayReport(weSent(now))) {
      ByteBuffer report = reports.write(weSent(now) ? sender : null, goodbye, now);
      interval.saw(report.remaining() + transport.overhead);
      transport.sendRtcp(report, target);
      initial = false;
    }
  }

  /** Says BYE for the present SSRC (section 6.3.7). */
  public void leave() {
    // A large group may be left in silence, which spares the caller the wait of the BYE back-off.
    if (members() > MAX_MEMBERS_FOR_BYE) {
      return;
    }
    InetSocketAddress target = transport.reportTarget();
    if (initial && (sender == null || sender.packets == 0)) {
      // Who has sent nothing must not say BYE; but a sender should hear how its stream arrived.
      if (session.members.withSink() == null) {
        return;
      }
      send(false, target);
    }
    send(true, target);
  }

  /** Says BYE whatever has been sent, for an SSRC that another participant has too. */
  void abandonSsrc() {
    send(true, transport.reportTarget());
  }
}
