package dev.rtpgen.rtp.internal.playout;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.Units;
import dev.rtpgen.rtp.internal.state.PacketBuffer;
import dev.rtpgen.rtp.internal.state.PayloadTypes;
import dev.rtpgen.rtp.internal.state.RtpTime;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.io.FrameSink;
import dev.rtpgen.rtp.io.Gap;
import dev.rtpgen.rtp.io.Playback;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.JitterBufferSettings;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Turns ordered packets into a sink's writes, and the steps of their timestamps into gaps. It
 * follows the sender from one format of the SDP to another, if the sink can.
 */
public final class UnitDelivery implements Delivery {
  /** How far a timestamp may run ahead of the arrival times and still be believed. */
  private static final long SLACK = 10 * RtpTime.SECOND;

  /** Where only arrival times can measure a gap, a shorter one is taken for jitter. */
  private static final long JITTER = 40 * RtpTime.MILLI;

  private static final long USUAL_PTIME = 20 * RtpTime.MILLI;
  private static final long LONGEST_PTIME = 120 * RtpTime.MILLI;

  private static final long QUEUED_SECONDS = 2;
  private static final int MIN_QUEUED_BYTES = 256 << 10;
  private static final Gap RESTART = new Gap(Gap.Cause.RESTART, 0, 0);

  private final SessionState session;
  private final PayloadTypes types;
  private final Sink sink;

  private final Map<Payload<?>, UnitWriter> writers = new ConcurrentHashMap<>();
  private final DelayControl delay;
  private final Set<Payload<?>> refusedFrames = new HashSet<>();

  /** Set while the sender uses a format of frames, such as Opus. */
  private volatile @Nullable FrameDelivery frames;

  private UnitWriter writer;
  private @Nullable Playback playback;
  private boolean started;
  private long expectedTimestamp;
  private long lastTicks;
  private long lastArrival;
  private long lastDue;
  private long unfilledTicks;

  // What has happened since the last write.
  private boolean restarted;
  private boolean overrun;
  private boolean otherClock;
  private long missing;

  public UnitDelivery(
      SessionState session, PayloadTypes types, Sink sink, JitterBufferSettings buffer) {
    this.session = session;
    this.types = types;
    this.sink = sink;
    delay = new DelayControl(session, buffer);
    writer = new UnitWriter(session, types.chosen, sink, delay);
    writers.put(types.chosen, writer);
  }

  /** How much payload may wait for a sink that blocks. */
  public long queueBytes() {
    Units units = writer.units;
    return Math.max(
        MIN_QUEUED_BYTES, QUEUED_SECONDS * units.clockRate() / units.ticks() * units.bytes());
  }

  /** How long the jitter buffer should hold packets, if the sink plays in real time. */
  public OptionalLong steadyDelay() {
    return sink.playback().isPresent()
        ? OptionalLong.of(delay.bufferDelay(writer.slipNanos))
        : OptionalLong.empty();
  }

  @Override
  public void start() throws IOException {
    sink.start();
    playback = sink.playback().orElse(null);
  }

  @Override
  public void accept(PacketBuffer packet) throws IOException {
    restarted |= packet.first;
    overrun |= packet.afterOverrun;
    missing += packet.missingBefore;
    if (!types.isForSink(packet)) {
      return;
    }
    int clockRate = types.clockRate(packet.payloadType());
    otherClock |= clockRate != 0 && clockRate != writer.units.clockRate();
    Payload<?> format = types.format(packet.payloadType());
    if (format != null
        && format != writer.format
        && format.frames().isPresent()
        && deliverFrame(format, packet)) {
      return;
    }
    if (format == null || (format != writer.format && !canSwitchTo(format, packet.payloadType()))) {
      types.dropUnsupported(packet, session, sink.name());
      return;
    }
    endFrames();

    if (started) {
      reportGap(packet);
    }
    if (format != writer.format) {
      switchTo(format);
    }
    write(packet);
  }

