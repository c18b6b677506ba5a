package dev.rtpgen.rtp.session;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Stands between the loss statistics and the jitter buffer, to unwrap redundancy and repair losses.
 * So reports give the loss before repair, and {@link Fate#RECOVERED} what was repaired.
 */
@FunctionalInterface
public interface ReceiveStage {
  /**
   * Takes each new packet of a validated source, in the order of arrival, on the session's thread.
   *
   * @param recovered takes any whole RTP packets that can be rebuilt; those not needed are ignored
   * @return the whole RTP packet to use in its place, which may be {@code packet.datagram()}; null
   *     if it holds no media
   */
  @Nullable ByteBuffer receive(ReceivedPacket packet, Consumer<ByteBuffer> recovered);
}
