package dev.rtpgen.analysis;

import dev.rtpgen.analysis.stream.StreamContext;
import dev.rtpgen.capture.CaptureException;
import dev.rtpgen.capture.CaptureReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads one capture or transport stream file, and finds and measures its streams. */
public final class CaptureAnalysis {
  /** Is told how far the reading has come. */
  public interface Progress {
    /** Answers whether to read on. */
    boolean update(long frames, long bytesRead);
  }

  private final @Nullable CaptureReader capture;
  private final @Nullable TsFile transportStream;

  private CaptureAnalysis(@Nullable CaptureReader capture, @Nullable TsFile transportStream) {
    this.capture = capture;
    this.transportStream = transportStream;
  }

  /**
   * Recognizes the input by its first bytes. The caller closes the stream.
   *
   * @throws CaptureException if the input is neither a capture nor a transport stream
   */
  public static CaptureAnalysis open(InputStream in) throws IOException {
    RewindableInput input = new RewindableInput(in);
    try {
      CaptureReader reader = CaptureReader.open(input);
      input.commit();
      return new CaptureAnalysis(reader.openUdpTunnels(), null);
    } catch (CaptureException e) {
      // A capture may hold a transport stream, so that is tried second.
      TsFile file = new TsFile(input.fromTheStart());
      if (!file.begin()) {
        throw e;
      }
      return new CaptureAnalysis(null, file);
    }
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
