package dev.rtpgen.rtp.session;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.rtp.io.Gap;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.ServiceLoader;

/** A format's tracker, or none, behind a lock: a sink's thread feeds it and others read it. */
final class Tracking implements UnitTracker {
  private final UnitTracker tracker;

  Tracking(Payload<?> payload, Context context) {
    tracker =
        supportFor(payload)
            .newTracker(payload, warning -> context.loop.execute(() -> context.warn(warning)))
            .orElse(units -> {});
  }

  static FormatSupport supportFor(Payload<?> payload) {
    for (FormatSupport support : ServiceLoader.load(FormatSupport.class)) {
      if (support.supports(payload)) {
        return support;
      }
    }
    return any -> true;
  }

  @Override
  public synchronized void accept(ByteBuffer units) {
    tracker.accept(units);
  }

  @Override
  public synchronized void gap(Gap gap) {
    tracker.gap(gap);
  }

  @Override
  public synchronized void fill(ByteBuffer units) {
    tracker.fill(units);
  }

  @Override
  public synchronized Map<String, Long> counts() {
    return tracker.counts();
  }
}
