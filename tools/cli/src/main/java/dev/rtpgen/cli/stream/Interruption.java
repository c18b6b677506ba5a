package dev.rtpgen.cli.stream;

import dev.rtpgen.cli.ExitStatus;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Makes Ctrl-C and SIGTERM an ordinary end of the stream: the JVM waits until the command has said
 * BYE and completed its files, and exits with the command's status.
 */
public final class Interruption implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 30;

  private final Thread hook = new Thread(this::interrupted, "rtpgen interruption");
  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile int status = ExitStatus.CANNOT_RUN;
  private @Nullable Runnable stop;
  private boolean requested;

  /** Takes the signals until it is closed. */
  public Interruption() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** What a signal does. If one has come already, it is done now. */
  public synchronized void stops(Runnable action) {
    stop = action;
    if (requested) {
      action.run();
    }
  }

  /** Sets the status with which a signal ends the process, and returns it. */
  public int exitWith(int exitStatus) {
    status = exitStatus;
    return exitStatus;
  }

  private void interrupted() {
    synchronized (this) {
      requested = true;
      if (stop != null) {
        stop.run();
      }
    }
    try {
      if (finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        Runtime.getRuntime().halt(status);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    finished.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running, and ends the process.
    }
  }
}
