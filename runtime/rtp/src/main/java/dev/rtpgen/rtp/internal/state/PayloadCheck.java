package dev.rtpgen.rtp.internal.state;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.Violation;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.spi.PayloadBody;
import dev.rtpgen.rtp.session.Counter;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts the payloads that break their schema's rules, and tells of the first. */
public final class PayloadCheck {
  private final SessionState session;
  private final @Nullable PayloadBody body;
  private final String direction;

  public PayloadCheck(SessionState session, Payload<?> payload, String direction) {
    this.session = session;
    this.body = payload.newBody().orElse(null);
    this.direction = direction;
  }

  /** Returns whether the payload is valid. */
  public boolean check(ByteBuffer payload, int sequence, boolean marker) {
    if (body == null) {
      return true;
    }
    List<Violation> found =
        body.forMarker(marker).validate(payload, payload.position(), payload.remaining());
    for (int i = 0; i < found.size(); i++) {
      Violation violation = found.get(i);
      if (violation.severity() == Severity.ERROR) {
        session.count(Counter.INVALID_PAYLOADS);
        if (session.isFirst(this)) {
          session.warn(
              "%s packet %s: %s: %s", direction, sequence, violation.field(), violation.message());
        }
        return false;
      }
    }
    return true;
  }
}
