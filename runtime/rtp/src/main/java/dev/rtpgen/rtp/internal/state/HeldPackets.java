package dev.rtpgen.rtp.internal.state;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A bounded waiting room for packets whose source may yet be accepted. The oldest make room. */
public final class HeldPackets {
  private static final int MEBIBYTES = 2;

  private final List<PacketBuffer> held = new ArrayList<>();
  private final PacketPool pool = new PacketPool(MEBIBYTES << 20);
  private final int capacity;
  private final Consumer<PacketBuffer> dropped;

  public HeldPackets(int capacity, Consumer<PacketBuffer> dropped) {
    this.capacity = capacity;
    this.dropped = dropped;
  }

  public int size() {
    return held.size();
  }

  public PacketBuffer get(int index) {
    return held.get(index);
  }

  private boolean isFull() {
    return size() == capacity || pool.isExhausted();
  }

  /** Like {@link #add}, with a warning the first time that {@code senders} fill the room. */
  public void add(PacketBuffer packet, SessionState session, String senders) {
    if (isFull() && session.isFirst(this)) {
      session.warn(
          "%s have reached the limit of %s packets or %s MiB; the oldest packets are dropped",
          senders, capacity, MEBIBYTES);
    }
    add(packet);
  }

  public void add(PacketBuffer packet) {
    while (isFull()) {
      dropFirst();
    }
    held.add(pool.copyOf(packet));
  }

  public int count(long ssrc, InetSocketAddress from) {
    int count = 0;
    for (int i = 0; i < size(); i++) {
      count += get(i).isFrom(ssrc, from) ? 1 : 0;
    }
    return count;
  }

  /** Hands over one source's packets, oldest first. The taker must not change this room. */
  public void take(long ssrc, InetSocketAddress from, Consumer<PacketBuffer> taker) {
    for (int i = 0; i < size(); i++) {
      if (get(i).isFrom(ssrc, from)) {
        handOver(i--, taker);
      }
    }
  }

  public void dropBefore(long time) {
    while (size() > 0 && get(0).arrival < time) {
      dropFirst();
    }
  }

  public void dropFirst() {
    handOver(0, dropped);
  }

  public void dropAll() {
    dropBefore(Long.MAX_VALUE);
  }

  private void handOver(int index, Consumer<PacketBuffer> taker) {
    PacketBuffer packet = held.remove(index);
    taker.accept(packet);
    pool.recycle(packet);
  }
}
