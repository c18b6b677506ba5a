package dev.rtpgen.rtp.internal.receive;

import dev.rtpgen.core.sdp.Units;
import dev.rtpgen.rtp.internal.repair.LossTrace;
import dev.rtpgen.rtp.internal.state.PacketBuffer;
import dev.rtpgen.rtp.internal.state.PayloadTypes;
import dev.rtpgen.rtp.internal.state.RtpTime;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.MediaStream;

/**
 * Counts loss before and after repair. It looks at what leaves the jitter buffer, since until then
 * a missing packet may still come or be rebuilt.
 */
final class LossCounter implements LossTrace {
  private static final int REPORTED_PACKETS = 32768;
  private static final int COUNTED_PACKETS = 4096;

  private enum State {
    /** It arrived, or it was parity, whose loss costs no media. */
    WHOLE,
    REPAIRED,
    LOST
  }

  private final SessionState session;
  private final PayloadTypes types;
  private final State[] states;

  /** Whether timestamps must tell lost media from lost parity. */
  private final boolean sharesSequence;

  private long ssrc;
  private int timeline;
  private long first;
  private long settled;
  private long next;
  private long lastTicks;
  private long expectedTimestamp;

  LossCounter(
      SessionState session, MediaStream stream, PayloadTypes types, boolean sharesSequence) {
    this.session = session;
    this.types = types;
    states = new State[stream.media().hasRtcpXr() ? REPORTED_PACKETS : COUNTED_PACKETS];
    this.sharesSequence = sharesSequence;
  }

  void released(PacketBuffer packet, boolean isFirst) {
    if (isFirst) {
      ssrc = packet.ssrc();
      timeline++;
      first = packet.extended;
      settled = first;
      next = first;
      lastTicks = 0;
    }
    // Of a long outage, only the end is remembered packet by packet.
    long forgotten = packet.extended - next - states.length;
    if (forgotten > 0) {
      settle();
      session.add(Counter.LOST_BEFORE_REPAIR, forgotten);
      session.add(Counter.LOST_AFTER_REPAIR, forgotten);
      next += forgotten;
      settled = next;
    }
    while (next < packet.extended) {
      append(State.LOST);
    }
    append(packet.rebuilt ? State.REPAIRED : State.WHOLE);
    Units units = types.units(packet.payloadType());
    if (sharesSequence && units != null && types.isMedia(packet)) {
      excuseParity(packet);
      lastTicks = units.ticksOf(packet.payloadSize());
      expectedTimestamp = packet.timestamp() + lastTicks;
    }
    if (!packet.consumed) {
      settle();
    }
  }

  private void append(State state) {
    if (next - settled == states.length) {
      settle();
    }
    states[slot(next++)] = state;
  }

  /** Of the packets missing before this one, those that no missing time accounts for. */
  private void excuseParity(PacketBuffer packet) {
    long ticks = RtpTime.between(expectedTimestamp, packet.timestamp());
    if (lastTicks == 0 || ticks < 0) {
      return;
    }
    long media = (ticks + lastTicks - 1) / lastTicks;
    for (long sequence = settled; sequence < next; sequence++) {
      if (isLost(sequence) && media-- <= 0) {
        states[slot(sequence)] = State.WHOLE;
      }
    }
  }

  /** Counts all that has been released. */
  void settle() {
    while (settled < next) {
      count(settled++, 1);
    }
  }

  /** A packet that comes after its turn is late, and was never lost. */
  void arrivedLate(long sequence) {
    if (sequence >= begin() && sequence < next) {
      if (sequence < settled) {
        count(sequence, -1);
      }
      states[slot(sequence)] = State.WHOLE;
    }
  }

  private void count(long sequence, int amount) {
    if (isLost(sequence) || isRepaired(sequence)) {
      session.add(Counter.LOST_BEFORE_REPAIR, amount);
      session.add(Counter.LOST_AFTER_REPAIR, isLost(sequence) ? amount : 0);
    }
  }

  private int slot(long sequence) {
    return Math.floorMod(sequence, states.length);
  }

  @Override
  public long ssrc() {
    return ssrc;
  }

  @Override
  public int timeline() {
    return timeline;
  }

  @Override
  public long begin() {
    return Math.max(first, next - states.length);
  }

  @Override
  public long end() {
    return settled;
  }

  @Override
  public boolean isLost(long sequence) {
    return states[slot(sequence)] == State.LOST;
  }

  @Override
  public boolean isRepaired(long sequence) {
    return states[slot(sequence)] == State.REPAIRED;
  }
}
