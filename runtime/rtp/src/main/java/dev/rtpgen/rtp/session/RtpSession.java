package dev.rtpgen.rtp.session;

import dev.rtpgen.rtp.internal.receive.RtpReceiver;
import dev.rtpgen.rtp.internal.rtcp.RtcpReader;
import dev.rtpgen.rtp.internal.rtcp.RtcpScheduler;
import dev.rtpgen.rtp.internal.rtcp.SsrcCollisions;
import dev.rtpgen.rtp.internal.send.FramePacer;
import dev.rtpgen.rtp.internal.send.FrameSender;
import dev.rtpgen.rtp.internal.send.Pacer;
import dev.rtpgen.rtp.internal.send.RtpSender;
import dev.rtpgen.rtp.internal.send.UnitPacer;
import dev.rtpgen.rtp.internal.state.PacketBuffer;
import dev.rtpgen.rtp.internal.state.SessionOptions;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.internal.transport.Transport;
import dev.rtpgen.rtp.io.TimedFrame;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
  private static final Set<String> HONOURED = Set.of("source-filter", "b=AS", "b=RS", "b=RR");
  private static final String FORBIDS =
      "the SDP's direction (a=inactive, sendonly or recvonly) forbids ";

  private final SessionLoop home;
  private final boolean ownsLoop;
  private final SessionState state;
  private final Transport transport;
  private final @Nullable RtpSender sender;
  private final @Nullable FrameSender frames;
  private final @Nullable Pacer pacer;
  private final @Nullable RtpReceiver receiver;
  private final RtcpScheduler scheduler;
  private final SsrcCollisions collisions;
  private final RtcpReader rtcp;
  private final PacketBuffer arriving = new PacketBuffer();
  private final boolean receives;
  private final JitterBufferSettings jitterBuffer;
  private final Object closing = new Object();
  private boolean closed;

  RtpSession(
      SessionLoop home, boolean ownsLoop, SessionOptions options, List<SessionListener> listeners)
      throws IOException {
    this.home = home;
    this.ownsLoop = ownsLoop;
    receives = options.receives();
    jitterBuffer = options.jitterBuffer;
    state = new SessionState(home.loop, options, listeners);
    transport = new Transport(state, options);
    sender =
        options.remote == null ? null : new RtpSender(state, transport, options.remote, options);
    frames = sender != null && options.sendsFrames ? new FrameSender(state, sender) : null;
    if (frames != null && options.frameSource != null) {
      pacer = new FramePacer(state, frames, options.frameSource);
    } else if (sender != null && options.source != null) {
      pacer = new UnitPacer(state, sender, options.source, options.minSilence);
    } else {
      pacer = null;
    }
    List<XrSupplier> xr = new ArrayList<>(Stream.ofNullable(options.xr).toList());
    receiver = options.local == null ? null : new RtpReceiver(state, options.local, options, xr);
    scheduler = new RtcpScheduler(state, transport, sender, options.farStream(), xr);
    collisions = new SsrcCollisions(state, transport.encryption, scheduler, sender);
    rtcp = new RtcpReader(state, transport, scheduler, collisions, receiver);
    warnOfSdp(options);
  }

  /** Starts to describe a session. */
  public static SessionBuilder builder() {
    return new SessionBuilder();
  }

  private void warnOfSdp(SessionOptions options) {
    Set<String> honoured = new HashSet<>(HONOURED);
    boolean takesPackets = receiver != null && options.sink == null && options.frameSink == null;
    if (takesPackets || !options.extensions.isEmpty()) {
      honoured.add("extmap");
    }
    if (transport.encryption.isOn()) {
      honoured.add("crypto");
      if (options.ssrc != null || options.seed != null) {
        state.warn(
            "with a fixed SSRC, a second run under the same SRTP key reveals the media of both; use a new key for each run");
      }
    }
    Stream.of(options.local, options.remote)
        .filter(Objects::nonNull)
        .flatMap(stream -> stream.media().ignoredLines(honoured).stream())
        .map(line -> "SDP line " + line.line() + ": " + line.message())
        .distinct()
        .forEach(state::warn);
    if (sender != null && !options.sends()) {
      state.warn("no RTP is sent: " + FORBIDS + "it");
    }
  }

  /** For the loop's thread. */
  void start(List<SessionListener> listeners) throws IOException {
    home.sessions.add(this);
    try {
      transport.open(this::onRtpPort, rtcp::receive);
      if (receiver != null) {
        receiver.openRepair(transport);
      }
      state.running = true;
      if (pacer != null) {
        pacer.start();
      }
      // Starting a sink empties its file, so it comes after all else that can refuse.
      if (receiver != null) {
        receiver.delivery.start();
      }
    } catch (IOException | RuntimeException e) {
      state.running = false;
      leave();
      throw e;
    }
    scheduler.begin();
    listeners.forEach(listener -> state.guard(() -> listener.opened(this)));
  }

  private void onRtpPort(ByteBuffer datagram, InetSocketAddress from) {
    if (!state.read(datagram, from, arriving)
        || (collisions.isOrWasOwn(arriving.ssrc()) && transport.rtpPort().isOwn(from))) {
      return;
    }
    if (arriving.ssrc() == state.ssrc && !collisions.yieldTo(from)) {
      state.settle(arriving, Fate.COLLISION);
    } else if (receiver == null) {
      state.settle(arriving, Fate.OTHER_SOURCE);
    } else if (receives) {
      receiver.validator.receive(arriving);
    } else {
      state.refuse(Counter.EXCLUDED, from, FORBIDS + "them");
    }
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
    long nanos = home.loop.isRealTime() ? TimeUnit.NANOSECONDS.convert(time) : 0;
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
    send(packetSender().format.payloadType(), payload, ticks, marker);
  }

  /**
   * Sends one packet now, in a session opened with {@link SessionBuilder#sendPackets}.
   *
   * @param payload what remains in the buffer, whose position stays
   * @param ticks the media time since the stream began; the random start is added to it
   * @throws IllegalArgumentException if the payload is beyond {@link #maxPayloadSize}
   */
  public void send(int payloadType, ByteBuffer payload, long ticks, boolean marker) {
    whileOpen(() -> packetSender().send(payloadType, payload, ticks, marker, home.loop.now()));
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

    if (frames == null || pacer != null) {
      throw new IllegalStateException("the session was not opened with sendFrames(stream)");
    }
    whileOpen(() -> frames.send(new TimedFrame(frame, ticks, ticks, key)));
  }

  private void whileOpen(Runnable sending) {
    home.loop.run(
        () -> {
          if (!state.running) {
            throw new IllegalStateException("the session is closed");
          }
          sending.run();
          transport.encryption.requireUsableKey();
        });
  }

  /** The largest payload that {@link #send} can fit in the MTU. */
  public int maxPayloadSize() {
    return packetSender().maxPayload();
  }

  private RtpSender packetSender() {
    if (sender == null || pacer != null) {
      throw new IllegalStateException("the session was not opened with sendPackets");
    }
    return sender;
  }

  /** This session's SSRC, which changes after a collision. */
  public long ssrc() {
    return state.ssrc;
  }

  /** The address that RTP is bound to. */
  public InetSocketAddress localAddress() {
    return transport.rtpPort().address();
  }

  /** The jitter buffer's settings. */
  public JitterBufferSettings jitterBuffer() {
    return jitterBuffer;
  }

  /** The figures now, with the round-trip time; after {@link #close}, the final ones. */
  public Statistics statistics() {
    return home.loop.call(this::figures);
  }

  private Statistics figures() {
    Map<Enum<?>, Long> counts = state.counts();
    Map<String, Long> formatCounts = pacer == null ? Map.of() : pacer.counts();
    if (receiver != null) {
      counts.merge(Fate.UNVALIDATED, (long) receiver.validator.onProbation(), Long::sum);
      formatCounts = receiver.delivery.counts();
    }
    return new Statistics(counts, formatCounts, state.members, rtcp);
  }

  private void requireOutsideLoop(String verb) {
    if (home.loop.isCurrent()) {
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
    home.loop.run(this::leave);
    // These wait for the source and the sink, which the loop's thread must not.
    if (pacer != null) {
      state.failures.attempt(pacer::close);
    }
    if (receiver != null) {
      state.failures.attempt(receiver.delivery::close);
    }
    home.sessions.remove(this);
    if (ownsLoop) {
      state.failures.attempt(home.loop::close);
    }
    state.done.countDown();
  }

  /** Lets out all that is held, says BYE and frees the ports. */
  private void leave() {
    if (state.running) {
      transport.drain();
      if (frames != null) {
        state.guard(frames::flush);
      }
      if (sender != null) {
        state.guard(sender::flush);
      }
      if (receiver != null) {
        state.guard(receiver::finish);
      }
      state.guard(scheduler::leave);
    }
    state.running = false;
    state.cancelTimers();
    transport.close();
  }
}
