package dev.rtpgen.rtp.session;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.Violation;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.spi.PayloadBody;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts the payloads that break their schema's rules, and tells of the first. */
final class PayloadCheck {
  private final Context context;
  private final @Nullable PayloadBody body;
  private final String direction;

  PayloadCheck(Context context, Payload<?> payload, String direction) {
    this.context = context;
    this.body = payload.newBody().orElse(null);
    this.direction = direction;
  }

  void check(ByteBuffer payload, int sequence) {
    if (body == null) {
      return;
    }
    List<Violation> found = body.validate(payload, payload.position(), payload.remaining());
    for (int i = 0; i < found.size(); i++) {
      Violation violation = found.get(i);
      if (violation.severity() == Severity.ERROR) {
        context.count(Counter.INVALID_PAYLOADS);
        if (context.isFirst(this)) {
          context.warn(
              direction
                  + " packet "
                  + sequence
                  + ": "
                  + violation.field()
                  + ": "
                  + violation.message());
        }
        return;
      }
    }
  }
}
