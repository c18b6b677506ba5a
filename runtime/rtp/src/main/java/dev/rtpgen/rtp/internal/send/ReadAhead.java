package dev.rtpgen.rtp.internal.send;

import dev.rtpgen.rtp.internal.loop.Threads;
import dev.rtpgen.rtp.internal.state.RtpTime;
import dev.rtpgen.rtp.io.Source;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Reads a source that may block on a thread of its own, and offers its bytes without blocking. */
final class ReadAhead implements Source {
  private static final int CHUNK_BYTES = 64 << 10;

  private final Source source;
  private final Runnable onReady;
  private final Thread thread;

  // Guarded by this.
  private final ByteBuffer ready = ByteBuffer.allocate(2 * CHUNK_BYTES).limit(0);
  private boolean wanted;
  private boolean ended;
  private @Nullable IOException failure;
  private volatile boolean closed;

  /** {@code onReady} runs, on the reading thread, when a read that gave 0 is worth repeating. */
  ReadAhead(Source source, Runnable onReady) {
    this.source = source;
    this.onReady = onReady;
    thread = Threads.daemon("rtpgen reader of " + source.name(), this::pump);
  }

  @Override
  public void start() throws IOException {
    source.start();
    thread.start();
  }

  private void pump() {
    ByteBuffer chunk = ByteBuffer.allocate(CHUNK_BYTES);
    try {
      while (!closed && source.read(chunk.clear()) >= 0) {
        if (chunk.flip().hasRemaining()) {
          append(chunk);
        } else {
          LockSupport.parkNanos(RtpTime.MILLI);
        }
      }
      end(null);
    } catch (IOException e) {
      end(e);
    } catch (Throwable e) {
      end(new IOException(source.name() + " failed: " + e, e));
    }
  }

  private synchronized void append(ByteBuffer chunk) throws InterruptedException {
    while (ready.remaining() > CHUNK_BYTES) {
      wait();
    }
    ready.compact().put(chunk).flip();
    wake();
  }

  private synchronized void end(@Nullable IOException cause) {
    ended = true;
    failure = cause;
    wake();
  }

  private void wake() {
    if (wanted && !closed) {
      wanted = false;
      onReady.run();
    }
  }

  @Override
  public synchronized int read(ByteBuffer into) throws IOException {
    if (!ready.hasRemaining()) {
      if (failure != null) {
        throw failure;
      }
      wanted = !ended;
      return ended ? -1 : 0;
    }
    int count = Math.min(ready.remaining(), into.remaining());
    into.put(ready.array(), ready.position(), count);
    ready.position(ready.position() + count);
    if (ready.remaining() <= CHUNK_BYTES) {
      notifyAll();
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    closed = true;
    Threads.closeAndJoin(source, thread, source.name());
  }
}
