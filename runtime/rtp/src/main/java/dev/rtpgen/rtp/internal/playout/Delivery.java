package dev.rtpgen.rtp.internal.playout;

import dev.rtpgen.rtp.internal.state.PacketBuffer;
import java.io.Closeable;
import java.io.IOException;
import java.util.Map;

/** Takes the packets that leave the jitter buffer, once and in order. */
public interface Delivery extends Closeable {
  void accept(PacketBuffer packet) throws IOException;

  default void start() throws IOException {}

  /** Lets out what is held, after the last packet. */
  default void finish() throws IOException {}

  /** What the format's tracker has counted. For any thread. */
  default Map<String, Long> counts() {
    return Map.of();
  }

  @Override
  default void close() throws IOException {}
}
