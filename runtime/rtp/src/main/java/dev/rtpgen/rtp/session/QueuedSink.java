package dev.rtpgen.rtp.session;

import dev.rtpgen.core.sdp.Units;
import dev.rtpgen.rtp.internal.loop.Threads;
import dev.rtpgen.rtp.io.Gap;
import dev.rtpgen.rtp.io.Sink;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Gives a sink that may block a thread of its own. What overflows the queue becomes a gap, so a
 * slow sink never holds up the network or the other sessions.
 */
final class QueuedSink implements Sink {
  private static final long QUEUED_TIME = 2 * Times.SECOND;
  private static final int MIN_QUEUED_BYTES = 256 << 10;
  private static final int MAX_ENTRIES = 16384;
  private static final int CLOSE_PATIENCE_MILLIS = 5000;

  /** A write or a gap. */
  private static final class Entry {
    ByteBuffer bytes = ByteBuffer.allocate(0);
    @Nullable Gap gap;
  }

  private final Context context;
  private final Sink target;
  private final Units units;
  private final long limit;
  private final Thread thread;

  // Guarded by this.
  private final ArrayDeque<Entry> queue = new ArrayDeque<>();
  private final ArrayDeque<Entry> free = new ArrayDeque<>();
  private long queuedBytes;
  private long overrunTicks;
  private long overrunBytes;
  private boolean overrunning;
  private boolean closing;
  private volatile boolean abandoned;

  QueuedSink(Context context, Sink target, Units units) {
    this.context = context;
    this.target = target;
    this.units = units;
    long queuedUnits = Times.ticks(QUEUED_TIME, units.clockRate()) / units.ticks();
    limit = Math.max(MIN_QUEUED_BYTES, queuedUnits * units.bytes());
    thread = Threads.daemon("rtpgen writer of " + target.name(), this::drain);
  }

  @Override
  public void start() throws IOException {
    target.start();
    thread.start();
  }

  @Override
  public void write(ByteBuffer payload) {
    int size = payload.remaining();
    if (!offer(payload)) {
      context.add(Counter.OVERRUN_BYTES, size);
      if (context.isFirst(this)) {
        context.warn(name() + " is too slow for the stream; what it cannot take is dropped");
      }
    }
  }

  private synchronized boolean offer(ByteBuffer payload) {
    int size = payload.remaining();
    if (!hasRoom()) {
      overrunTicks += (long) (size / units.bytes()) * units.ticks();
      overrunBytes += size;
      return abandoned;
    }
    Entry entry = append(null);
    if (entry.bytes.capacity() < size || entry.bytes.capacity() > 4 * Math.max(512, size)) {
      entry.bytes = ByteBuffer.allocate(size);
    }
    entry.bytes.clear().put(payload).flip();
    queuedBytes += size;
    return true;
  }

  @Override
  public synchronized void gap(Gap gap) {
    if (hasRoom()) {
      append(gap);
    } else {
      overrunTicks += gap.ticks();
      overrunBytes += gap.bytes();
    }
  }

  /** After an overrun the queue must half empty first, which gives few long gaps. */
  private boolean hasRoom() {
    int share = overrunning ? 2 : 1;
    overrunning = abandoned || queuedBytes * share >= limit || queue.size() * share >= MAX_ENTRIES;
    if (!overrunning) {
      appendOverrun();
    }
    return !overrunning;
  }

  private void appendOverrun() {
    if (overrunTicks > 0) {
      append(new Gap(Gap.Cause.OVERRUN, overrunTicks, overrunBytes));
      overrunTicks = 0;
      overrunBytes = 0;
    }
  }

  private Entry append(@Nullable Gap gap) {
    Entry entry = free.isEmpty() ? new Entry() : free.pop();
    entry.gap = gap;
    entry.bytes.limit(0);
    queue.add(entry);
    notifyAll();
    return entry;
  }

  private void drain() {
    try {
      for (Entry entry = next(null); entry != null; entry = next(entry)) {
        if (entry.gap == null) {
          target.write(entry.bytes);
        } else {
          target.gap(entry.gap);
        }
      }
    } catch (Throwable e) {
      if (!abandoned) {
        abandoned = true;
        context.fail(e);
      }
    }
  }

  private synchronized @Nullable Entry next(@Nullable Entry finished) throws InterruptedException {
    if (finished != null) {
      free.push(finished);
    }
    while (queue.isEmpty() && !closing) {
      wait();
    }
    Entry entry = abandoned ? null : queue.poll();
    queuedBytes -= entry == null ? 0 : entry.bytes.remaining();
    return entry;
  }

  @Override
  public String name() {
    return target.name();
  }

  @Override
  public void close() throws IOException {
    synchronized (this) {
      appendOverrun();
      closing = true;
      notifyAll();
    }
    if (Threads.join(thread, CLOSE_PATIENCE_MILLIS)) {
      target.close();
      return;
    }
    abandoned = true;
    try {
      target.close();
    } finally {
      thread.interrupt();
      Threads.join(thread, CLOSE_PATIENCE_MILLIS);
    }
    throw new IOException(name() + " is too slow: it did not take the end of the stream");
  }
}
