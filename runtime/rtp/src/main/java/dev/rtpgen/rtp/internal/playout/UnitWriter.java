package dev.rtpgen.rtp.internal.playout;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.Units;
import dev.rtpgen.rtp.internal.state.PacketBuffer;
import dev.rtpgen.rtp.internal.state.PayloadCheck;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.internal.state.SharedTracker;
import dev.rtpgen.rtp.io.Gap;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.session.UnitTracker;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Writes one format's units to a sink, and follows each gap with the format's filler. */
final class UnitWriter {
  private static final int FILLER_BYTES = 4096;

  final Payload<?> format;
  final Units units;
  final UnitTracker tracker;
  private final PayloadCheck check;
  private final Sink sink;
  private final ByteBuffer filler;

  UnitWriter(SessionState session, Payload<?> format, Sink sink) {
    this.format = format;
    this.sink = sink;
    units = format.units().orElseThrow();
    tracker = new SharedTracker(format, session);
    check = new PayloadCheck(session, format, "received");
    filler = ByteBuffer.allocate(Math.max(1, FILLER_BYTES / units.bytes()) * units.bytes());
  }

  void write(PacketBuffer packet) throws IOException {
    check.check(packet.payload(), packet.sequence());
    tracker.accept(packet.payload());
    sink.write(packet.payload());
  }

  void gap(Gap gap) throws IOException {
    tracker.gap(gap);
    sink.gap(gap);
    for (long left = sink.wantsFiller() ? gap.bytes() : 0; left > 0; left -= filler.capacity()) {
      filler.clear().limit((int) Math.min(left, filler.capacity()));
      Arrays.fill(filler.array(), 0, filler.limit(), (byte) 0);
      tracker.fill(filler);
      sink.write(filler);
    }
  }
}
