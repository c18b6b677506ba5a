package dev.rtpgen.rtp.internal.state;

import java.net.InetSocketAddress;
import java.util.function.Consumer;

/** A bounded waiting room for packets whose source may yet be accepted. The oldest make room. */
public final class HeldPackets {
  private static final int MEBIBYTES = 2;

  private final PacketBuffer[] ring;
  private final PacketPool pool = new PacketPool(MEBIBYTES << 20);
  private final Consumer<PacketBuffer> dropped;
  private int head;
  private int size;

  public HeldPackets(int capacity, Consumer<PacketBuffer> dropped) {
    ring = new PacketBuffer[capacity];
    this.dropped = dropped;
  }

  public int size() {
    return size;
  }

  public PacketBuffer get(int index) {
    return ring[(head + index) % ring.length];
  }

  private boolean isFull() {
    return size == ring.length || pool.isExhausted();
  }

  /** Like {@link #add}, with a warning the first time that {@code senders} fill the room. */
  public void add(PacketBuffer packet, SessionState session, String senders) {
    if (isFull() && session.isFirst(this)) {
      session.warn(
          "%s have reached the limit of %s packets or %s MiB; the oldest packets are dropped"
              .formatted(senders, ring.length, MEBIBYTES));
    }
    add(packet);
  }

  public void add(PacketBuffer packet) {
    while (size > 0 && isFull()) {
      drop(removeFirst());
    }
    append(pool.copyOf(packet));
  }

  public int count(long ssrc, InetSocketAddress from) {
    int count = 0;
    for (int i = 0; i < size; i++) {
      count += get(i).isFrom(ssrc, from) ? 1 : 0;
    }
    return count;
  }

  /** Hands over one source's packets, oldest first. The taker must not change this room. */
  public void take(long ssrc, InetSocketAddress from, Consumer<PacketBuffer> taker) {
    for (int left = size; left > 0; left--) {
      PacketBuffer packet = removeFirst();
      if (packet.isFrom(ssrc, from)) {
        taker.accept(packet);
        pool.recycle(packet);
      } else {
        append(packet);
      }
    }
  }

  public void dropBefore(long time) {
    while (size > 0 && get(0).arrival < time) {
      drop(removeFirst());
    }
  }

  public void dropFirst() {
    drop(removeFirst());
  }

  public void dropAll() {
    dropBefore(Long.MAX_VALUE);
  }

  private void drop(PacketBuffer packet) {
    dropped.accept(packet);
    pool.recycle(packet);
  }

  private void append(PacketBuffer packet) {
    ring[(head + size++) % ring.length] = packet;
  }

  @SuppressWarnings("NullAway") // Places outside head and size are never read.
  private PacketBuffer removeFirst() {
    PacketBuffer packet = ring[head];
    ring[head] = null;
    head = (head + 1) % ring.length;
    size--;
    return packet;
  }
}
