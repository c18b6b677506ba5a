package dev.rtpgen.formats.tetra;

import dev.rtpgen.rtp.io.Gap;
import dev.rtpgen.rtp.io.Sink;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Set;

/** A sink that hands over one marked block for every 30 ms, those of gaps too. */
public final class TetraSink implements Sink {
  private static final Set<TetraMark> MISSING = Set.of(TetraMark.MISSING, TetraMark.BAD);

  /** Takes the blocks. */
  @FunctionalInterface
  public interface Handler {
    /** Takes the next block. The view is reused; {@code toValue()} gives a copy to keep. */
    void accept(TetraBlockView block, Set<TetraMark> marks) throws IOException;
  }

  private final Handler handler;
  private final TetraPayloadView payload = new TetraPayloadView();
  private final TetraMarker marker = new TetraMarker();
  private long fillerBytes;

  /** The handler runs on the sink's own thread, so it may wait. */
  public TetraSink(Handler handler) {
    this.handler = handler;
  }

  @Override
  public void write(ByteBuffer units) throws IOException {
    payload.wrap(units);
    for (int i = 0; i < payload.blocksCount(); i++) {
      TetraBlockView block = payload.blocks(i);
      if (fillerBytes > 0) {
        fillerBytes -= TetraBlockView.WIRE_SIZE;
        handler.accept(block, MISSING);
      } else {
        handler.accept(block, marker.mark(block));
      }
    }
  }

  @Override
  public void gap(Gap gap) {
    marker.gap();
    fillerBytes = gap.bytes();
  }
}
