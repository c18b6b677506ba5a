package dev.rtpgen.rtp.internal.loop;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** A thread that serves real sockets. */
public final class SocketLoop extends Loop {

  private static final long MILLI = 1_000_000;
  private static final int MAX_READS_IN_A_ROW = 64;

  /** Datagrams that come closer together than this are read in batches. */
  private static final long DENSE_NANOS = 50_000;

  /** How long a batch may gather. Arrival times are late by about as much. */
  private static final long BATCH_NANOS = 100_000;

  /** After so many datagrams at once, more are probably waiting. */
  private static final int LARGE_BATCH = 32;

  private final LongSupplier clock;
  private final Selector selector;
  private final Thread thread = Threads.daemon("rtpgen sessions", this::run);
  private final ByteBuffer incoming = ByteBuffer.allocateDirect(UdpPort.MAX_DATAGRAM);
  private final Consumer<SelectionKey> reader = this::read;
  private final Queue<Runnable> actions = new ArrayDeque<>();
  private volatile boolean closing;
  private boolean ended;
  private int datagrams;

  private long lastReadAt;

  private SocketLoop(LongSupplier clock) throws IOException {
    this.clock = clock;
    selector = Selector.open();
  }

  public static SocketLoop start(LongSupplier clock) throws IOException {
    SocketLoop loop = new SocketLoop(clock);

    loop.thread.start();
    return loop;
  }

  private void run() {
    try {
      while (!closing) {
        // Sockets first: after a stall, packets that are waiting there are not yet late.
        awaitDatagrams();
        runTimers(Integer.MAX_VALUE);
        runActions();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      synchronized (actions) {
        ended = true;
      }
      runActions();
    }
  }

  private void awaitDatagrams() throws IOException {
    long now = now();
    long wait = Math.min(nextDeadline() - now, 1000 * MILLI);
    // In a dense stream, waking for each datagram costs more than all the work on it.
    boolean dense = datagrams < LARGE_BATCH && now - lastReadAt < datagrams * DENSE_NANOS;
    lastReadAt = datagrams > 0 ? now : lastReadAt;
    datagrams = 0;

    if (dense) {
      LockSupport.parkNanos(Math.min(wait, BATCH_NANOS));
      selector.selectNow(reader);
    } else if (wait >= MILLI) {
      selector.select(reader, wait / MILLI);
    } else if (selector.selectNow(reader) == 0) {
      // A selector waits only whole milliseconds.
      LockSupport.parkNanos(wait);
    }
  }

  private void read(SelectionKey key) {
    datagrams += ((UdpPort) key.attachment()).read(incoming, MAX_READS_IN_A_ROW);
  }

  private void runActions() {
    for (Runnable action = nextAction(); action != null; action = nextAction()) {
      action.run();
    }
  }

  private @Nullable Runnable nextAction() {
    synchronized (actions) {
      return actions.poll();
    }
  }

  private boolean offer(Runnable action) {
    synchronized (actions) {
      if (ended) {
        return false;
      }
      actions.add(action);
      selector.wakeup();
      LockSupport.unpark(thread);
      return true;
    }
  }

  @Override
  public long now() {
    return clock.getAsLong();
  }

  @Override
  public boolean isRealTime() {
    return true;
  }

  @Override
  public boolean isCurrent() {
    return Thread.currentThread() == thread;
  }

  @Override
  public void execute(Runnable action) {
    offer(action);
  }

  @Override
  @SuppressWarnings("unchecked") // The task throws no other checked exception.
  public <T, E extends Exception> T call(Task<T, E> task) throws E {
    CompletableFuture<T> result = new CompletableFuture<>();
    // Once the thread has ended, nothing else touches the loop's state.
    if (isCurrent() || !offer(() -> complete(result, task))) {
      return task.run();
    }
    try {
      return result.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Exception failure) {
        throw (E) failure;
      }
      throw e;
    }
  }

  private static <T> void complete(CompletableFuture<T> result, Task<T, ?> task) {
    try {
      result.complete(task.run());
    } catch (Throwable e) {
      result.completeExceptionally(e);
    }
  }

  @Override
  public Port open(Binding binding, Port.Receiver receiver) throws IOException {
    if (closing) {
      throw new IllegalStateException("the loop is closed");
    }
    return UdpPort.open(binding, selector, receiver);
  }

  @Override
  public void close() throws IOException {
    if (!closing) {
      execute(() -> closing = true);
    }
    Threads.join(thread, Long.MAX_VALUE);
    selector.close();
  }
}
