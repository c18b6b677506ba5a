package dev.rtpgen.rtp.internal.loop;

import java.util.ArrayList;
import java.util.List;

/**
 * A binary heap whose entries know their place, since a PriorityQueue must search to remove one.
 * Timers with equal deadlines run in the order of their setting.
 */
final class TimerQueue {
  static final long NEVER = Long.MAX_VALUE;

  private final List<Timer> heap = new ArrayList<>();
  private long added;

  long nextDeadline() {
    return heap.isEmpty() ? NEVER : heap.get(0).deadline;
  }

  int size() {
    return heap.size();
  }

  void runNext() {
    Timer timer = heap.get(0);
    remove(timer);
    timer.action.run();
  }

  void add(Timer timer) {
    timer.order = added++;
    heap.add(timer);
    settle(timer, heap.size() - 1);
  }

  void remove(Timer timer) {
    if (timer.position < 0) {
      return;
    }
    Timer last = heap.remove(heap.size() - 1);
    if (last != timer) {
      settle(last, timer.position);
    }
    timer.position = -1;
  }

  private void settle(Timer timer, int from) {
    int at = from;
    while (at > 0 && before(timer, heap.get((at - 1) / 2))) {
      place(heap.get((at - 1) / 2), at);
      at = (at - 1) / 2;
    }
    for (int child = 2 * at + 1; child < heap.size(); child = 2 * at + 1) {
      if (child + 1 < heap.size() && before(heap.get(child + 1), heap.get(child))) {
        child++;
      }
      if (!before(heap.get(child), timer)) {
        break;
      }
      place(heap.get(child), at);
      at = child;
    }
    place(timer, at);
  }

  private void place(Timer timer, int position) {
    heap.set(position, timer);
    timer.position = position;
  }

  private static boolean before(Timer a, Timer b) {
    return a.deadline != b.deadline ? a.deadline < b.deadline : a.order < b.order;
  }
}
