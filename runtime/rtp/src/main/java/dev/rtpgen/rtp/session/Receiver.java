package dev.rtpgen.rtp.session;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Puts the receive path together: {@link Admission}, {@link Sequencer}, {@link Playout}, {@link
 * JitterBuffer}, and for a stream of units {@link UnitDelivery}.
 */
final class Receiver {
  final Admission admission;
  final @Nullable Repair repair;
  final XrSupplier reports;
  private final Playout playout;
  private final Sequencer sequencer;
  private final @Nullable UnitDelivery delivery;

  Receiver(Context context, MediaStream stream, SessionBuilder options) {
    PayloadTypes types = new PayloadTypes(stream);
    delivery =
        options.sink == null
            ? null
            : new UnitDelivery(context, stream.payload(), types, options.sink);
    PacketSink sink = delivery != null ? delivery : options.packetSink;
    repair =
        options.receiveStage == null ? Repair.negotiated(context, stream, delivery != null) : null;
    RepairLedger ledger =
        new RepairLedger(
            context, stream, types, repair != null && repair.repairer.sharesSequence());
    reports = RepairReports.before(options.xr, stream, ledger, context.settings);
    JitterBuffer buffer =
        new JitterBuffer(context, options.jitterBuffer, types.clockRate, sink, ledger);
    playout = new Playout(context, types, buffer, this::move);
    sequencer =
        new Sequencer(context, types, playout, repair != null ? repair : options.receiveStage);
    admission = new Admission(context, types, sequencer, playout);
  }

  private void move(Member member, ReceivedPacket packet) {
    sequencer.move(member, packet);
  }

  void start() throws IOException {
    if (delivery != null) {
      delivery.start();
    }
  }

  void left(Member member) {
    playout.reconsider(member);
  }

  void describe(Statistics into) {
    into.fates[Statistics.index(Fate.UNVALIDATED)] += admission.onProbation();
    if (delivery != null) {
      into.formatCounts.putAll(delivery.tracking.counts());
    }
  }

  /** Not for the loop's thread, as it waits for the sink. */
  void close() throws IOException {
    if (delivery != null) {
      delivery.close();
    }
  }
}
