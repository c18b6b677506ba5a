package dev.rtpgen.rtp.internal.receive;

import dev.rtpgen.rtp.internal.playout.Delivery;
import dev.rtpgen.rtp.internal.playout.UnitDelivery;
import dev.rtpgen.rtp.internal.state.Member;
import dev.rtpgen.rtp.internal.state.PacketBuffer;
import dev.rtpgen.rtp.internal.state.PayloadTypes;
import dev.rtpgen.rtp.internal.state.SessionOptions;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.XrSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Puts the receive path together. A packet passes the {@link SourceValidator}, the {@link
 * SequenceTracker}, the {@link SourceSelector}, the {@link JitterBuffer} and a {@link Delivery}.
 */
public final class RtpReceiver {
  public final SourceValidator validator;
  public final @Nullable RepairStage repair;
  public final XrSupplier reports;
  private final SourceSelector selector;
  private final SequenceTracker sequences;
  public final Delivery delivery;

  public RtpReceiver(SessionState session, MediaStream stream, SessionOptions options) {
    PayloadTypes types = new PayloadTypes(stream);
    delivery =
        options.sink == null
            ? options.packetSink::accept
            : UnitDelivery.to(options.sink, session, stream.payload(), types);
    repair =
        options.receiveStage == null
            ? RepairStage.negotiated(session, stream, options.sink != null)
            : null;
    LossCounter losses =
        new LossCounter(session, stream, types, repair != null && repair.repairer.sharesSequence());
    reports = RepairReports.before(options.xr, stream, losses, session.settings);
    JitterBuffer buffer =
        new JitterBuffer(session, options.jitterBuffer, types.clockRate, delivery, losses);
    selector = new SourceSelector(session, types, buffer, this::move);
    sequences =
        new SequenceTracker(
            session, types, selector, repair != null ? repair : options.receiveStage);
    validator = new SourceValidator(session, types, sequences, selector);
  }

  private void move(Member member, PacketBuffer packet) {
    sequences.move(member, packet);
  }

  public void left(Member member) {
    selector.reconsider(member);
  }
}
