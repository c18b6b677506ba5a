package dev.rtpgen.rtp.internal.loop;

import java.io.IOException;
import java.util.PriorityQueue;

/** Runs timers and delivers datagrams, one at a time. Their actions must not throw. */
public abstract class Loop {
  /** Work for the loop's thread. */
  public interface Task<T, E extends Exception> {
    T run() throws E;
  }

  /** The same, without a result. */
  public interface Action<E extends Exception> {
    void run() throws E;
  }

  private final class QueuedTimer implements Timer, Comparable<QueuedTimer> {
    final Runnable action;
    long deadline;
    long order;
    boolean queued;

    QueuedTimer(Runnable action) {
      this.action = action;
    }

    @Override
    public void at(long nanos) {
      if (!queued || deadline != nanos) {
        cancel();
        deadline = nanos;
        order = settings++;
        queued = timers.add(this);
      }
    }

    @Override
    public void cancel() {
      if (queued) {
        queued = false;
        timers.remove(this);
      }
    }

    /** Timers with equal deadlines run in the order of their setting. */
    @Override
    public int compareTo(QueuedTimer other) {
      return deadline == other.deadline
          ? Long.compare(order, other.order)
          : Long.compare(deadline, other.deadline);
    }
  }

  private final PriorityQueue<QueuedTimer> timers = new PriorityQueue<>();
  private long settings;

  public final Timer timer(Runnable action) {
    return new QueuedTimer(action);
  }

  final long nextDeadline() {
    return timers.isEmpty() ? Long.MAX_VALUE : timers.element().deadline;
  }

  /** Runs the timers that are due. The bound keeps one that sets itself from starving the ports. */
  final void runTimers(int atMost) {
    long now = now();
    for (int left = Math.min(atMost, timers.size()); left > 0 && nextDeadline() <= now; left--) {
      QueuedTimer timer = timers.remove();
      timer.queued = false;
      timer.action.run();
    }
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
  public abstract <T, E extends Exception> T call(Task<T, E> task) throws E;

  /** Like {@link #call}, for an action without a result. */
  public final <E extends Exception> void run(Action<E> action) throws E {
    call(
        () -> {
          action.run();
          return true;
        });
  }

  /** Opens a port. For the loop's thread. */
  public abstract Port open(Binding binding, Port.Receiver receiver) throws IOException;

  /** Ends the loop, and its thread if it has one. */
  public abstract void close() throws IOException;
}
