package dev.rtpgen.formats.files;

import dev.rtpgen.rtp.io.Source;
import dev.rtpgen.rtp.io.TimedFrame;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Frames one after another, with nothing between: raw video and G.729. */
final class RawFile {
  static final int G729_BYTES = 10;
  private static final int G729_TICKS = 80;

  private RawFile() {}

  static final class Reader extends FrameFileSource {
    private final int frameBytes;
    private final double frameTicks;
    private long frames;

    Reader(Source source, int frameBytes, double frameTicks) {
      super(source);
      this.frameBytes = frameBytes;
      this.frameTicks = frameTicks;
    }

    static Reader g729(Source source) {
      return new Reader(source, G729_BYTES, G729_TICKS);
    }

    @Override
    @Nullable TimedFrame next() throws IOException {
      return in.hasMore()
          ? timed(ByteBuffer.wrap(in.take(frameBytes)), Math.round(frames++ * frameTicks), true)
          : null;
    }
  }

  /** The file has no place for comfort noise. Decoders take ten zeros for a lost frame. */
  static final class G729Writer extends FrameWriter {
    private final ByteBuffer erased = ByteBuffer.allocate(G729_BYTES);

    G729Writer() {
      frameTicks = G729_TICKS;
      filler = erased;
    }

    @Override
    void write(ByteBuffer frame, long time, boolean key) {
      put(frame.remaining() == G729_BYTES ? frame : erased);
    }
  }
}
