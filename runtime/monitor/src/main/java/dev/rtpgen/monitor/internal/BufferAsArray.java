package dev.rtpgen.monitor.internal;

import java.nio.ByteBuffer;

/** Shows what remains in a buffer as part of an array, which is a copy only if it must be. */
public final class BufferAsArray {
  private byte[] copy = {};
  private byte[] array = {};
  private int offset;

  public void point(ByteBuffer buffer) {
    if (buffer.hasArray()) {
      array = buffer.array();
      offset = buffer.arrayOffset() + buffer.position();
      return;
    }
    if (copy.length < buffer.remaining()) {
      copy = new byte[buffer.remaining()];
    }
    buffer.get(buffer.position(), copy, 0, buffer.remaining());
    array = copy;
    offset = 0;
  }

  public byte[] array() {
    return array;
  }

  public int offset() {
    return offset;
  }
}
