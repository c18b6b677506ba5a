package dev.rtpgen.rtp.internal.playout;

import dev.rtpgen.core.frames.MediaFrame;
import dev.rtpgen.rtp.internal.state.RtpTime;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.io.FrameSink;
import dev.rtpgen.rtp.io.Playback;
import dev.rtpgen.rtp.session.Counter;
import java.io.IOException;

/**
 * Keeps a playing sink's delay steady by dropping or repeating whole frames. The sink fills gaps by
 * the timestamps, so it is restarted wherever time is left out or added.
 */
final class FrameSlipper {
  private static final long LONGEST_FRAME = 130 * RtpTime.MILLI;

  private final SessionState session;
  private final DelayControl delay;
  private final FrameSink sink;
  private final int clockRate;
  private long lastTimestamp = -1;
  private long lastStep;
  private long toDrop;

  /** A frame's length, taken from two equal steps of the timestamp; 0 until then. */
  private long ticks;

  FrameSlipper(SessionState session, DelayControl delay, FrameSink sink, int clockRate) {
    this.session = session;
    this.delay = delay;
    this.sink = sink;
    this.clockRate = clockRate;
  }

  void write(MediaFrame frame, long due, Playback playback) throws IOException {
    long step = lastTimestamp < 0 ? 0 : RtpTime.between(lastTimestamp, frame.timestamp());
    if (step > 0 && step == lastStep && RtpTime.nanos(step, clockRate) <= LONGEST_FRAME) {
      ticks = step;
    }
    lastTimestamp = frame.timestamp();
    lastStep = step;
    if (ticks == 0) {
      sink.write(frame);
      return;
    }
    long nanos = RtpTime.nanos(ticks, clockRate);
    if (step > ticks) {
      long gap = RtpTime.nanos(step - ticks, clockRate);
      // A sink that has sat through most of a gap must not fill it as well.
      if (toDrop > 0 || delay.surplusOfGap(playback, due, gap, nanos) * nanos * 2 > gap) {
        session.count(Counter.PLAYOUT_CORRECTIONS);
        sink.restart();
      } else {
        delay.writing(step - ticks, clockRate);
      }
      toDrop = 0;
    }
    long slips = toDrop > 0 ? 0 : delay.correction(playback, due, nanos);
    session.add(Counter.PLAYOUT_CORRECTIONS, slips == 0 ? 0 : 1);
    toDrop += Math.max(0, -slips);
    if (toDrop > 0) {
      toDrop--;
      session.add(Counter.PLAYOUT_DROPPED_BYTES, frame.size());
      sink.restart();
      return;
    }
    if (slips > 0) {
      session.add(Counter.PLAYOUT_INSERTED_BYTES, frame.size());
      delay.writing(ticks, clockRate);
      sink.write(frame);
      sink.restart();
    }
    delay.writing(ticks, clockRate);
    sink.write(frame);
  }
}
