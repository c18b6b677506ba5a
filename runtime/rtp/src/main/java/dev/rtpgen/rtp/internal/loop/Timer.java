package dev.rtpgen.rtp.internal.loop;

/** An action that can be scheduled again and again without allocating. For the loop's thread. */
public final class Timer {
  private final TimerQueue queue;
  final Runnable action;
  long deadline;
  long order;
  int position = -1;

  Timer(TimerQueue queue, Runnable action) {
    this.queue = queue;
    this.action = action;
  }

  /** Runs the action once at that time, instead of at any earlier setting. */
  public void at(long nanos) {
    if (position < 0 || deadline != nanos) {
      queue.remove(this);
      deadline = nanos;
      queue.add(this);
    }
  }

  public void cancel() {
    queue.remove(this);
  }
}
