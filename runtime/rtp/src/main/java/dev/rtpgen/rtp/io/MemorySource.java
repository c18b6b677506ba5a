package dev.rtpgen.rtp.io;

import java.nio.ByteBuffer;

final class MemorySource implements Source {
  private final ByteBuffer bytes;

  MemorySource(ByteBuffer bytes) {
    this.bytes = bytes;
  }

  @Override
  public int read(ByteBuffer into) {
    return bytes.hasRemaining() ? Buffers.transfer(bytes, into) : -1;
  }

  @Override
  public boolean canFallSilent() {
    return false;
  }

  @Override
  public boolean mayBlock() {
    return false;
  }
}
