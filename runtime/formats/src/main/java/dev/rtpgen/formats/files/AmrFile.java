package dev.rtpgen.formats.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.formats.amr.AmrEntryView;
import dev.rtpgen.formats.amr.AmrEntryWriter;
import dev.rtpgen.rtp.io.Source;
import dev.rtpgen.rtp.io.TimedFrame;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The storage format of AMR and AMR-WB, for one channel (RFC 4867, section 5). */
final class AmrFile {
  private static final int NO_DATA = 15;
  private static final int FRAMES_PER_SECOND = 50;

  private AmrFile() {}

  static final class Reader extends FrameFileSource {

    private long frames;

    Reader(Source source) {
      super(source);
    }

    @Override
    @Nullable TimedFrame next() throws IOException {
      if (format == null) {
        String magic = new String(in.take(6), ISO_8859_1);
        magic += magic.endsWith("-") ? new String(in.take(3), ISO_8859_1) : "";
        if (!magic.matches("#!AMR(-WB)?\n")) {
          throw in.fault("an AMR file begins with #!AMR or #!AMR-WB, and this one does not");
        }
        int rate = magic.contains("WB") ? 16000 : 8000;
        format = described("audio", magic.substring(2).strip(), rate, 1, "octet-align=1");
      }
      AmrEntryView entry = new AmrEntryView(format.encoding().endsWith("WB"), 0, true);
      while (in.hasMore()) {
        byte[] header = in.header("AMR frame", 1, bytes -> entry.wrap(bytes).validate());
        byte[] speech = in.take((int) (entry.frameBits() + 7) / Byte.SIZE);
        long time = frames++ * clockRate() / FRAMES_PER_SECOND;
        // Such a frame only keeps the file's time, which on the wire the timestamps do.
        if (entry.frameType() != NO_DATA) {
          ByteBuffer frame = ByteBuffer.allocate(1 + speech.length).put(header).put(speech);
          return timed(frame.flip(), time, true);
        }
      }
      return null;
    }
  }

  static final class Writer extends FrameWriter {
    private final String magic;

    Writer(Payload<?> payload) {
      magic = "#!" + FileType.encoding(payload) + "\n";
      frameTicks = payload.clockRate() / FRAMES_PER_SECOND;
      AmrEntryWriter noData = new AmrEntryWriter(false, 0, true).frameType(NO_DATA).undamaged(true);
      filler = ByteBuffer.wrap(noData.toByteArray());
    }

    @Override
    void begin(ByteBuffer first) {
      put(magic.getBytes(ISO_8859_1));
    }
  }
}
