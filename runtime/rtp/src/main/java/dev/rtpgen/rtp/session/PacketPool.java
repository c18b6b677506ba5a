package dev.rtpgen.rtp.session;

import java.util.ArrayDeque;

/** Copies of packets for one holder: reused, and limited in bytes whatever their sizes. */
final class PacketPool {
  private final ArrayDeque<ReceivedPacket> free = new ArrayDeque<>();
  private final long limit;
  private long usedBytes;
  private long freeBytes;

  PacketPool(long limit) {
    this.limit = limit;
  }

  boolean isExhausted() {
    return usedBytes >= limit;
  }

  ReceivedPacket copyOf(ReceivedPacket packet) {
    ReceivedPacket copy = free.isEmpty() ? new ReceivedPacket() : free.pop();
    freeBytes -= copy.capacity();
    copy.copy(packet);
    usedBytes += copy.capacity();
    return copy;
  }

  void recycle(ReceivedPacket packet) {
    usedBytes -= packet.capacity();
    // Oversized buffers are let go, so that a few huge packets do not use the limit up for good.
    if (freeBytes < limit && packet.capacity() <= 4 * Math.max(512, packet.datagram().limit())) {
      freeBytes += packet.capacity();
      free.push(packet);
    }
  }
}
