package dev.rtpgen.rtp.internal.send;

import dev.rtpgen.core.EncodeException;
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

  private final SessionState session;

  private final FrameSender frames;
  private final FrameSource source;

  private final Timer timer;
  private final Thread reader;
  private final Semaphore wanted = new Semaphore(0);

  private long count;
  private long origin;

  // Set by the reader before it hands over to the loop.
  private @Nullable TimedFrame next;
  private @Nullable IOException failure;

  public FramePacer(SessionState session, FrameSender frames, FrameSource source) {
    this.session = session;
    this.frames = frames;
    this.source = source;
    timer = session.timer(this::sendNext);
    reader = Threads.daemon("rtpgen reader of " + source.name(), this::readOnRequest);
  }

  @Override
  public void start() throws IOException {
    source.start();
    if (session.loop.isRealTime()) {
      reader.start();
    }
    readNext();
  }

  private void readNext() {
    if (session.loop.isRealTime()) {
      wanted.release();
    } else {
      session.loop.execute(this::read);
    }
  }

  private void readOnRequest() {
    for (wanted.acquireUninterruptibly(); session.running; wanted.acquireUninterruptibly()) {
      read();
    }
  }

  private void read() {
    next = null;
    try {
      next = session.running ? source.read() : null;
    } catch (IOException e) {
      failure = e;
    } catch (Throwable e) {
      failure = new IOException(source.name() + " failed: " + e, e);
    }
    session.loop.execute(this::schedule);
  }

  private void schedule() {
    if (!session.running) {
      return;
    }
    if (next == null) {
      // Waits out the last frame's time, so that a BYE does not overtake it.
      timer.at(frames.endOfFrame());
      return;
    }
    long now = session.loop.now();
    long offset = RtpTime.nanos(next.sendTime(), frames.clockRate);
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
      frames.sender.finish(failure);
      return;
    }
    count++;
    try {
      frames.send(frame);
      readNext();
    } catch (EncodeException e) {
      frames.sender.finish(
          new IOException(
              "cannot send frame " + count + " of " + source.name() + ": " + e.getMessage(), e));
    }
  }

  @Override
  public void close() throws IOException {
    wanted.release();
    Threads.closeAndJoin(source, reader, source.name());
  }
}
