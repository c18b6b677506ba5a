package dev.rtpgen.rtp.internal.state;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.rtp.io.Gap;
import dev.rtpgen.rtp.session.FormatSupport;
import dev.rtpgen.rtp.session.UnitTracker;
import java.nio.ByteBuffer;
import java.util.Map;

/** A format's tracker, or none, behind a lock: a sink's thread feeds it and others read it. */
public final class SharedTracker implements UnitTracker {
  private final UnitTracker tracker;

  public SharedTracker(Payload<?> payload, SessionState session) {
    tracker = FormatSupport.of(payload).newTracker(payload, session::warn).orElse(units -> {});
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
  public synchronized int slipUnits() {
    return tracker.slipUnits();
  }

  @Override
  public synchronized boolean canSlip() {
    return tracker.canSlip();
  }

  @Override
  public synchronized Map<String, Long> counts() {
    return tracker.counts();
  }
}
