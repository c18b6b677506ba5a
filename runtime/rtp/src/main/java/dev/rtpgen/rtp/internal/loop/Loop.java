package dev.rtpgen.rtp.internal.loop;

import java.io.IOException;

/** Runs timers and delivers datagrams, one at a time. Their actions must not throw. */
public abstract class Loop {
  /** Work for the loop's thread. */
  public interface Task<T> {
    T run() throws IOException;
  }

  final TimerQueue timers = new TimerQueue();

  Loop() {}

  public final Timer timer(Runnable action) {
    return new Timer(timers, action);
  }

  /** Nanoseconds since 1970. */
  public abstract long now();

  /** Whether time passes by itself. If not, nothing may be left to other threads. */
  public abstract boolean isRealTime();

  /** Whether the caller is a timer, receiver or task of this loop. */
  public abstract boolean isCurrent();

  /** Runs an action on the loop soon. For any thread. */
  public abstract void execute(Runnable action);

  /** Runs a task on the loop and waits for it. For any thread. */
  public abstract <T> T call(Task<T> task) throws IOException;

  /** Opens a port. For the loop's thread. */
  public abstract Port open(Binding binding, Port.Receiver receiver) throws IOException;

  /** Ends the loop, and its thread if it has one. */
  public abstract void close() throws IOException;
}
