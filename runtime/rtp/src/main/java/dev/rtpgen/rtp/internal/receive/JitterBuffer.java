package dev.rtpgen.rtp.internal.receive;

import dev.rtpgen.rtp.internal.loop.Timer;
import dev.rtpgen.rtp.internal.playout.Delivery;
import dev.rtpgen.rtp.internal.state.PacketBuffer;
import dev.rtpgen.rtp.internal.state.PacketPool;
import dev.rtpgen.rtp.internal.state.RtpTime;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.Fate;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Releases one source's packets in sequence, each when its timestamp is due. A packet is late only
 * once a later one has been released.
 */
final class JitterBuffer {
  private static final int MIN_MEBIBYTES = 16;
  private static final int PACKETS_PER_MEBIBYTE = 512;
  private static final long SLOW_WRITE = RtpTime.SECOND / 2;
  private static final long NONE = Long.MIN_VALUE;

  private final SessionState session;
  private final Delivery sink;
  private final String sinkName;
  private final LossCounter losses;

  private final PlayoutSchedule schedule;
  private final @Nullable PacketBuffer[] slots;
  private final long[] accepted;
  private final PacketPool pool;
  private final int mebibytes;
  private final Timer timer;

  private int held;
  private long oldest;
  private long newest = NONE;
  private long released = NONE;
  private long missing;
  private boolean first = true;
  private boolean sinkFailed;

  JitterBuffer(
      SessionState session,
      int capacity,
      PlayoutSchedule schedule,
      Delivery sink,
      String sinkName,
      LossCounter losses) {
    this.losses = losses;
    this.session = session;
    this.sink = sink;
    this.sinkName = sinkName;

    this.schedule = schedule;
    mebibytes = Math.max(MIN_MEBIBYTES, capacity / PACKETS_PER_MEBIBYTE);
    pool = new PacketPool((long) mebibytes << 20);
    slots = new PacketBuffer[capacity];
    accepted = new long[capacity];
    Arrays.fill(accepted, NONE);
    timer = session.timer(this::releaseDue);
  }

  /**
   * Keeps a copy of the packet, unless it is a duplicate or late.
   *
   * @param clockRate that of its timestamp; 0 if the timestamp does not say when to play it
   */
  Fate offer(PacketBuffer packet, int clockRate) {
    long sequence = packet.extended;
    if (sequence <= released && !packet.rebuilt) {
      losses.arrivedLate(sequence);
    }
    if (accepted[slot(sequence)] == sequence) {
      return packet.rebuilt ? Fate.DUPLICATE : replaceRebuilt(packet);
    }
    while (held > 0 && (sequence - oldest >= slots.length || pool.isExhausted())) {
      if (session.isFirst(this)) {
        session.warn(
            "the jitter buffer has reached the limit of %s sequence numbers or %s MiB; the oldest packets leave early",
            slots.length, mebibytes);
      }
      releaseOldest();
      wakeForOldest();
    }
    if (sequence <= released || sequence + slots.length <= newest) {
      return Fate.LATE;
    }
    PacketBuffer copy = pool.copyOf(packet);
    copy.due = schedule.due(packet, clockRate, sequence > newest);
    slots[slot(sequence)] = copy;
    accepted[slot(sequence)] = sequence;
    newest = Math.max(newest, sequence);
    if (held++ == 0 || sequence < oldest) {
      oldest = sequence;
      timer.at(copy.due);
    }
    return Fate.DELIVERED;
  }

  /** Only a rebuilt packet can have taken an original's place, and it may be the poorer one. */
  private Fate replaceRebuilt(PacketBuffer original) {
    PacketBuffer waiting = slots[slot(original.extended)];
    if (waiting == null || !waiting.rebuilt || original.consumed) {
      return Fate.DUPLICATE;
    }
    PacketBuffer copy = pool.copyOf(original);
    copy.due = waiting.due;
    slots[slot(original.extended)] = copy;
    pool.recycle(waiting);
    return Fate.DELIVERED;
  }

  private void releaseDue() {
    long now = session.loop.now();
    while (held > 0 && oldestPacket().due <= now) {
      releaseOldest();
    }
    wakeForOldest();
    long took = session.loop.now() - now;
    if (took > SLOW_WRITE && session.isFirst(sink)) {
      session.warn("%s is slow: a write took %s ms", sinkName, took / RtpTime.MILLI);
    }
  }

  private void wakeForOldest() {
    if (held > 0) {
      timer.at(oldestPacket().due);
    }
  }

  /** Releases all that is held, and starts a new timeline. */
  void flush() {
    while (held > 0) {
      releaseOldest();
    }
    losses.settle();
    Arrays.fill(accepted, NONE);
    newest = NONE;
    released = NONE;
    missing = 0;
    first = true;
    schedule.reset();
  }

  private void releaseOldest() {
    PacketBuffer packet = oldestPacket();
    slots[slot(oldest)] = null;
    losses.released(packet, released == NONE);
    missing += released == NONE ? 0 : oldest - released - 1;
    released = oldest;
    held--;
    while (held > 0 && slots[slot(oldest)] == null) {
      oldest++;
    }
    if (!packet.consumed && !sinkFailed) {
      deliver(packet);
    }
    pool.recycle(packet);
  }

  private void deliver(PacketBuffer packet) {
    packet.missingBefore = missing;
    packet.first = first;
    missing = 0;
    first = false;
    session.add(Counter.BYTES_RECEIVED, packet.payloadSize());
    try {
      sink.accept(packet);
    } catch (IOException | RuntimeException e) {
      sinkFailed = true;
      session.fail(e);
    }
  }

  private PacketBuffer oldestPacket() {
    return Objects.requireNonNull(slots[slot(oldest)]);
  }

  private int slot(long sequence) {
    return Math.floorMod(sequence, slots.length);
  }
}
