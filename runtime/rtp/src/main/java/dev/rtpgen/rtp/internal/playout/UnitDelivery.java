package dev.rtpgen.rtp.internal.playout;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.Units;
import dev.rtpgen.rtp.internal.state.PacketBuffer;
import dev.rtpgen.rtp.internal.state.PayloadCheck;
import dev.rtpgen.rtp.internal.state.PayloadTypes;
import dev.rtpgen.rtp.internal.state.RtpTime;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.internal.state.SharedTracker;
import dev.rtpgen.rtp.io.Gap;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.session.Counter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;

/** Turns ordered packets into a sink's writes, and the steps of their timestamps into gaps. */
public final class UnitDelivery implements Delivery {
  /** How far a timestamp may run ahead of the arrival times and still be believed. */
  private static final long SLACK = 10 * RtpTime.SECOND;

  private static final long SLOW_WRITE = RtpTime.SECOND / 2;
  private static final Gap RESTART = new Gap(Gap.Cause.RESTART, 0, 0);

  private static final long QUEUED_SECONDS = 2;
  private static final int MIN_QUEUED_BYTES = 256 << 10;
  private static final int FILLER_BYTES = 4096;

  private final ByteBuffer filler;
  private final SharedTracker tracking;
  private final SessionState session;
  private final PayloadTypes types;
  private final Units units;
  private final PayloadCheck check;
  private final Sink sink;

  private boolean started;
  private boolean restarted;
  private long missing;
  private long expectedTimestamp;
  private long lastTicks;
  private long lastArrival;
  private long unfilledTicks;

  private UnitDelivery(SessionState session, Payload<?> payload, PayloadTypes types, Sink sink) {
    this.sink = sink;
    this.session = session;
    this.types = types;
    units = payload.units().orElseThrow();
    check = new PayloadCheck(session, payload, "received");
    tracking = new SharedTracker(payload, session);
    filler = ByteBuffer.allocate(Math.max(1, FILLER_BYTES / units.bytes()) * units.bytes());
  }

  public static Delivery to(
      Sink sink, SessionState session, Payload<?> payload, PayloadTypes types) {
    UnitDelivery delivery = new UnitDelivery(session, payload, types, sink);
    Units units = delivery.units;
    long queued = QUEUED_SECONDS * units.clockRate() / units.ticks() * units.bytes();
    return sink.mayBlock() && session.loop.isRealTime()
        ? new SinkThread(session, delivery, sink.name(), Math.max(MIN_QUEUED_BYTES, queued))
        : delivery;
  }

  @Override
  public void start() throws IOException {
    sink.start();
  }

  @Override
  public void accept(PacketBuffer packet) throws IOException {
    restarted |= packet.first;
    missing += packet.missingBefore;
    if (!types.isMedia(packet)) {
      return;
    }
    long before = session.loop.now();
    if (started) {
      reportGap(packet);
    }
    started = true;
    restarted = false;
    missing = 0;
    lastTicks = (long) (packet.payloadSize() / units.bytes()) * units.ticks();
    expectedTimestamp = packet.timestamp() + lastTicks;
    lastArrival = packet.arrival;
    check.check(packet.payload(), packet.sequence());
    tracking.accept(packet.payload());
    sink.write(packet.payload());
    long took = session.loop.now() - before;
    if (took > SLOW_WRITE && !sink.mayBlock() && session.isFirst(this)) {
      session.warn(sink.name() + " is slow: a write took " + took / RtpTime.MILLI + " ms");
    }
  }

  private void reportGap(PacketBuffer packet) throws IOException {
    long ticks = RtpTime.between(expectedTimestamp, packet.timestamp());
    if (ticks == 0 && !restarted) {
      return;
    }
    long believable =
        RtpTime.ticks(packet.arrival - lastArrival + SLACK, units.clockRate())
            + missing * lastTicks;
    Gap gap = RESTART;
    if (!restarted && ticks > 0 && ticks <= believable) {
      // Ticks short of a whole unit are carried over, so that the bytes never drift.
      unfilledTicks += ticks;
      long bytes = unfilledTicks / units.ticks() * units.bytes();
      unfilledTicks %= units.ticks();
      Gap.Cause cause = missing > 0 ? Gap.Cause.LOSS : Gap.Cause.SILENCE;
      gap = new Gap(packet.afterOverrun ? Gap.Cause.OVERRUN : cause, ticks, bytes);
    }
    session.count(Counter.GAPS);
    session.add(Counter.GAP_BYTES, gap.bytes());
    tracking.gap(gap);
    sink.gap(gap);
    for (long left = sink.wantsFiller() ? gap.bytes() : 0; left > 0; left -= filler.capacity()) {
      filler.clear().limit((int) Math.min(left, filler.capacity()));
      Arrays.fill(filler.array(), 0, filler.limit(), (byte) 0);
      tracking.fill(filler);
      sink.write(filler);
    }
  }

  @Override
  public Map<String, Long> counts() {
    return tracking.counts();
  }

  @Override
  public void close() throws IOException {
    sink.close();
  }
}
