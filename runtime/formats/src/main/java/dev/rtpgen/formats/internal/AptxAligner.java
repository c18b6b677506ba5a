package dev.rtpgen.formats.internal;

import dev.rtpgen.formats.aptx.AptxPayloadView;
import dev.rtpgen.formats.aptx.AptxPayloadWriter;
import dev.rtpgen.rtp.io.ForwardingSink;
import dev.rtpgen.rtp.io.Gap;
import dev.rtpgen.rtp.io.Sink;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Keeps the {@link AptxSync} pattern where ffmpeg expects it. ffmpeg counts from its first byte and
 * does not search, but a receiver may join a stream anywhere, and a sender may pause for any time.
 */
final class AptxAligner extends ForwardingSink {

  private final AptxPayloadView view = new AptxPayloadView(2, 16);
  private final AptxPayloadWriter writer = new AptxPayloadWriter(2, 16);
  private ByteBuffer aligned = ByteBuffer.allocate(0);
  private int phase;
  private boolean searching = true;
  private long fillerBytes;

  AptxAligner(Sink decoder) {
    super(decoder);
  }

  @Override
  public void write(ByteBuffer units) throws IOException {
    boolean filler = fillerBytes > 0;
    fillerBytes -= filler ? units.remaining() : 0;
    view.wrap(units);
    writer.clearBlocks();
    for (int i = 0; i < view.blocksCount(); i++) {
      long left = view.blocks(i, 0);
      long right = view.blocks(i, 1);
      if (searching && !filler && AptxSync.isSync(left, right)) {
        searching = false;
        while (phase != AptxSync.LAST) {
          phase = AptxSync.add(writer, 0, 0, phase);
        }
      }
      phase = AptxSync.add(writer, left, right, phase);
    }
    int size = writer.wireSize();
    if (aligned.capacity() < size) {
      aligned = ByteBuffer.allocate(size);
    }
    writer.write(aligned.clear());
    next.write(aligned.flip());
  }

  @Override
  public void gap(Gap gap) {
    searching = true;
    fillerBytes = gap.bytes();
  }
}
