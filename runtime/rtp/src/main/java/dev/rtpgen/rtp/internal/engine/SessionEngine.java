package dev.rtpgen.rtp.internal.engine;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.rtp.internal.loop.Binding;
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
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.Fate;
import dev.rtpgen.rtp.session.MediaStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parts of one session, and the side of its life that runs on the loop's thread. */
public final class SessionEngine {

  private static final Set<String> HONOURED = Set.of("source-filter", "b=AS", "b=RS", "b=RR");

  private final SessionState session;
  public final Transport transport;
  public final @Nullable RtpSender sender;
  public final @Nullable Pacer pacer;
  public final @Nullable FrameSender frames;
  public final @Nullable RtpReceiver receiver;
  private final RtcpScheduler scheduler;
  private final SsrcCollisions collisions;
  public final RtcpReader rtcp;

  private final PacketBuffer packet = new PacketBuffer();
  private final boolean receives;
  private boolean running;

  public SessionEngine(SessionState session, SessionOptions options) throws IOException {
    this.session = session;
    transport = new Transport(session, options);
    MediaStream remote = options.remote;
    MediaStream local = options.local;
    sender = remote == null ? null : new RtpSender(session, transport, remote.payload(), options);
    frames =
        remote == null || sender == null || !options.sendsFrames
            ? null
            : new FrameSender(session, sender, remote.payload());
    pacer = remote == null || sender == null ? null : pacer(sender, remote.payload(), options);
    receiver = local == null ? null : new RtpReceiver(session, local, options);
    MediaStream either = Objects.requireNonNull(remote != null ? remote : local);
    scheduler =
        new RtcpScheduler(
            session, transport, sender, either, receiver == null ? options.xr : receiver.reports);
    collisions = new SsrcCollisions(session, scheduler, sender);
    rtcp = new RtcpReader(session, transport, scheduler, collisions, receiver);

    receives = options.receives();
    warnOfSdp(options);
  }

  private @Nullable Pacer pacer(RtpSender to, Payload<?> format, SessionOptions options) {
    if (frames != null && options.frameSource != null) {
      return new FramePacer(session, to, frames, format, options.frameSource);
    }
    return options.source == null
        ? null
        : new UnitPacer(session, to, format, options.source, options.minSilence);
  }

  private void warnOfSdp(SessionOptions options) {
    Set<String> honoured = new HashSet<>(HONOURED);
    if (transport.encryption.isOn()) {
      honoured.add("crypto");
      if (options.ssrc != null || options.seed != null) {
        session.warn(
            "with a fixed SSRC, a second run under the same SRTP key reveals the media of both; use a new key for each run");
      }
    }
    Stream.of(options.local, options.remote)
        .filter(Objects::nonNull)
        .flatMap(stream -> stream.media().ignoredLines(honoured).stream())
        .map(line -> "SDP line " + line.line() + ": " + line.message())
        .distinct()
        .forEach(session::warn);
    if (sender != null && !options.sends()) {
      session.warn(
          "no RTP is sent: the SDP's direction (a=inactive, sendonly or recvonly) forbids it");
    }
  }

  /** Binds the ports before it starts the sink, so that a busy port spoils no file. */
  public void start() throws IOException {
    transport.open(this::onRtpPort, rtcp::receive);
    if (receiver != null && receiver.repair != null) {
      transport.openRepair(receiver.repair::onRepairPort);
    }
    if (pacer != null) {
      pacer.start();
    }
    // Starting a sink empties its file, so it comes after all else that can refuse.
    if (receiver != null) {
      receiver.delivery.start();
    }
    if (pacer != null) {
      pacer.begin();
    }
    running = true;
    scheduler.begin();
  }

  private void onRtpPort(ByteBuffer datagram, InetSocketAddress from) {
    if (!session.read(datagram, from, packet)
        || (collisions.isOrWasOwn(packet.ssrc()) && transport.rtpPort().isOwn(from))) {
      return;
    }
    if (packet.ssrc() == session.ssrc && !collisions.yieldTo(from)) {
      session.settle(packet, Fate.COLLISION);
    } else if (receiver == null) {
      session.settle(packet, Fate.OTHER_SOURCE);
    } else if (!receives) {
      if (session.countIsFirst(Counter.EXCLUDED)) {
        session.warn(
            "dropping packets from "
                + Binding.text(from)
                + ": the SDP's direction (a=inactive, sendonly or recvonly) forbids them");
      }
    } else {
      receiver.validator.receive(packet);
    }
  }

  public boolean isRunning() {
    return running;
  }

  /** Lets out all that is held, says BYE and frees the ports. */
  public void stop() {
    if (pacer != null) {
      pacer.stop();
    }
    if (running) {
      transport.drain();
      if (receiver != null && receiver.repair != null) {
        session.guard(receiver.repair::flush);
      }
      if (frames != null) {
        session.guard(frames::flush);
      }
      if (sender != null) {
        session.guard(sender::flush);
      }
      if (receiver != null) {
        session.guard(receiver::finish);
      }
      session.guard(scheduler::leave);
    }
    running = false;
    session.cancelTimers();
    transport.close();
  }

  public Map<Enum<?>, Long> counts() {
    Map<Enum<?>, Long> counts = session.counts();
    counts.merge(
        Fate.UNVALIDATED, receiver == null ? 0L : receiver.validator.onProbation(), Long::sum);
    return counts;
  }

  public Map<String, Long> formatCounts() {
    return receiver != null
        ? receiver.delivery.counts()
        : pacer != null ? pacer.counts() : Map.of();
  }

  /** Closes the source and the sink. Not for the loop's thread, as it waits for them. */
  public void closeEnds() {
    if (pacer != null) {
      session.failures.attempt(pacer::close);
    }
    if (receiver != null) {
      session.failures.attempt(receiver.delivery::close);
    }
  }
}
