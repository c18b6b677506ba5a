package dev.rtpgen.rtp.session;

import dev.rtpgen.rtp.internal.engine.SessionEngine;
import dev.rtpgen.rtp.internal.loop.Loop;
import dev.rtpgen.rtp.internal.send.FrameSender;
import dev.rtpgen.rtp.internal.send.RtpSender;
import dev.rtpgen.rtp.internal.state.Participant;
import dev.rtpgen.rtp.internal.state.SessionOptions;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.io.TimedFrame;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * One RTP session that sends a stream, receives one, or both, with its RTCP. Any thread may use it.
 *
 * <pre>{@code
 * MediaStream stream = MediaStream.read(Path.of("link.sdp"));
 * try (RtpSession session = RtpSession.builder().send(stream, Sources.file(coded)).open()) {
 *   session.await();
 * }
 * }</pre>
 */
public final class RtpSession implements Closeable {
  private final SessionLoop home;
  private final boolean ownsLoop;
  private final Loop loop;
  private final SessionState state;
  private final SessionEngine engine;
  private final JitterBufferSettings jitterBuffer;
  private final Object closing = new Object();
  private boolean closed;

  RtpSession(
      SessionLoop home, boolean ownsLoop, SessionOptions options, List<SessionListener> listeners)
      throws IOException {
    this.home = home;
    this.ownsLoop = ownsLoop;
    loop = home.loop;
    state = new SessionState(loop, options, listeners);
    engine = new SessionEngine(state, options);
    jitterBuffer = options.jitterBuffer;
  }

  /** Starts to describe a session. */
  public static SessionBuilder builder() {
    return new SessionBuilder();
  }

  void start(List<SessionListener> listeners) throws IOException {
    home.sessions.add(this);
    loop.call(
        () -> {
          try {
            engine.start();
          } catch (IOException | RuntimeException e) {
            engine.stop();
            throw e;
          }
          listeners.forEach(listener -> state.guard(() -> listener.opened(this)));
          return true;
        });
  }

  /**
   * Waits until the source has been sent to its end, or the session is stopped or closed.
   *
   * @throws java.io.EOFException if the source ended inside a unit; all before it was sent
   * @throws IOException if the source, the sink, the network or a callback failed
   */
  public void await() throws IOException, InterruptedException {
    if (!await(Duration.ofSeconds(Long.MAX_VALUE))) {
      throw new IllegalStateException("in a simulation, advance the time instead of waiting");
    }
  }

  /** Like {@link #await()}, but false if the time runs out first. A simulation never waits. */
  public boolean await(Duration time) throws IOException, InterruptedException {
    requireOutsideLoop("wait for");
    long nanos = loop.isRealTime() ? TimeUnit.NANOSECONDS.convert(time) : 0;
    boolean done = state.done.await(nanos, TimeUnit.NANOSECONDS);
    state.failures.throwAny();
    return done;
  }

  /** Ends every {@link #await}, so that the waiting thread can close the session. For callbacks. */
  public void stop() {
    state.done.countDown();
  }

  /** Like {@link #send(int, ByteBuffer, long, boolean)}, with the stream's payload type. */
  public void send(ByteBuffer payload, long ticks, boolean marker) {
    send(packetSender().payloadType, payload, ticks, marker);
  }

  /**
   * Sends one packet now, in a session opened with {@link SessionBuilder#sendPackets}.
   *
   * @param payload what remains in the buffer, whose position stays
   * @param ticks the media time since the stream began; the random start is added to it
   * @throws IllegalArgumentException if the payload is beyond {@link #maxPayloadSize}
   */
  public void send(int payloadType, ByteBuffer payload, long ticks, boolean marker) {
    RtpSender sender = packetSender();
    whileOpen(() -> sender.send(payloadType, payload, ticks, marker, loop.now()));
  }

  /**
   * Like {@link #sendFrame(ByteBuffer, long, boolean)}, for a format whose packets have no key
   * frame flag.
   */
  public void sendFrame(ByteBuffer frame, long ticks) {
    sendFrame(frame, ticks, false);
  }

  /**
   * Begins to send one frame now, in a session opened with {@link
   * SessionBuilder#sendFrames(MediaStream)}. The frame is copied, and a large one is spread over
   * the time until the next.
   *
   * @param frame what remains in the buffer, whose position stays
   * @param ticks the media time since the stream began; the random start is added to it
   * @param key whether a decoder can begin with it
   * @throws dev.rtpgen.core.EncodeException if the format cannot carry the frame
   */
  public void sendFrame(ByteBuffer frame, long ticks, boolean key) {
    FrameSender frames = engine.frames;
    if (frames == null || engine.pacer != null) {
      throw new IllegalStateException("the session was not opened with sendFrames(stream)");
    }
    whileOpen(() -> frames.send(new TimedFrame(frame, ticks, ticks, key)));
  }

  private void whileOpen(Runnable sending) {
    onLoop(
        () -> {
          if (!engine.isRunning()) {
            throw new IllegalStateException("the session is closed");
          }
          sending.run();
          engine.transport.encryption.requireUsableKey();
          return true;
        });
  }

  /** The largest payload that {@link #send} can fit in the MTU. */
  public int maxPayloadSize() {
    return packetSender().maxPayload();
  }

  private RtpSender packetSender() {
    if (engine.sender == null || engine.pacer != null) {
      throw new IllegalStateException("the session was not opened with sendPackets");
    }
    return engine.sender;
  }

  /** This session's SSRC, which changes after a collision. */
  public long ssrc() {
    return state.ssrc;
  }

  /** The address that RTP is bound to. */
  public InetSocketAddress localAddress() {
    return engine.transport.rtpPort().address();
  }

  /** The jitter buffer's settings. */
  public JitterBufferSettings jitterBuffer() {
    return jitterBuffer;
  }

  /** The figures now, with the round-trip time; after {@link #close}, the final ones. */
  public Statistics statistics() {
    return onLoop(this::figures);
  }

  private Statistics figures() {
    Participant playing = state.members.withSink();
    return new Statistics(
        engine.counts(),
        engine.formatCounts(),
        playing == null ? 0 : playing.statistics.jitterMillis(),
        playing == null ? 0 : playing.statistics.maxJitterMillis(),
        state.members.count(),
        engine.rtcp.roundTrip,
        engine.rtcp.peerReport);
  }

  private <T> T onLoop(Supplier<T> task) {
    try {
      return loop.call(task::get);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void requireOutsideLoop(String verb) {
    if (loop.isCurrent()) {
      throw new IllegalStateException("a callback cannot " + verb + " a session; use stop()");
    }
  }

  /**
   * Gives the sink what the jitter buffer holds, sends BYE, and closes the ports, the source and
   * the sink. When it returns, none of the session's threads is left.
   *
   * @throws IOException for any failure that {@link #await} has not thrown
   */
  @Override
  public void close() throws IOException {
    requireOutsideLoop("close");
    synchronized (closing) {
      if (closed) {
        return;
      }
      closed = true;
      // An interrupt would close the sink's file before its end is written.
      boolean interrupted = Thread.interrupted();
      release();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
    state.failures.throwNew();
  }

  private void release() {

    onLoop(
        () -> {
          engine.stop();
          return true;
        });
    engine.closeEnds();
    home.sessions.remove(this);
    if (ownsLoop) {
      state.failures.attempt(loop::close);
    }
    state.done.countDown();
  }
}
