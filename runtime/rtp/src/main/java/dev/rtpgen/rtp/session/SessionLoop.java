package dev.rtpgen.rtp.session;

import dev.rtpgen.rtp.internal.loop.Loop;
import dev.rtpgen.rtp.internal.loop.SocketLoop;
import dev.rtpgen.rtp.internal.state.Failures;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** One thread that serves any number of sessions. A session that is given none starts its own. */
public final class SessionLoop implements Closeable {
  final Loop loop;
  final Set<Closeable> sessions = ConcurrentHashMap.newKeySet();

  SessionLoop(Loop loop) {
    this.loop = loop;
  }

  /** Starts a loop on the system's clock. */
  public static SessionLoop start() throws IOException {
    return start(RtpClock.system());
  }

  /**
   * Starts a loop on another clock that runs in real time. {@link Simulation} has one that does
   * not.
   */
  public static SessionLoop start(RtpClock clock) throws IOException {
    return new SessionLoop(SocketLoop.start(clock::nanos));
  }

  /** The clock of this loop's sessions. */
  public RtpClock clock() {
    return loop::now;
  }

  /** Closes the sessions that are still open, and ends the thread. */
  @Override
  public void close() throws IOException {
    if (loop.isCurrent()) {
      throw new IllegalStateException("a session's callback cannot close its loop");
    }
    Failures failures = new Failures();
    List.copyOf(sessions).forEach(session -> failures.attempt(session::close));
    failures.attempt(loop::close);
    failures.throwNew();
  }
}
