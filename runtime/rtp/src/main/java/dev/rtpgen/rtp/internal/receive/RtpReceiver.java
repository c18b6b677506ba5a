package dev.rtpgen.rtp.internal.receive;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.rtp.internal.playout.Delivery;
import dev.rtpgen.rtp.internal.playout.FrameDelivery;
import dev.rtpgen.rtp.internal.playout.KeyPresses;
import dev.rtpgen.rtp.internal.playout.UnitDelivery;
import dev.rtpgen.rtp.internal.state.PacketBuffer;
import dev.rtpgen.rtp.internal.state.Participant;
import dev.rtpgen.rtp.internal.state.PayloadTypes;
import dev.rtpgen.rtp.internal.state.SessionOptions;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.session.JitterBufferSettings;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.XrSupplier;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Puts the receive path together. A packet passes the {@link SourceValidator}, the {@link
 * SequenceTracker}, the {@link SourceSelector}, the {@link JitterBuffer} and a {@link Delivery}.
 */
public final class RtpReceiver {
  private static final int VIDEO_PACKETS = 8192;
  private static final int RAW_VIDEO_PACKETS = 32768;

  public final SourceValidator validator;
  public final @Nullable RepairStage repair;
  public final XrSupplier reports;
  private final SourceSelector selector;
  private final SequenceTracker sequences;
  private final KeyPresses keys;
  private @Nullable Payload<?> playing;
  public final Delivery delivery;

  public RtpReceiver(SessionState session, MediaStream stream, SessionOptions options) {
    PayloadTypes types = new PayloadTypes(stream);
    delivery = delivery(session, stream.payload(), types, options);
    keys = new KeyPresses(session, types);
    // A copy in a poorer format would make the sink switch for one packet.
    IntPredicate usable =
        type ->
            (options.sink == null && options.frameSink == null)
                || types.isTelephoneEvent(type)
                || types.format(type) == playing;
    playing = stream.payload();
    repair = options.receiveStage == null ? RepairStage.negotiated(session, stream, usable) : null;
    LossCounter losses =
        new LossCounter(session, stream, types, repair != null && repair.repairer.sharesSequence());
    reports = RepairReports.before(options.xr, stream, losses, session.settings);
    boolean plays = options.sink != null && options.sink.playback().isPresent();
    JitterBuffer buffer =
        new JitterBuffer(
            session,
            capacity(stream, options.jitterBuffer),
            new PlayoutSchedule(options.jitterBuffer, plays),
            packet -> {
              playing = types.isMedia(packet) ? types.format(packet.payloadType()) : playing;
              keys.accept(packet);
              delivery.accept(packet);
            },
            losses);
    selector =
        new SourceSelector(
            session, types, buffer, new StreamWatch(session, options.stoppedAfter), this::move);
    sequences =
        new SequenceTracker(
            session, types, selector, repair != null ? repair : options.receiveStage);
    validator = new SourceValidator(session, types, sequences, selector, stream.formats());
    warnOfUnfilledTokens(session, stream);
  }

  private static Delivery delivery(
      SessionState session, Payload<?> format, PayloadTypes types, SessionOptions options) {
    if (options.sink != null) {
      return UnitDelivery.to(options.sink, session, format, types, options.jitterBuffer);
    }
    return options.frameSink == null
        ? options.packetSink::accept
        : FrameDelivery.to(options.frameSink, session, format, types, options.waitForKeyFrame);
  }

  /** The usual capacity is for a packet every millisecond, and video has far more. */
  private static int capacity(MediaStream stream, JitterBufferSettings settings) {
    int usual = JitterBufferSettings.DEFAULT.capacity();
    if (settings.capacity() < usual || !stream.media().kind().equals("video")) {
      return settings.capacity();
    }
    return Math.max(
        settings.capacity(),
        FrameDelivery.pictureBytes(stream.payload()) > 0 ? RAW_VIDEO_PACKETS : VIDEO_PACKETS);
  }

  private void warnOfUnfilledTokens(SessionState session, MediaStream stream) {
    List<String> unfilled =
        stream.formats().rtcpXr(stream.media()).stream()
            .map(token -> token.name().toLowerCase(Locale.ROOT))
            .filter(token -> !reports.fills(token))
            .distinct()
            .toList();
    if (!unfilled.isEmpty()) {
      session.warn(
          "a=rtcp-xr asks for "
              + String.join(", ", unfilled)
              + ", but this receiver sends no such blocks");
    }
  }

  /** Lets out all that is held. */
  public void finish() throws IOException {
    validator.finish();
    keys.finish();
    delivery.finish();
  }

  private void move(Participant member, PacketBuffer packet) {
    sequences.move(member, packet);
  }

  public void left(Participant member) {
    selector.reconsider(member);
  }
}
