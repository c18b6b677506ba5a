package dev.rtpgen.rtp.internal.playout;

import dev.rtpgen.rtp.internal.loop.Timer;
import dev.rtpgen.rtp.internal.state.PacketBuffer;
import dev.rtpgen.rtp.internal.state.PayloadTypes;
import dev.rtpgen.rtp.internal.state.RtpTime;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.session.KeyPress;
import java.nio.ByteBuffer;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Makes one {@link KeyPress} of the many packets that report a telephone event (RFC 4733). */
public final class KeyPresses {
  /** A longer event goes on under a new timestamp (section 2.5.1.3). */
  private static final int MAX_DURATION = 65535;

  /** After so long without news of an event, its last packets have been lost. */
  private static final long TIMEOUT = RtpTime.SECOND;

  private final SessionState session;
  private final PayloadTypes types;
  private final EventReportView report = new EventReportView();
  private final Timer timeout;
  private boolean heardAny;
  private long segmentStart;
  private @Nullable KeyPress held;

  public KeyPresses(SessionState session, PayloadTypes types) {
    this.session = session;
    this.types = types;
    timeout = session.timer(this::finish);
  }

  /** Takes every packet that leaves the jitter buffer. */
  public void accept(PacketBuffer packet) {
    if (packet.first) {
      finish();
      heardAny = false;
    }
    if (!types.isTelephoneEvent(packet.payloadType())) {
      return;
    }
    ByteBuffer payload = packet.payload();
    long start = packet.timestamp();
    // Events that share a packet follow each other without a pause (section 2.5.1.5).
    for (int at = payload.position();
        at + EventReportView.WIRE_SIZE <= payload.limit();
        at += EventReportView.WIRE_SIZE) {
      report.wrap(payload, at, EventReportView.WIRE_SIZE);
      update(packet, start);
      start = RtpTime.word(start + report.duration());
    }
  }

  private void update(PacketBuffer packet, long start) {
    int step = heardAny ? RtpTime.between(segmentStart, start) : 1;
    if (step <= 0 && step >= -MAX_DURATION && (step < 0 || held == null)) {
      // The end of an event is sent three times.
      return;
    }
    KeyPress earlier = held;
    boolean goesOn =
        earlier != null && earlier.event() == report.event() && (step == 0 || step == MAX_DURATION);
    long began = earlier != null && goesOn ? earlier.timestamp() : start;
    if (!goesOn) {
      finish();
    }
    heardAny = true;
    segmentStart = start;
    long ticks = RtpTime.word(start - began) + report.duration();
    long nanos = RtpTime.nanos(ticks, Math.max(1, types.clockRate(packet.payloadType())));
    held =
        new KeyPress(
            packet.ssrc(), report.event(), report.volume(), Duration.ofNanos(nanos), began);
    timeout.at(session.loop.now() + TIMEOUT);
    if (report.end()) {
      finish();
    }
  }

  /** Hands over the event that is going on, if there is one. */
  public void finish() {
    KeyPress press = held;
    held = null;
    if (press != null) {

      session.tell(listener -> listener.keyPress(press));
    }
  }
}
