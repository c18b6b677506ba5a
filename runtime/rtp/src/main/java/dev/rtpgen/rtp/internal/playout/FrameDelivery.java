package dev.rtpgen.rtp.internal.playout;

import dev.rtpgen.core.frames.FrameDepacketizer;
import dev.rtpgen.core.frames.MediaFrame;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.rtp.internal.state.PacketBuffer;
import dev.rtpgen.rtp.internal.state.PayloadCheck;
import dev.rtpgen.rtp.internal.state.PayloadTypes;
import dev.rtpgen.rtp.internal.state.RtpTime;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.io.FrameSink;
import dev.rtpgen.rtp.io.Playback;
import dev.rtpgen.rtp.session.Counter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Joins ordered packets into frames for a sink. */
public final class FrameDelivery implements Delivery {
  private static final int MIN_QUEUED_BYTES = 4 << 20;
  private static final int QUEUED_PICTURES = 4;
  private static final long USUAL_FRAME = 20 * RtpTime.MILLI;

  /** A depacketizer takes a longer leap for a step back. */
  private static final int LONGEST_LOSS = 30_000;

  private final SessionState session;
  private final PayloadTypes types;
  private final FrameSink sink;
  private final boolean waitsForKeyFrame;

  private final Consumer<MediaFrame> writer = this::write;
  Payload<?> format;
  private FrameDepacketizer depacketizer;
  private PayloadCheck check;
  private final DelayControl delay;
  private FrameSlipper slipper;
  private long due;
  private long dueTimestamp;
  private @Nullable IOException failure;
  private boolean started;

  /** Counts only media and losses, so that parity and key presses leave no holes. */
  private int sequence;

  // What the session has been told of the depacketizer's counts.
  private long whole;
  private long damaged;
  private long dropped;
  private long skipped;

  public FrameDelivery(
      SessionState session,
      Payload<?> format,
      PayloadTypes types,
      FrameSink sink,
      boolean waitsForKeyFrame,
      DelayControl delay) {
    this.delay = delay;
    this.session = session;
    this.types = types;
    this.sink = sink;
    this.waitsForKeyFrame = waitsForKeyFrame;

    begin(format);
  }

  /** How long the jitter buffer should hold packets, if the sink plays in real time. */
  public OptionalLong steadyDelay() {
    return sink.playback().isPresent()
        ? OptionalLong.of(delay.bufferDelay(USUAL_FRAME))
        : OptionalLong.empty();
  }

  /** How much payload may wait for a sink that blocks. */
  public long queueBytes() {
    return Math.max(MIN_QUEUED_BYTES, (long) QUEUED_PICTURES * PayloadTypes.pictureBytes(format));
  }

  private void begin(Payload<?> next) {
    format = next;
    slipper = new FrameSlipper(session, delay, sink, next.clockRate());
    check = new PayloadCheck(session, next, "received");
    depacketizer =
        next.frameDepacketizer(writer)
            .waitForKeyFrame(waitsForKeyFrame)
            .maxFrameBytes(
                Math.max(
                    FrameDepacketizer.DEFAULT_MAX_FRAME_BYTES, PayloadTypes.pictureBytes(next)));
    tally();
  }

  @Override
  public void start() throws IOException {
    sink.start();
  }

  @Override
  public void accept(PacketBuffer packet) throws IOException {
    if (packet.first && started) {
      finish();
      begin(format);
      sink.restart();
    }
    started = true;
    sequence += (int) Math.min(packet.missingBefore, LONGEST_LOSS);
    if (!types.isForSink(packet)) {
      return;
    }
    Payload<?> next = types.format(packet.payloadType());
    if (next == null || (next != format && !givesSameFrames(next) && !sink.canSwitchTo(next))) {
      types.dropUnsupported(packet, session, sink.name());
      return;
    }
    if (next != format) {
      finish();
      if (!givesSameFrames(next)) {
        sink.switchTo(next);
      }
      begin(next);
      session.count(Counter.FORMAT_SWITCHES);
    }
    due = packet.due;
    dueTimestamp = packet.timestamp();
    long unreadable = depacketizer.unreadablePackets();
    ByteBuffer payload = packet.payload();
    depacketizer.accept(
        sequence++ & 0xffff,
        packet.timestamp(),
        packet.marker(),
        payload,
        payload.position(),
        payload.remaining());
    if (depacketizer.unreadablePackets() > unreadable) {
      boolean valid = check.check(packet.payload(), packet.sequence(), packet.marker());
      if (valid && session.countIsFirst(Counter.UNSUPPORTED_FORMAT)) {
        session.warn(
            "dropping packets such as %s: the declaration of %s takes no frames from that kind of payload",
            packet.sequence(), format.encoding());
      }
    }
    report();
  }

  /** As H.264 does in either packetization mode. */
  private boolean givesSameFrames(Payload<?> other) {
    return other.frames().isPresent()
        && other.description().rtpmap().equals(format.description().rtpmap())
        && PayloadTypes.pictureBytes(other) == PayloadTypes.pictureBytes(format);
  }

  private void write(MediaFrame frame) {
    try {
      Playback playback = sink.playback().orElse(null);
      if (failure != null) {
        return;
      }
      if (playback == null) {
        sink.write(frame);
      } else {
        long ticks = RtpTime.between(dueTimestamp, frame.timestamp());
        slipper.write(frame, due + RtpTime.nanos(ticks, format.clockRate()), playback);
      }
    } catch (IOException e) {
      failure = e;
    }
  }

  private void tally() {
    whole = tally(Counter.FRAMES_RECEIVED, whole, depacketizer.wholeFrames());
    damaged = tally(Counter.FRAMES_DAMAGED, damaged, depacketizer.damagedFrames());
    dropped = tally(Counter.FRAMES_DROPPED, dropped, depacketizer.droppedFrames());
    skipped = tally(Counter.FRAMES_SKIPPED, skipped, depacketizer.skippedFrames());
  }

  private long tally(Counter counter, long before, long now) {
    if (now > before) {
      session.add(counter, now - before);
    }
    return now;
  }

  private void report() throws IOException {
    if (depacketizer.droppedFrames() > dropped && session.isFirst(Counter.FRAMES_DROPPED)) {
      session.warn("dropping frames that are too large, or whose pieces contradict each other");
    }
    tally();
    if (failure != null) {
      throw failure;
    }
  }

  @Override
  public void finish() throws IOException {
    if (failure == null) {
      depacketizer.flush();
      report();
    }
  }

  @Override
  public void close() throws IOException {
    sink.close();
  }
}