  /** Whether the sink takes this format's frames, and has been given the packet. */
  private boolean deliverFrame(Payload<?> format, PacketBuffer packet) throws IOException {
    FrameDelivery delivery = frames;
    if (delivery == null || delivery.format != format) {
      delivery = refusedFrames.contains(format) ? null : beginFrames(format, packet);
      if (delivery == null) {
        refusedFrames.add(format);
        return false;
      }
      lastTicks = RtpTime.ticks(USUAL_PTIME, writer.units.clockRate());
    } else if (missing == 0 && packet.due - lastDue <= LONGEST_PTIME) {
      // A packet of frames is taken to last as long as the one before.
      lastTicks = RtpTime.ticks(packet.due - lastDue, writer.units.clockRate());
    }
    packet.first = restarted;
    packet.missingBefore = missing;
    delivered(packet);
    delivery.accept(packet);
    return true;
  }

  private @Nullable FrameDelivery beginFrames(Payload<?> format, PacketBuffer packet)
      throws IOException {
    endFrames();
    if (started) {
      reportGap(packet);
    }
    FrameSink next = sink.switchToFrames(format).orElse(null);
    if (next == null) {
      return null;
    }
    FrameDelivery delivery = new FrameDelivery(session, format, types, next, false, delay);
    frames = delivery;
    session.count(Counter.FORMAT_SWITCHES);
    delivery.start();
    return delivery;
  }

  /** Goes back to the last format of units, in which a gap can be filled. */
  private void endFrames() throws IOException {
    FrameDelivery delivery = frames;
    if (delivery != null) {
      frames = null;
      try (delivery) {
        delivery.finish();
      }
      otherClock = true;
      tellSink(writer.format);
    }
  }

  private boolean canSwitchTo(Payload<?> format, int type) {
    Units units = types.units(type);
    return writers.containsKey(format)
        || (units != null && units.ticks() > 0 && sink.canSwitchTo(format));
  }

  private void switchTo(Payload<?> format) throws IOException {
    writer =
        writers.computeIfAbsent(format, unused -> new UnitWriter(session, format, sink, delay));
    unfilledTicks = 0;
    session.count(Counter.FORMAT_SWITCHES);
    tellSink(format);
  }

  private void tellSink(Payload<?> format) throws IOException {
    writer.track(RESTART);
    sink.switchTo(format);
    playback = sink.playback().orElse(null);
  }

  private void write(PacketBuffer packet) throws IOException {
    delivered(packet);
    lastTicks = writer.units.ticksOf(packet.payloadSize());
    expectedTimestamp = packet.timestamp() + lastTicks;
    writer.write(packet, playback);
  }

  private void delivered(PacketBuffer packet) {
    started = true;
    restarted = false;
    overrun = false;
    otherClock = false;
    missing = 0;
    lastArrival = packet.arrival;
    lastDue = packet.due;
  }

  /** The gap before a packet is in the format of the packet before. */
  private void reportGap(PacketBuffer packet) throws IOException {
    Units units = writer.units;
    long ticks =
        otherClock
            ? ticksByArrival(packet)
            : RtpTime.between(expectedTimestamp, packet.timestamp());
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
      gap = new Gap(overrun ? Gap.Cause.OVERRUN : cause, ticks, bytes);
    }
    // The sink may yet refuse the packet, and this time must not be filled twice.
    expectedTimestamp += gap.ticks();
    lastDue += RtpTime.nanos(gap.ticks(), units.clockRate());
    session.count(Counter.GAPS);
    session.add(Counter.GAP_BYTES, gap.bytes());
    writer.gap(gap, packet.due, playback);
  }

  /** Senders do not agree on what a timestamp does when the clock rate changes (RFC 7160). */
  private long ticksByArrival(PacketBuffer packet) {
    int clockRate = writer.units.clockRate();
    long ticks = RtpTime.ticks(packet.due - lastDue, clockRate) - lastTicks;
    return ticks > (missing > 0 ? 0 : RtpTime.ticks(JITTER, clockRate)) ? ticks : 0;
  }

  @Override
  public Map<String, Long> counts() {
    Map<String, Long> all = new LinkedHashMap<>();
    for (UnitWriter each : writers.values()) {
      each.counts().forEach((name, count) -> all.merge(name, count, Long::sum));
    }
    return all;
  }

  @Override
  public void finish() throws IOException {
    FrameDelivery delivery = frames;
    if (delivery != null) {
      delivery.finish();
    }
  }

  @Override
  public void close() throws IOException {
    FrameDelivery delivery = frames;
    try (sink) {
      if (delivery != null) {
        delivery.close();
      }
    }
  }
}
