package dev.rtpgen.rtp.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A program's output, with a thread that feeds it another source if there is one. */
final class ProcessSource implements Source {
  private static final int CHUNK_BYTES = 8192;

  private final ChildProcess child;
  private final @Nullable Source input;
  private final byte[] chunk = new byte[CHUNK_BYTES];
  private boolean started;
  private volatile boolean closed;
  private volatile @Nullable IOException inputFailure;

  ProcessSource(ChildProcess child, @Nullable Source input) {
    this.child = child;
    this.input = input;
  }

  @Override
  public void start() throws IOException {
    if (started) {
      return;
    }
    started = true;
    Source fed = input;
    if (fed == null) {
      child.input.close();
    } else {
      fed.start();
      child.run("input", () -> feed(fed));
    }
  }

  private void feed(Source from) {
    ByteBuffer bytes = ByteBuffer.allocate(CHUNK_BYTES);
    try (OutputStream pipe = child.input) {
      for (int count = next(from, bytes); count >= 0 && !closed; count = next(from, bytes)) {
        if (count == 0) {
          LockSupport.parkNanos(1_000_000);
        }
        pipe.write(bytes.array(), 0, count);
        pipe.flush();
      }
    } catch (IOException programEnded) {
      // Its exit status, which the reader meets next, says why.
    }
  }

  /** A failed input ends like a finished one, so that what the program holds still comes out. */
  private int next(Source from, ByteBuffer bytes) {
    try {
      return from.read(bytes.clear());
    } catch (IOException e) {
      inputFailure = e;
    } catch (RuntimeException e) {
      inputFailure = new IOException(from.name() + " failed: " + e, e);
    }
    return -1;
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    start();
    int count = child.output.read(chunk, 0, Math.min(chunk.length, into.remaining()));
    if (count >= 0) {
      into.put(chunk, 0, count);
    } else if (!closed) {
      IOException failure = inputFailure;
      if (failure != null) {
        throw failure;
      }
      child.awaitSuccess();
    }
    return count;
  }

  @Override
  public boolean isLive() {
    return input != null && input.isLive();
  }

  @Override
  public boolean canFallSilent() {
    return input == null || input.canFallSilent();
  }

  @Override
  public String name() {
    return "the output of " + child.name;
  }

  @Override
  public void close() throws IOException {
    try (input) {
      closed = true;
    } finally {
      child.stop();
    }
  }
}
