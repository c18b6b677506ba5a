package dev.rtpgen.rtp.session;

import dev.rtpgen.rtp.RtpPacketView;
import dev.rtpgen.rtp.internal.loop.Timer;
import dev.rtpgen.rtp.internal.repair.RepairProvider;
import dev.rtpgen.rtp.internal.repair.Repairer;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Runs the repair that the SDP negotiates, for the source that has the sink. */
final class Repair implements ReceiveStage {
  private static final int VERSION = 2;
  private static final int WAITING_PACKETS = 128;

  /**
   * Two ports are read in no fixed order, so parity waits this long for the media sent before it.
   */
  private static final long WAIT = 10 * Times.MILLI;

  final Repairer repairer;
  private final Context context;
  private final RtpPacketView view;
  private final ReceivedPacket arriving = new ReceivedPacket();
  private final HeldPackets waiting;
  private final Timer timer;
  private Consumer<ByteBuffer> recovered = packet -> {};
  private @Nullable Member source;
  private long restarts;

  private Repair(Context context, Repairer repairer) {
    this.context = context;
    this.repairer = repairer;
    view = new RtpPacketView(context.settings);
    waiting = new HeldPackets(WAITING_PACKETS, this::use);
    timer = context.timer(this::flush);
  }

  static @Nullable Repair negotiated(Context context, MediaStream stream, boolean mediaOnly) {
    PayloadTypes types = new PayloadTypes(stream);
    IntPredicate usable = mediaOnly ? types::isMedia : type -> true;
    return RepairProvider.installed()
        .flatMap(provider -> provider.repairer(stream, usable, reason -> drop(context, reason)))
        .map(repairer -> new Repair(context, repairer))
        .orElse(null);
  }

  private static void drop(Context context, String reason) {
    context.count(Counter.REPAIR_DROPPED);
    if (context.isFirst(Counter.REPAIR_DROPPED)) {
      context.warn("dropping repair data: " + reason);
    }
  }

  @Override
  public @Nullable ByteBuffer receive(ReceivedPacket packet, Consumer<ByteBuffer> recovered) {
    Member member = context.members.find(packet.ssrc());
    if (member == null || (!member.hasSink && context.members.withSink() != null)) {
      return repairer.unwrap(packet);
    }
    if (member != source || restarts != context.get(Counter.RESTARTS)) {
      source = member;
      restarts = context.get(Counter.RESTARTS);
      repairer.reset();
    }
    this.recovered = recovered;
    while (waiting.size() > 0
        && Times.between(waiting.get(0).timestamp(), packet.timestamp()) > 0) {
      waiting.dropFirst();
    }
    if (waiting.size() > 0) {
      timer.at(waiting.get(0).arrival + WAIT);
    }
    return repairer.receive(packet, recovered);
  }

  /** Takes a datagram from the port of the repair stream. */
  void onRepairPort(ByteBuffer datagram, InetSocketAddress from) {
    if (!view.tryWrap(datagram) || view.version() != VERSION) {
      context.count(Counter.GARBAGE);
      return;
    }
    if (view.ssrc() == context.ssrc) {
      // A group echoes what this session sends.
      return;
    }
    arriving.load(datagram, view);
    arriving.from = from;
    arriving.arrival = context.loop.now();
    waiting.add(arriving);
    timer.at(waiting.get(0).arrival + WAIT);
  }

  /** Uses the parity that is waiting, unless its source is still on probation. */
  void flush() {
    if (source != null) {
      waiting.dropAll();
    }
  }

  private void use(ReceivedPacket parity) {
    InetSocketAddress host = source == null ? null : source.rtpAddress;
    if (source == null || host == null || parity.ssrc() != source.ssrc) {
      context.count(Counter.REPAIR_DROPPED);
    } else if (!parity.from.getAddress().equals(host.getAddress())) {
      drop(context, "it comes from " + parity.from.getHostString() + ", unlike its media");
    } else {
      context.count(Counter.REPAIR_PACKETS_RECEIVED);
      repairer.repair(parity, recovered);
    }
  }
}
