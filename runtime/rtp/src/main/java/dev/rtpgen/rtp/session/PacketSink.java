package dev.rtpgen.rtp.session;

import java.io.IOException;

/** Takes whole packets from the jitter buffer, for formats that are not rows of units. */
@FunctionalInterface
public interface PacketSink {
  /** Takes each packet once and in order, on the session's thread, so it must not wait. */
  void accept(ReceivedPacket packet) throws IOException;
}
