package dev.rtpgen.rtp.internal.send;

import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.rtp.internal.loop.Threads;
import dev.rtpgen.rtp.internal.loop.Timer;
import dev.rtpgen.rtp.internal.state.RtpTime;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.io.FrameSource;
import dev.rtpgen.rtp.io.TimedFrame;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Reads a source one frame ahead, on a thread of its own, and sends each frame at its time. */
public final class FramePacer implements Pacer {
  /** Beyond this, the schedule moves instead of being caught up with. */
  private static final long MAX_SKEW = RtpTime.SECOND;

  private final SessionState session;
  private final RtpSender sender;
  private final FrameSender frames;
  private final FrameSource source;
  private final int clockRate;
  private final Timer timer;
  private final Thread reader;
  private final Semaphore wanted = new Semaphore(0);
  private volatile boolean stopped;
  private long count;
  private long origin;

  // Set by the reader before it hands over to the loop.
  private @Nullable TimedFrame next;
  private @Nullable IOException failure;

  public FramePacer(
      SessionState session,
      RtpSender sender,
      FrameSender frames,
      Payload<?> format,
      FrameSource source) {
    this.session = session;
    this.sender = sender;
    this.frames = frames;
    this.source = source;
    clockRate = format.clockRate();
    timer = session.timer(this::sendNext);
    reader = Threads.daemon("rtpgen reader of " + source.name(), this::readOnRequest);
  }

  @Override
  public void start() throws IOException {
    source.start();
    if (session.loop.isRealTime()) {
      reader.start();
    }
  }

  @Override
  public void begin() {
    if (session.loop.isRealTime()) {
      wanted.release();
    } else {
      session.loop.execute(this::read);
    }
  }

  private void readOnRequest() {
    for (wanted.acquireUninterruptibly(); !stopped; wanted.acquireUninterruptibly()) {
      read();
    }
  }

  private void read() {
    next = null;
    try {
      next = stopped ? null : source.read();
    } catch (IOException e) {
      failure = e;
    } catch (Throwable e) {
      failure = new IOException(source.name() + " failed: " + e, e);
    }
    session.loop.execute(this::schedule);
  }

  private void schedule() {
    if (stopped) {
      return;
    }
    if (next == null) {
      // Waits out the last frame's time, so that a BYE does not overtake it.
      timer.at(frames.endOfFrame());
      return;
    }
    long now = session.loop.now();
    long offset = RtpTime.nanos(next.sendTime(), clockRate);
    if (count == 0
        || now - (origin + offset) > MAX_SKEW
        || (source.isLive() && session.loop.isRealTime())) {
      origin = now - offset;
    }
    timer.at(origin + offset);
  }

  private void sendNext() {
    TimedFrame frame = next;
    if (frame == null) {
      frames.flush();
      sender.finish(failure);
      return;
    }
    count++;
    try {
      frames.send(frame);
      begin();
    } catch (EncodeException e) {
      sender.finish(
          new IOException(
              "cannot send frame " + count + " of " + source.name() + ": " + e.getMessage(), e));
    }
  }

  @Override
  public void stop() {
    stopped = true;
  }

  @Override
  public void close() throws IOException {
    stopped = true;
    wanted.release();
    Threads.closeAndJoin(source, reader, source.name());
  }
}
