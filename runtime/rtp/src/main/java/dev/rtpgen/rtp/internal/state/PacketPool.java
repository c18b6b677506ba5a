package dev.rtpgen.rtp.internal.state;

import java.util.ArrayDeque;

/** Copies of packets for one holder: reused, and limited in bytes whatever their sizes. */
public final class PacketPool {
  private final ArrayDeque<PacketBuffer> free = new ArrayDeque<>();
  private final long limit;
  private long usedBytes;
  private long freeBytes;

  public PacketPool(long limit) {
    this.limit = limit;
  }

  public boolean isExhausted() {
    return usedBytes >= limit;
  }

  public PacketBuffer copyOf(PacketBuffer packet) {
    PacketBuffer copy = free.isEmpty() ? new PacketBuffer() : free.pop();
    freeBytes -= copy.capacity();
    copy.copy(packet);
    usedBytes += copy.capacity();
    return copy;
  }

  public void recycle(PacketBuffer packet) {
    usedBytes -= packet.capacity();
    // Oversized buffers are let go, so that a few huge packets do not use the limit up for good.
    if (freeBytes < limit && packet.capacity() <= 4 * Math.max(512, packet.size)) {
      freeBytes += packet.capacity();
      free.push(packet);
    }
  }
}
