package dev.rtpgen.rtp.internal.receive;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.XrToken;
import dev.rtpgen.rtp.internal.playout.DelayControl;
import dev.rtpgen.rtp.internal.playout.Delivery;
import dev.rtpgen.rtp.internal.playout.FrameDelivery;
import dev.rtpgen.rtp.internal.playout.KeyPresses;
import dev.rtpgen.rtp.internal.playout.SinkThread;
import dev.rtpgen.rtp.internal.playout.UnitDelivery;
import dev.rtpgen.rtp.internal.repair.RepairProvider;
import dev.rtpgen.rtp.internal.state.PacketBuffer;
import dev.rtpgen.rtp.internal.state.PayloadTypes;
import dev.rtpgen.rtp.internal.state.SessionOptions;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.internal.transport.Transport;
import dev.rtpgen.rtp.io.FrameSink;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.session.JitterBufferSettings;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.ReceiveStage;
import dev.rtpgen.rtp.session.XrSupplier;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Puts the receive path together. A packet passes the {@link SourceValidator}, the {@link
 * SequenceTracker}, the {@link SourceSelector}, the {@link JitterBuffer} and a {@link Delivery}.
 */
public final class RtpReceiver {
  private static final int VIDEO_PACKETS = 8192;
  private static final int RAW_VIDEO_PACKETS = 32768;

  public final SourceValidator validator;
  public final SourceSelector selector;
  public final Delivery delivery;
  private final @Nullable RepairStage repair;
  private final KeyPresses keys;
  private final PayloadTypes types;
  private @Nullable Payload<?> playing;

  /** Puts the post-repair blocks for which the SDP asks in front of the other {@code reports}. */
  public RtpReceiver(
      SessionState session, MediaStream stream, SessionOptions options, List<XrSupplier> reports) {
    types = new PayloadTypes(stream);
    playing = stream.payload();
    keys = new KeyPresses(session, types);
    Sink sink = options.sink;
    FrameSink frameSink = options.frameSink;
    OptionalLong steadyDelay = OptionalLong.empty();
    String name = "the packet sink";
    if (sink != null) {
      name = sink.name();
      UnitDelivery units = new UnitDelivery(session, types, sink, options.jitterBuffer);
      delivery = SinkThread.around(units, sink.mayBlock(), name, units.queueBytes(), session);
      steadyDelay = units.steadyDelay();
    } else if (frameSink != null) {
      name = frameSink.name();
      FrameDelivery frames =
          new FrameDelivery(
              session,
              types.chosen,
              types,
              frameSink,
              options.waitForKeyFrame,
              new DelayControl(session, options.jitterBuffer));
      steadyDelay = frames.steadyDelay();
      delivery =
          SinkThread.around(frames, frameSink.mayBlock(), name, frames.queueBytes(), session);
    } else {
      delivery = options.packetSink::accept;
    }
    // A copy in a poorer format would make the sink switch for one packet.
    IntPredicate usable =
        type ->
            (sink == null && frameSink == null)
                || types.isTelephoneEvent(type)
                || types.format(type) == playing;
    repair = options.receiveStage == null ? RepairStage.negotiated(session, stream, usable) : null;
    LossCounter losses =
        new LossCounter(session, stream, types, repair != null && repair.repairer.sharesSequence());
    int capacity = capacity(stream, options.jitterBuffer.capacity());
    PlayoutSchedule schedule = new PlayoutSchedule(options.jitterBuffer, steadyDelay);
    JitterBuffer buffer =
        new JitterBuffer(session, capacity, schedule, this::deliver, name, losses);
    StreamWatch watch = new StreamWatch(session, options.stoppedAfter);
    selector = new SourceSelector(session, types, buffer, watch);
    ReceiveStage stage = repair != null ? repair : options.receiveStage;
    SequenceTracker sequences = new SequenceTracker(session, types, selector, stage);
    selector.mover = sequences::move;
    validator = new SourceValidator(session, types, sequences, selector, stream.formats());

    List<XrToken> tokens = stream.formats().rtcpXr(stream.media());
    RepairProvider.installed()
        .flatMap(provider -> provider.reports(tokens, losses))
        .ifPresent(own -> reports.add(0, own));
    String unfilled =
        tokens.stream()
            .map(token -> token.name().toLowerCase(Locale.ROOT))
            .filter(token -> reports.stream().noneMatch(supplier -> supplier.fills(token)))
            .distinct()
            .collect(Collectors.joining(", "));
    if (!unfilled.isEmpty()) {
      session.warn("a=rtcp-xr asks for %s, but this receiver sends no such blocks", unfilled);
    }
  }

  /** The usual capacity is for a packet every millisecond, and video has far more. */
  private static int capacity(MediaStream stream, int asked) {
    if (asked < JitterBufferSettings.DEFAULT.capacity() || !stream.media().kind().equals("video")) {
      return asked;
    }
    boolean raw = PayloadTypes.pictureBytes(stream.payload()) > 0;
    return Math.max(asked, raw ? RAW_VIDEO_PACKETS : VIDEO_PACKETS);
  }

  public void openRepair(Transport transport) throws IOException {
    if (repair != null) {
      transport.openRepair(repair::onRepairPort);
    }
  }

  private void deliver(PacketBuffer packet) throws IOException {
    playing = types.isMedia(packet) ? types.format(packet.payloadType()) : playing;
    keys.accept(packet);
    delivery.accept(packet);
  }

  /** Lets out all that is held. */
  public void finish() throws IOException {
    if (repair != null) {
      repair.flush();
    }
    validator.finish();
    keys.finish();
    delivery.finish();
  }
}
