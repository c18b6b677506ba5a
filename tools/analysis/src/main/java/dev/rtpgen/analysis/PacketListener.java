package dev.rtpgen.analysis;

import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.analysis.packet.StreamPacket;
import dev.rtpgen.analysis.stream.RtpStream;
import dev.rtpgen.core.Violation;
import java.io.IOException;
import java.util.List;

/**
 * Sees a capture's packets as they are recognized. Each stream's come in the order of the capture,
 * but a stream's first packets come late. The arguments are reused after each call.
 */
public interface PacketListener {
  /** An RTP packet, after its stream has counted it. */
  default void rtp(RtpStream stream, StreamPacket packet, List<Violation> violations)
      throws IOException {}

  /** An RTCP datagram of a sender. */
  default void rtcp(Datagram datagram, long ssrc, boolean encrypted, List<Violation> violations)
      throws IOException {}

  /** Called after the last packet. */
  default void end() throws IOException {}
}
