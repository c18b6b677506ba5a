package dev.rtpgen.rtp.internal.loop;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;

/** A bound datagram socket. For the loop's thread. */
public interface Port {
  /** Takes what arrives at a port. The buffer is reused after the call. */
  interface Receiver {
    void receive(ByteBuffer datagram, InetSocketAddress from);
  }

  InetSocketAddress address();

  /** Sends what remains in the buffer, and leaves its position alone. */
  void send(ByteBuffer datagram, InetSocketAddress to) throws IOException;

  /** Whether a datagram from that address may be one that this port sent. */
  boolean isOwn(InetSocketAddress from);

  /** Delivers what has arrived and is still waiting. Not for a receiver to call. */
  default void drain() {}

  /** The size of the buffer that the system has granted. */
  default int bufferBytes(boolean forSending) throws IOException {
    return Integer.MAX_VALUE;
  }

  /** Frees the port at once. */
  void close() throws IOException;
}
