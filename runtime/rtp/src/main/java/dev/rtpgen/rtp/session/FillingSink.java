package dev.rtpgen.rtp.session;

import dev.rtpgen.core.sdp.Units;
import dev.rtpgen.rtp.io.Gap;
import dev.rtpgen.rtp.io.Sink;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Shows the stream to the format's tracker, and follows each gap with its filler. */
final class FillingSink implements Sink {
  private static final int CHUNK_BYTES = 4096;

  private final Sink target;
  private final UnitTracker tracker;
  private final ByteBuffer filler;

  FillingSink(Sink target, UnitTracker tracker, Units units) {
    this.target = target;
    this.tracker = tracker;
    filler = ByteBuffer.allocate(Math.max(1, CHUNK_BYTES / units.bytes()) * units.bytes());
  }

  @Override
  public void start() throws IOException {
    target.start();
  }

  @Override
  public void write(ByteBuffer units) throws IOException {
    tracker.accept(units);
    target.write(units);
  }

  @Override
  public void gap(Gap gap) throws IOException {
    tracker.gap(gap);
    target.gap(gap);
    for (long left = target.wantsFiller() ? gap.bytes() : 0; left > 0; left -= filler.capacity()) {
      filler.clear().limit((int) Math.min(left, filler.capacity()));
      Arrays.fill(filler.array(), 0, filler.limit(), (byte) 0);
      tracker.fill(filler);
      target.write(filler);
    }
  }

  @Override
  public String name() {
    return target.name();
  }

  @Override
  public void close() throws IOException {
    target.close();
  }
}
