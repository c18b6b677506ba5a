package dev.rtpgen.rtp.internal.loop;

import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.TimeUnit;

/** Starts and ends helper threads. */
public final class Threads {
  /** How long closing waits for a thread. */
  public static final int PATIENCE_MILLIS = 5000;

  private Threads() {}

  public static Thread daemon(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }

  /** Closes a source, which must end the read that its thread is in, and waits for that thread. */
  public static void closeAndJoin(Closeable source, Thread reader, String name) throws IOException {
    try {
      source.close();
    } finally {
      reader.interrupt();
      join(reader, PATIENCE_MILLIS);
    }
    if (reader.isAlive()) {
      throw new IOException(name + " is stuck in a read that closing it did not end");
    }
  }

  /** Waits for a thread even if the caller is interrupted, and says whether it has ended. */
  public static boolean join(Thread thread, long millis) {
    boolean interrupted = false;
    long start = System.nanoTime();
    long left = millis;
    while (thread.isAlive() && left > 0) {
      try {
        thread.join(left);
      } catch (InterruptedException e) {
        interrupted = true;
      }
      left = millis - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return !thread.isAlive();
  }
}
