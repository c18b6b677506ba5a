package dev.rtpgen.rtp.io;

import java.nio.ByteBuffer;

final class Buffers {
  private Buffers() {}

  /** Moves as many bytes as fit, and says how many. */
  static int transfer(ByteBuffer from, ByteBuffer to) {
    int count = Math.min(from.remaining(), to.remaining());
    to.put(to.position(), from, from.position(), count).position(to.position() + count);
    from.position(from.position() + count);
    return count;
  }
}
