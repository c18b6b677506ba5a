package dev.rtpgen.cli.inspect;

import dev.rtpgen.core.Violation;
import dev.rtpgen.rtp.RtcpCompoundView;
import dev.rtpgen.rtp.XrBlock;
import dev.rtpgen.rtp.stats.Arrival;
import java.util.List;

/** Watches one stream. The packets and views that it is shown are reused after each call. */
interface StreamAnalyser {
  /**
   * Sees each packet in the order of capture, from the first, after the stream has counted it.
   *
   * @return what is wrong with the packet
   */
  List<Violation> packet(StreamPacket packet, Arrival arrival);

  /** Sees each readable RTCP datagram that the stream's SSRC sends once the stream has begun. */
  default void rtcp(Datagram datagram, RtcpCompoundView compound) {}

  /** Called once, after the last packet. Gives what was measured over the whole capture. */
  default List<XrBlock> finish() {
    return List.of();
  }
}
