package dev.rtpgen.rtp.session;

import dev.rtpgen.rtp.RtpPacketView;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The parts of one session, and the side of its life that runs on the loop's thread. */
final class Engine {
  private static final int VERSION = 2;

  final Context context;
  final Transport transport;
  final @Nullable Sender sender;
  final @Nullable Pacer pacer;
  final @Nullable Receiver receiver;
  private final Reporter reporter;
  private final Collisions collisions;
  private final RtcpReader rtcp;
  private final RtpPacketView view;
  private final ReceivedPacket packet = new ReceivedPacket();
  private boolean running;

  Engine(Context context, SessionBuilder options) throws IOException {
    this.context = context;
    transport = new Transport(context, options);
    MediaStream remote = options.remote;
    MediaStream local = options.local;
    sender = remote == null ? null : new Sender(context, transport, remote.payload(), options);
    pacer =
        remote == null || sender == null || options.source == null
            ? null
            : new Pacer(context, sender, remote.payload(), options.source, options.minSilence);
    receiver = local == null ? null : new Receiver(context, local, options);
    MediaStream either = Objects.requireNonNull(remote != null ? remote : local);
    reporter =
        new Reporter(
            context, transport, sender, either, receiver == null ? options.xr : receiver.reports);
    collisions = new Collisions(context, reporter, sender);
    rtcp = new RtcpReader(context, transport, reporter, collisions, receiver);
    view = new RtpPacketView(context.settings);
  }

  /** Binds the ports before it starts the sink, so that a busy port spoils no file. */
  void start(RtpSession session) throws IOException {
    transport.open(this::onRtpPort, rtcp::receive);
    if (receiver != null && receiver.repair != null) {
      transport.repair.open(transport.rtpPort(), receiver.repair::onRepairPort);
    }
    if (pacer != null) {
      pacer.start();
    }
    // Starting a sink empties its file, so it comes after all else that can refuse.
    if (receiver != null) {
      receiver.start();
    }
    if (pacer != null) {
      pacer.begin();
    }
    running = true;
    reporter.begin();
    context.tell(listener -> listener.opened(session));
  }

  private void onRtpPort(ByteBuffer datagram, InetSocketAddress from) {
    if (transport.multiplexed && rtcp.isRtcp(datagram)) {
      rtcp.receive(datagram, from);
      return;
    }
    if (!view.tryWrap(datagram) || view.version() != VERSION) {
      context.count(Counter.GARBAGE);
      return;
    }
    if (collisions.isOrWasOwn(view.ssrc()) && transport.rtpPort().isOwn(from)) {
      return;
    }
    packet.load(datagram, view);
    packet.from = from;
    packet.arrival = context.loop.now();
    if (packet.ssrc() == context.ssrc && !collisions.yieldTo(from)) {
      context.settle(packet, Fate.COLLISION);
    } else if (receiver == null) {
      context.settle(packet, Fate.OTHER_SOURCE);
    } else {
      receiver.admission.receive(packet);
    }
  }

  boolean isRunning() {
    return running;
  }

  /** Lets out all that is held, says BYE and frees the ports. */
  void stop() {
    if (pacer != null) {
      pacer.stop();
    }
    if (running) {
      transport.rtpPort().drain();
      transport.rtcpPort().drain();
      if (receiver != null && receiver.repair != null) {
        transport.repair.drain();
        context.guard(receiver.repair::flush);
      }
      if (sender != null) {
        context.guard(sender::flush);
      }
      if (receiver != null) {
        context.guard(receiver.admission::finish);
      }
      context.guard(reporter::leave);
    }
    running = false;
    context.cancelTimers();
    context.guard(transport::close);
  }

  Statistics statistics() {
    Statistics statistics = context.statistics();
    context.members.describe(statistics);
    rtcp.describe(statistics);
    if (receiver != null) {
      receiver.describe(statistics);
    } else if (pacer != null) {
      statistics.formatCounts.putAll(pacer.tracking.counts());
    }
    return statistics;
  }
}
