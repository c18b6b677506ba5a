package dev.rtpgen.rtp.session;

import dev.rtpgen.rtp.RtcpPacket;
import dev.rtpgen.rtp.SenderReport;
import dev.rtpgen.rtp.XrBlock;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;

/**
 * Hears what a session sends and receives; implement {@code SessionListener}, which adds the
 * session's opening. It is called on the session's thread, so it must not wait; an exception is the
 * session's failure. Times are those of the session's {@link RtpClock}.
 */
public interface TrafficListener {
  /**
   * A datagram of any kind is arriving or leaving, as it is on the wire: under SRTP, encrypted. The
   * buffer is reused after the call.
   */
  default void datagram(
      ByteBuffer datagram, InetSocketAddress from, InetSocketAddress to, long nanos) {}

  /**
   * An RTP packet has met its fate; once for each. That is at its arrival, unless its source is on
   * probation or waiting for the sink.
   */
  default void packet(ReceivedPacket packet, Fate fate) {}

  /** A key has been pressed and let go: once for each, however many packets told of it. */
  default void keyPress(KeyPress press) {}

  /** A sender report has arrived. */
  default void senderReport(SenderReport report, long arrivalNanos) {}

  /** A participant's CNAME has become known. */
  default void cname(long ssrc, String cname) {}

  /** An XR block has arrived from that participant, and has no error. */
  default void extendedReport(long reporter, XrBlock block, long arrivalNanos) {}

  /** An RTCP packet has arrived that the session has no use for: APP, feedback, or unknown. */
  default void otherRtcp(RtcpPacket packet, long arrivalNanos) {}

  /** A participant has left. The reason may be empty. */
  default void goodbye(long ssrc, String reason) {}
}
