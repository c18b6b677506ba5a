package dev.rtpgen.core.frames;

import dev.rtpgen.core.spi.Wire;
import java.nio.ByteBuffer;

/**
 * The size and prefix of a packet from the middle of a unit. Most packets of a video stream differ
 * from the one before only in their data, so their fields need not be read or written again.
 */
final class MiddlePacket {
  /** The payload's bytes; -1 if none is remembered. */
  int size = -1;

  int prefixBytes;

  /** The first eight bytes, of which those after the prefix are overwritten or masked. */
  private long start;

  private long mask;

  void remember(ByteBuffer buffer, int offset, int size, int dataBytes) {
    if (size >= Long.BYTES && size - dataBytes <= Long.BYTES) {
      this.size = size;
      prefixBytes = size - dataBytes;
      start = Wire.i64(buffer, offset);
      mask = prefixBytes == 0 ? 0 : -1L << (Long.SIZE - Byte.SIZE * prefixBytes);
    }
  }

  void forget() {
    size = -1;
  }

  boolean matches(ByteBuffer buffer, int offset, int length) {
    return length == size && ((Wire.i64(buffer, offset) ^ start) & mask) == 0;
  }

  /** Writes another such packet at the target's position. Returns the bytes of data in it. */
  int write(ByteBuffer data, int offset, ByteBuffer target) {
    int position = target.position();
    Wire.put64(target, position, start);
    target.put(position + prefixBytes, data, offset, size - prefixBytes);
    return size - prefixBytes;
  }
}
