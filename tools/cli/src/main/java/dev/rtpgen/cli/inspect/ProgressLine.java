package dev.rtpgen.cli.inspect;

import dev.rtpgen.analysis.CaptureAnalysis;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** A line that is redrawn while a long capture is read, and wiped afterwards. */
final class ProgressLine implements CaptureAnalysis.Progress, AutoCloseable {
  private static final long INTERVAL_NANOS = 250_000_000;
  private static final int FRAMES_PER_LOOK = 1024;

  private final @Nullable PrintWriter terminal;
  private final long totalBytes;
  private final LongSupplier clock;
  private long drawnAt;
  private long nextLook = FRAMES_PER_LOOK;
  private int width;

  /** With no terminal it shows nothing, and with a size of 0 no percentage. */
  ProgressLine(@Nullable PrintWriter terminal, long totalBytes, LongSupplier clock) {
    this.terminal = terminal;
    this.totalBytes = totalBytes;
    this.clock = clock;
    this.drawnAt = clock.getAsLong();
  }

  @Override
  public boolean update(long frames, long bytesRead) {
    if (terminal == null || frames < nextLook) {
      return true;
    }
    nextLook = frames + FRAMES_PER_LOOK;
    long now = clock.getAsLong();
    if (now - drawnAt >= INTERVAL_NANOS) {
      drawnAt = now;
      String share = totalBytes > 0 ? Math.min(100, bytesRead * 100 / totalBytes) + "%, " : "";
      String line = String.format(Locale.ROOT, "reading: %s%,d frames", share, frames);
      width = line.length();
      terminal.append('\r').append(line).flush();
    }
    return true;
  }

  @Override
  public void close() {
    if (terminal != null && width > 0) {
      terminal.append('\r').append(" ".repeat(width)).append('\r').flush();
      width = 0;
    }
  }
}
