package dev.rtpgen.formats.files;

import dev.rtpgen.formats.files.internal.TetraSerialFrame;
import dev.rtpgen.formats.files.internal.TetraSerialFrameView;
import dev.rtpgen.formats.files.internal.TetraSerialFrameWriter;
import dev.rtpgen.formats.tetra.TetraBlockView;
import dev.rtpgen.formats.tetra.TetraBlockWriter;
import dev.rtpgen.formats.tetra.TetraMark;
import dev.rtpgen.formats.tetra.TetraMarker;
import dev.rtpgen.formats.tetra.TetraPayloadView;
import dev.rtpgen.rtp.io.ForwardingSink;
import dev.rtpgen.rtp.io.ForwardingSource;
import dev.rtpgen.rtp.io.Gap;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.io.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The serial file of the ETSI TETRA codec: 138 words of 16 bits for each 30 ms block. */
final class TetraFile {
  private static final int FRAME_BYTES = TetraSerialFrameView.WIRE_SIZE;
  private static final int SPEECH_BITS = 137;

  private TetraFile() {}

  /**
   * Whether a file begins with such a frame. RTP blocks of all zeros would too, and do not count.
   */
  static boolean isOne(Path path) throws IOException {
    if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
      return false;
    }
    try (InputStream bytes = Files.newInputStream(path)) {
      byte[] first = bytes.readNBytes(FRAME_BYTES);
      return TetraSerialFrame.validate(first).isEmpty()
          && !Arrays.equals(first, new byte[FRAME_BYTES]);
    }
  }

  /** Makes a pair of blocks of each two frames, since both carry the bad-frame flags of both. */
  static final class Reader extends ForwardingSource {
    private final ByteInput in;
    private final TetraBlockWriter block = new TetraBlockWriter();
    private final ByteBuffer blocks = ByteBuffer.allocate(2 * TetraBlockView.WIRE_SIZE).limit(0);
    private @Nullable IOException failure;

    Reader(Source source) {
      super(source);
      in = new ByteInput(source);
    }

    @Override
    public int read(ByteBuffer into) throws IOException {
      if (!blocks.hasRemaining()) {
        if (failure != null) {
          throw failure;
        } else if (!in.hasMore()) {
          return -1;
        }
        TetraSerialFrameView first = frame();
        TetraSerialFrameView second = null;
        try {
          second = in.hasMore() ? frame() : null;
        } catch (IOException afterTheFirstIsSent) {
          failure = afterTheFirstIsSent;
        }
        block.firstBad(first.bad() == 1).secondBad(second != null && second.bad() == 1);
        block.first(true).speech(packed(first)).write(blocks.clear());
        if (second != null) {
          block.first(false).speech(packed(second)).write(blocks);
        }
        blocks.flip();
      }
      int count = Math.min(blocks.remaining(), into.remaining());
      into.put(blocks.array(), blocks.position(), count);
      blocks.position(blocks.position() + count);
      return count;
    }

    private TetraSerialFrameView frame() throws IOException {
      byte[] words = in.header("TETRA codec frame", FRAME_BYTES, TetraSerialFrame::validate);
      return new TetraSerialFrameView().wrap(words);
    }

    private static byte[] packed(TetraSerialFrameView frame) {
      byte[] bits = new byte[(SPEECH_BITS + 7) / Byte.SIZE];
      for (int i = 0; i < SPEECH_BITS; i++) {
        bits[i / Byte.SIZE] |= (byte) (frame.speech(i) << (7 - i % Byte.SIZE));
      }
      return bits;
    }
  }

  /** A block that is stolen, damaged, undecrypted or missing becomes a bad frame. */
  static final class Writer extends ForwardingSink {

    private final TetraPayloadView payload = new TetraPayloadView();
    private final TetraMarker marker = new TetraMarker();
    private final TetraSerialFrameWriter frame = new TetraSerialFrameWriter();

    Writer(Sink out) {
      super(out);
    }

    @Override
    public void write(ByteBuffer units) throws IOException {
      ByteBuffer frames = ByteBuffer.allocate(payload.wrap(units).blocksCount() * FRAME_BYTES);
      for (int i = 0; i < payload.blocksCount(); i++) {
        TetraBlockView block = payload.blocks(i);
        boolean bad = marker.mark(block).stream().anyMatch(mark -> mark != TetraMark.PAIR_MISMATCH);
        frame.bad(bad ? 1 : 0).clearSpeech();
        for (int bit = 0; bit < SPEECH_BITS; bit++) {
          frame.addSpeech((int) block.speechBits(bit, 1));
        }
        frame.write(frames);
      }
      next.write(frames.flip());
    }

    @Override
    public void gap(Gap gap) {
      marker.gap();
    }
  }
}
