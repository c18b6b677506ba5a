package dev.rtpgen.rtp.internal.playout;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.Units;
import dev.rtpgen.rtp.internal.state.PacketBuffer;
import dev.rtpgen.rtp.internal.state.PayloadCheck;
import dev.rtpgen.rtp.internal.state.RtpTime;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.io.Gap;
import dev.rtpgen.rtp.io.Playback;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.UnitTracker;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes one format's units to a sink, and follows each gap with the format's filler. For a sink
 * that plays in real time it also drops and inserts units, a <em>slip</em> at a time: the fewest
 * that leave the format's sync and pairs intact.
 */
final class UnitWriter {
  private static final int FILLER_BYTES = 4096;

  final Payload<?> format;
  final Units units;

  /** Guarded by this, since other threads read its counts. */
  private final UnitTracker tracker;

  private final SessionState session;
  private final PayloadCheck check;
  private final Sink sink;
  private final ByteBuffer filler;
  private final DelayControl delay;
  private final long slipBytes;
  final long slipNanos;

  /** Bytes to insert at the next place that allows it; negative to drop them. */
  private long pending;

  private long toDrop;

  UnitWriter(SessionState session, Payload<?> format, Sink sink, DelayControl delay) {
    this.session = session;
    this.format = format;
    this.sink = sink;
    this.delay = delay;
    units = format.units().orElseThrow();
    tracker = session.newTracker(format);
    check = new PayloadCheck(session, format, "received");
    filler = ByteBuffer.allocate(Math.max(1, FILLER_BYTES / units.bytes()) * units.bytes());
    slipBytes = (long) tracker.slipUnits() * units.bytes();
    slipNanos = units.duration(tracker.slipUnits()).toNanos();
  }

  /** {@code playback} is null for a recording, which gets every byte. */
  void write(PacketBuffer packet, @Nullable Playback playback) throws IOException {
    ByteBuffer payload = packet.payload();
    check.check(payload, packet.sequence(), packet.marker());
    if (playback != null && pending == 0 && toDrop == 0) {
      pending = delay.correction(playback, packet.due, slipNanos) * slipBytes;
      pending = sink.wantsFiller() ? pending : Math.min(0, pending);
    }
    int end = packet.payload().limit();
    for (int at = payload.position(); at < end; ) {
      if (pending != 0 && canSlip()) {
        slip();
      }
      int next = pending == 0 ? end : at + units.bytes();
      synchronized (this) {
        tracker.accept(payload.limit(next).position(at));
      }
      play(payload);
      at = next;
    }
  }

  private void slip() throws IOException {
    long bytes = pending;
    pending = 0;
    session.count(Counter.PLAYOUT_CORRECTIONS);
    if (bytes < 0) {
      toDrop = -bytes;
    } else {
      session.add(Counter.PLAYOUT_INSERTED_BYTES, bytes);
      fill(new Gap(Gap.Cause.SILENCE, ticksOf(bytes), bytes));
    }
  }

  /** {@code due} is the turn of the packet after the gap. */
  void gap(Gap gap, long due, @Nullable Playback playback) throws IOException {
    track(gap);
    if (playback != null && toDrop == 0 && sink.wantsFiller()) {
      pending = 0;
      long nanos = RtpTime.nanos(ticksOf(gap.bytes()), units.clockRate());
      toDrop = delay.surplusOfGap(playback, due, nanos, slipNanos) * slipBytes;
      session.add(Counter.PLAYOUT_CORRECTIONS, Long.signum(toDrop));
    }
    fill(gap);
  }

  private void fill(Gap gap) throws IOException {
    long cut = Math.min(toDrop, gap.bytes());
    sink.gap(new Gap(gap.cause(), Math.max(0, gap.ticks() - ticksOf(cut)), gap.bytes() - cut));
    for (long left = sink.wantsFiller() ? gap.bytes() : 0; left > 0; left -= filler.capacity()) {
      filler.clear().limit((int) Math.min(left, filler.capacity()));
      Arrays.fill(filler.array(), 0, filler.limit(), (byte) 0);
      synchronized (this) {
        tracker.fill(filler);
      }
      play(filler);
    }
  }

  private void play(ByteBuffer bytes) throws IOException {
    if (toDrop > 0) {
      int dropped = (int) Math.min(toDrop, bytes.remaining());
      bytes.position(bytes.position() + dropped);
      toDrop -= dropped;
      session.add(Counter.PLAYOUT_DROPPED_BYTES, dropped);
    }
    if (bytes.hasRemaining()) {
      delay.writing(ticksOf(bytes.remaining()), units.clockRate());
      sink.write(bytes);
    }
  }

  private synchronized boolean canSlip() {
    return tracker.canSlip();
  }

  synchronized void track(Gap gap) {
    tracker.gap(gap);
  }

  synchronized Map<String, Long> counts() {
    return new LinkedHashMap<>(tracker.counts());
  }

  private long ticksOf(long bytes) {
    return bytes / units.bytes() * units.ticks();
  }
}
