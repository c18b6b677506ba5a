package dev.rtpgen.rtp.session;

import dev.rtpgen.rtp.internal.loop.Timer;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Applies {@link Impairments} to packets on their way out. */
final class Impairer {
  private record Pending(ByteBuffer packet, int copies, long due, long order) {}

  private final Context context;
  private final Impairments wanted;
  private final Consumer<ByteBuffer> network;
  private final SplittableRandom random;
  private final Timer timer;
  private final PriorityQueue<Pending> delayed =
      new PriorityQueue<>(Comparator.comparingLong(Pending::due).thenComparingLong(Pending::order));
  private long queued;
  private @Nullable Pending overtaken;
  private Runnable onEmpty = () -> {};

  Impairer(Context context, Impairments wanted, Consumer<ByteBuffer> network) {
    this.context = context;
    this.wanted = wanted;
    this.network = network;
    random = new SplittableRandom(wanted.seed);
    timer = context.timer(() -> sendUntil(context.loop.now()));
  }

  void send(ByteBuffer packet) {
    // Every packet takes the same draws, so that adding one fault does not move the others.
    boolean drop = random.nextDouble() < wanted.drop;
    boolean duplicate = random.nextDouble() < wanted.duplicate;
    boolean reorder = random.nextDouble() < wanted.reorder;
    boolean delay = random.nextDouble() < wanted.delay;
    long now = context.loop.now();
    long due = now + (long) (random.nextDouble() * wanted.jitterNanos);
    if (drop) {
      context.count(Counter.IMPAIRED_DROPS);
      return;
    }
    context.add(Counter.IMPAIRED_DUPLICATES, duplicate ? 1 : 0);
    ByteBuffer copy = ByteBuffer.allocate(packet.remaining()).put(packet.duplicate()).flip();
    int copies = duplicate ? 2 : 1;
    if (reorder && overtaken == null) {
      overtaken = new Pending(copy, copies, now, 0);
      return;
    }
    if (delay) {
      context.count(Counter.IMPAIRED_DELAYS);
      due += wanted.delayNanos;
    }
    delayed.add(new Pending(copy, copies, due, queued++));
    // A delayed packet overtakes nothing, unless all are delayed alike.
    if (overtaken != null && (!delay || wanted.delay == 1)) {
      context.count(Counter.IMPAIRED_REORDERS);
      releaseOvertaken(due);
    }
    sendUntil(now);
  }

  private void releaseOvertaken(long due) {
    if (overtaken != null) {
      delayed.add(new Pending(overtaken.packet, overtaken.copies, due, queued++));
      overtaken = null;
    }
  }

  private void sendUntil(long time) {
    while (!delayed.isEmpty() && delayed.element().due <= time) {
      Pending next = delayed.remove();
      for (int i = 0; i < next.copies; i++) {
        network.accept(next.packet);
      }
    }
    if (delayed.isEmpty()) {
      onEmpty.run();
      onEmpty = () -> {};
    } else {
      timer.at(delayed.element().due);
    }
  }

  /** Runs the action once the last packet has left at its time. */
  void whenEmpty(Runnable action) {
    onEmpty = action;
    releaseOvertaken(context.loop.now());
    sendUntil(context.loop.now());
  }

  void flush() {
    releaseOvertaken(context.loop.now());
    sendUntil(Long.MAX_VALUE);
  }
}
