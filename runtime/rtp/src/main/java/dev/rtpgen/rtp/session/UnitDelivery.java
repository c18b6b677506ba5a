package dev.rtpgen.rtp.session;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.Units;
import dev.rtpgen.rtp.io.Gap;
import dev.rtpgen.rtp.io.Sink;
import java.io.IOException;

/** Turns ordered packets into a sink's writes, and the steps of their timestamps into gaps. */
final class UnitDelivery implements PacketSink {
  /** How far a timestamp may run ahead of the arrival times and still be believed. */
  private static final long SLACK = 10 * Times.SECOND;

  private static final long SLOW_WRITE = Times.SECOND / 2;
  private static final Gap RESTART = new Gap(Gap.Cause.RESTART, 0, 0);

  final Tracking tracking;
  private final Context context;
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

  UnitDelivery(Context context, Payload<?> payload, PayloadTypes types, Sink target) {
    this.context = context;
    this.types = types;
    units = payload.units().orElseThrow();
    check = new PayloadCheck(context, payload, "received");
    tracking = new Tracking(payload, context);
    Sink filling = new FillingSink(target, tracking, units);
    boolean ownThread = target.mayBlock() && context.loop.isRealTime();
    sink = ownThread ? new QueuedSink(context, filling, units) : filling;
  }

  void start() throws IOException {
    sink.start();
  }

  @Override
  public void accept(ReceivedPacket packet) throws IOException {
    restarted |= packet.first;
    missing += packet.missingBefore;
    if (!types.isMedia(packet)) {
      return;
    }
    long before = context.loop.now();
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
    sink.write(packet.payload());
    long took = context.loop.now() - before;
    if (took > SLOW_WRITE && context.isFirst(this)) {
      context.warn(sink.name() + " is slow: a write took " + took / Times.MILLI + " ms");
    }
  }

  private void reportGap(ReceivedPacket packet) throws IOException {
    long ticks = Times.between(expectedTimestamp, packet.timestamp());
    if (ticks == 0 && !restarted) {
      return;
    }
    long believable =
        Times.ticks(packet.arrival - lastArrival + SLACK, units.clockRate()) + missing * lastTicks;
    Gap gap = RESTART;
    if (!restarted && ticks > 0 && ticks <= believable) {
      // Ticks short of a whole unit are carried over, so that the bytes never drift.
      unfilledTicks += ticks;
      long bytes = unfilledTicks / units.ticks() * units.bytes();
      unfilledTicks %= units.ticks();
      gap = new Gap(missing > 0 ? Gap.Cause.LOSS : Gap.Cause.SILENCE, ticks, bytes);
    }
    context.count(Counter.GAPS);
    context.add(Counter.GAP_BYTES, gap.bytes());
    sink.gap(gap);
  }

  void close() throws IOException {
    sink.close();
  }
}
