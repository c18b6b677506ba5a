package dev.rtpgen.analysis.stream;

import dev.rtpgen.analysis.packet.StreamPacket;
import dev.rtpgen.core.Violation;
import dev.rtpgen.rtp.internal.stats.Arrival;
import java.util.List;

/** Watches one stream. The packets and views that it is shown are reused after each call. */
interface StreamAnalyser {
  /**
   * Sees each packet in the order of capture, from the first, after the stream has counted it.
   *
   * @return what is wrong with the packet
   */
  List<Violation> packet(StreamPacket packet, Arrival arrival);

  /** Called once, after the last packet. */
  default void end() {}

  /** Called once every stream has ended, so that it can be compared with the others. */
  default void finish() {}
}
