package dev.rtpgen.rtp.internal.loop;

import java.util.concurrent.TimeUnit;

/** Starts and ends helper threads. */
public final class Threads {
  private Threads() {}

  public static Thread daemon(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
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
