package dev.rtpgen.rtp.session;

import java.net.InetSocketAddress;
import java.util.function.Consumer;

/** A bounded waiting room for packets whose source may yet be accepted. The oldest make room. */
final class HeldPackets {
  private static final int MEBIBYTES = 2;

  private final ReceivedPacket[] ring;
  private final PacketPool pool = new PacketPool(MEBIBYTES << 20);
  private final Consumer<ReceivedPacket> dropped;
  private int head;
  private int size;

  HeldPackets(int capacity, Consumer<ReceivedPacket> dropped) {
    ring = new ReceivedPacket[capacity];
    this.dropped = dropped;
  }

  int size() {
    return size;
  }

  ReceivedPacket get(int index) {
    return ring[(head + index) % ring.length];
  }

  boolean isFull() {
    return size == ring.length || pool.isExhausted();
  }

  /** The limit, for a warning. */
  String limit() {
    return ring.length + " packets or " + MEBIBYTES + " MiB";
  }

  void add(ReceivedPacket packet) {
    while (size > 0 && isFull()) {
      drop(removeFirst());
    }
    append(pool.copyOf(packet));
  }

  int count(long ssrc, InetSocketAddress from) {
    int count = 0;
    for (int i = 0; i < size; i++) {
      count += get(i).isFrom(ssrc, from) ? 1 : 0;
    }
    return count;
  }

  /** Hands over one source's packets, oldest first. The taker must not change this room. */
  void take(long ssrc, InetSocketAddress from, Consumer<ReceivedPacket> taker) {
    for (int left = size; left > 0; left--) {
      ReceivedPacket packet = removeFirst();
      if (packet.isFrom(ssrc, from)) {
        taker.accept(packet);
        pool.recycle(packet);
      } else {
        append(packet);
      }
    }
  }

  void dropBefore(long time) {
    while (size > 0 && get(0).arrival < time) {
      drop(removeFirst());
    }
  }

  void dropFirst() {
    drop(removeFirst());
  }

  void dropAll() {
    dropBefore(Long.MAX_VALUE);
  }

  private void drop(ReceivedPacket packet) {
    dropped.accept(packet);
    pool.recycle(packet);
  }

  private void append(ReceivedPacket packet) {
    ring[(head + size++) % ring.length] = packet;
  }

  @SuppressWarnings("NullAway") // Places outside head and size are never read.
  private ReceivedPacket removeFirst() {
    ReceivedPacket packet = ring[head];
    ring[head] = null;
    head = (head + 1) % ring.length;
    size--;
    return packet;
  }
}
