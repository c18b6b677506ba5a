package dev.rtpgen.analysis;

import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.analysis.packet.StreamPacket;
import dev.rtpgen.analysis.stream.RtcpSender;
import dev.rtpgen.analysis.stream.RtpStream;
import dev.rtpgen.core.Violation;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sees a capture's packets as they are recognized. Each stream's come in the order of the capture,
 * but a stream's first packets come late. The arguments are reused after each call.
 */
public interface PacketListener {
  /** An RTP packet, after its stream has counted it. */
  default void rtp(RtpStream stream, StreamPacket packet, List<Violation> violations)
      throws IOException {}

  /**
   * An RTCP datagram. {@code readable} is what could be decrypted or repaired of it, if anything.
   */
  default void rtcp(
      RtcpSender sender, Datagram captured, @Nullable Datagram readable, List<Violation> violations)
      throws IOException {}

  /** A datagram of transport stream packets with no RTP header. */
  default void transportStream(Datagram datagram) throws IOException {}

  /** Called after the last packet. */
  default void end() throws IOException {}
}
