package dev.rtpgen.rtp.internal.playout;

import dev.rtpgen.rtp.internal.loop.Threads;
import dev.rtpgen.rtp.internal.state.PacketBuffer;
import dev.rtpgen.rtp.internal.state.PacketPool;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.session.Counter;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives a sink that may block a thread of its own. What overflows the queue becomes a gap, so a
 * slow sink never holds up the network or the other sessions.
 */
public final class SinkThread implements Delivery {
  private static final int MAX_PACKETS = 16384;

  private final SessionState session;
  private final Delivery target;
  private final String name;
  private final long limit;
  private final Thread thread;
  private volatile boolean abandoned;

  // Guarded by this.
  private final ArrayDeque<PacketBuffer> queue = new ArrayDeque<>();
  private final PacketPool pool;
  private long queuedBytes;
  private boolean closing;

  /** The latest packet that found no room, which also stands for those dropped before it. */
  private @Nullable PacketBuffer dropped;

  private SinkThread(SessionState session, Delivery target, String name, long limit) {
    this.session = session;
    this.target = target;
    this.name = name;
    this.limit = limit;
    pool = new PacketPool(limit);
    thread = Threads.daemon("rtpgen writer of " + name, this::drain);
  }

  /**
   * The target itself, unless it needs a thread. {@code limit} is the most payload that may wait.
   */
  public static Delivery around(
      Delivery target, boolean mayBlock, String name, long limit, SessionState session) {
    return mayBlock && session.loop.isRealTime()
        ? new SinkThread(session, target, name, limit)
        : target;
  }

  @Override
  public void start() throws IOException {
    target.start();
    thread.start();
  }

  @Override
  public synchronized void accept(PacketBuffer packet) {
    if (abandoned) {
      return;
    }
    PacketBuffer copy = pool.copyOf(packet);
    if (dropped != null) {
      copy.afterOverrun = true;
      copy.first |= dropped.first;
      copy.missingBefore += dropped.missingBefore + 1;
      pool.recycle(dropped);
    }
    // After an overrun the queue must half empty first, which gives few long gaps.
    int share = dropped == null ? 1 : 2;
    if (queuedBytes * share < limit && queue.size() * share < MAX_PACKETS) {
      enqueue(copy);
      return;
    }
    dropped = copy;
    session.add(Counter.OVERRUN_BYTES, copy.payloadSize());
    if (session.isFirst(this)) {
      session.warn(name + " is too slow for the stream; what it cannot take is dropped");
    }
  }

  private void enqueue(PacketBuffer packet) {
    dropped = null;
    queue.add(packet);
    queuedBytes += packet.payloadSize();
    notifyAll();
  }

  private void drain() {
    try {
      for (PacketBuffer packet = next(null); packet != null; packet = next(packet)) {
        target.accept(packet);
      }
      if (!abandoned) {
        target.finish();
      }
    } catch (Throwable e) {
      if (!abandoned) {
        abandoned = true;
        session.fail(e);
      }
    }
  }

  private synchronized @Nullable PacketBuffer next(@Nullable PacketBuffer finished)
      throws InterruptedException {
    if (finished != null) {
      pool.recycle(finished);
    }
    while (queue.isEmpty() && !closing) {
      wait();
    }
    PacketBuffer packet = abandoned ? null : queue.poll();
    queuedBytes -= packet == null ? 0 : packet.payloadSize();
    return packet;
  }

  @Override
  public Map<String, Long> counts() {
    return target.counts();
  }

  @Override
  public void close() throws IOException {
    synchronized (this) {
      // The stream's last packet gives the gap before it a length.
      if (dropped != null) {
        session.add(Counter.OVERRUN_BYTES, -dropped.payloadSize());
        enqueue(dropped);
      }
      closing = true;
      notifyAll();
    }
    if (Threads.join(thread, Threads.PATIENCE_MILLIS)) {
      target.close();
      return;
    }
    abandoned = true;
    try {
      target.close();
    } finally {
      thread.interrupt();
      Threads.join(thread, Threads.PATIENCE_MILLIS);
    }
    throw new IOException(name + " is too slow: it did not take the end of the stream");
  }
}
