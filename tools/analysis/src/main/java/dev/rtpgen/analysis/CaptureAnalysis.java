package dev.rtpgen.analysis;

import dev.rtpgen.analysis.stream.StreamContext;
import dev.rtpgen.capture.CaptureException;
import dev.rtpgen.capture.CaptureReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads one capture or transport stream file, and finds and measures its streams. */
public final class CaptureAnalysis {
  /** Is told how far the reading has come. */
  public interface Progress {
    /** Answers whether to read on. */
    boolean update(long frames, long bytesRead);
  }

  private static final int MAGIC_BYTES = 4;

  private final @Nullable CaptureReader capture;
  private final @Nullable TsFileReader transportStream;

  private CaptureAnalysis(@Nullable CaptureReader capture, @Nullable TsFileReader transportStream) {
    this.capture = capture;
    this.transportStream = transportStream;
  }

  /**
   * Recognizes the input by its first bytes. The caller closes the stream.
   *
   * @throws CaptureException if the input is neither a capture nor a transport stream
   */
  public static CaptureAnalysis open(InputStream in) throws IOException {
    byte[] magic = in.readNBytes(MAGIC_BYTES);
    try {
      return new CaptureAnalysis(CaptureReader.open(again(magic, in)).openUdpTunnels(), null);
    } catch (CaptureException e) {
      // A reader that refuses the magic number has read no further.
      TsFileReader file = new TsFileReader(again(magic, in));
      if (!file.begin()) {
        throw e;
      }
      return new CaptureAnalysis(null, file);
    }
  }

  /** The input from its start, which works for a pipe too. Closing it does nothing. */
  private static InputStream again(byte[] start, InputStream rest) {
    return new SequenceInputStream(new ByteArrayInputStream(start), rest) {
      @Override
      public void close() {}
    };
  }

  /** Reads to the end. Damage ends the reading, and what came before it is still reported. */
  public Findings read(StreamContext context, PacketListener listener, Progress progress)
      throws IOException {
    if (capture == null) {
      return Objects.requireNonNull(transportStream).read(context, progress);
    }
    try (CaptureReader reader = capture) {
      Inspection inspection = new Inspection(context, listener);
      while (next(reader, inspection) && progress.update(reader.frames(), reader.bytesRead())) {
        inspection.accept(reader.packet());
      }
      return inspection.finish(reader);
    }
  }

  private static boolean next(CaptureReader reader, Inspection inspection) {
    try {
      return reader.next();
    } catch (IOException e) {
      inspection.stoppedBy(e.getMessage() + "; the report ends at frame " + reader.frames());
      return false;
    }
  }
}
