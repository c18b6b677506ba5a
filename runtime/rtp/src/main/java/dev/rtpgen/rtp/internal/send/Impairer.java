package dev.rtpgen.rtp.internal.send;

import dev.rtpgen.rtp.internal.loop.Timer;
import dev.rtpgen.rtp.internal.state.SessionOptions;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.session.Counter;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Applies {@code Impairments} to packets on their way out, if there are any. */
final class Impairer {
  private record Pending(ByteBuffer packet, int copies, long due, long order) {}

  private final SessionState session;
  private final SessionOptions.@Nullable Faults wanted;
  private final Consumer<ByteBuffer> network;
  private final SplittableRandom random;
  private final Timer timer;
  private final PriorityQueue<Pending> delayed =
      new PriorityQueue<>(Comparator.comparingLong(Pending::due).thenComparingLong(Pending::order));
  private long queued;
  private @Nullable Pending overtaken;
  private Runnable onEmpty = () -> {};

  /** With another {@code salt}, the same faults hit other packets. */
  Impairer(
      SessionState session,
      SessionOptions.@Nullable Faults wanted,
      long salt,
      Consumer<ByteBuffer> network) {
    this.session = session;
    this.wanted = wanted;
    this.network = network;
    random = new SplittableRandom(wanted == null ? 0 : wanted.seed() ^ salt);
    timer = session.timer(() -> sendUntil(session.loop.now()));
  }

  void send(ByteBuffer packet) {
    if (wanted == null) {
      network.accept(packet);
      return;
    }
    // Every packet takes the same draws, so that adding one fault does not move the others.
    boolean drop = random.nextDouble() < wanted.drop();
    boolean duplicate = random.nextDouble() < wanted.duplicate();
    boolean reorder = random.nextDouble() < wanted.reorder();
    boolean delay = random.nextDouble() < wanted.delay();
    long now = session.loop.now();
    long due = now + (long) (random.nextDouble() * wanted.jitterNanos());
    if (drop) {
      session.count(Counter.IMPAIRED_DROPS);
      return;
    }
    session.add(Counter.IMPAIRED_DUPLICATES, duplicate ? 1 : 0);
    ByteBuffer copy = ByteBuffer.allocate(packet.remaining()).put(packet.duplicate()).flip();
    int copies = duplicate ? 2 : 1;
    if (reorder && overtaken == null) {
      overtaken = new Pending(copy, copies, now, 0);
      return;
    }
    if (delay) {
      session.count(Counter.IMPAIRED_DELAYS);
      due += wanted.delayNanos();
    }
    delayed.add(new Pending(copy, copies, due, queued++));
    // A delayed packet overtakes nothing, unless all are delayed alike.
    if (overtaken != null && (!delay || wanted.delay() == 1)) {
      session.count(Counter.IMPAIRED_REORDERS);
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
    releaseOvertaken(session.loop.now());
    sendUntil(session.loop.now());
  }

  void flush() {
    releaseOvertaken(session.loop.now());
    sendUntil(Long.MAX_VALUE);
  }
}
