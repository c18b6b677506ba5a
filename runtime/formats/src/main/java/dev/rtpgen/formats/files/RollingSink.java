package dev.rtpgen.formats.files;

import dev.rtpgen.rtp.io.Sink;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A recording in a series of files. A period ends at each multiple of its length since midnight
 * UTC, and each file is named after the time of its first write: {@code a-20260131T050000Z.wav}.
 */
final class RollingSink implements Sink {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("-uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final Path base;
  private final long periodMillis;
  private final InstantSource clock;
  private final MediaWriters.FileOpener opener;

  /** Whether any write may begin a file. If not, the writer calls {@link #roll} where one may. */
  boolean rollsItself = true;

  private volatile @Nullable Sink file;
  private long period;

  RollingSink(Path base, Duration length, InstantSource clock, MediaWriters.FileOpener opener)
      throws IOException {
    this.base = base;
    this.periodMillis = length.toMillis();
    this.clock = clock;
    this.opener = opener;
    // A file that cannot be made must be refused now, not at the first packet.
    opener.open(freeName(clock.instant())).close();
  }

  private Path freeName(Instant time) {
    String name = String.valueOf(base.getFileName());
    int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
    Path path =
        base.resolveSibling(name.substring(0, dot) + STAMP.format(time) + name.substring(dot));
    return Files.exists(path) ? freeName(time.plusSeconds(1)) : path;
  }

  boolean isDue() {
    return file != null && clock.millis() / periodMillis != period;
  }

  /** Completes the file, so that the next write begins another. */
  void roll() throws IOException {
    Sink full = file;
    file = null;
    if (full != null) {
      full.close();
    }
  }

  @Override
  public void write(ByteBuffer units) throws IOException {
    if (!units.hasRemaining()) {
      return;
    }
    if (rollsItself && isDue()) {
      roll();
    }
    Sink current = file;
    if (current == null) {
      Instant now = clock.instant();
      period = now.toEpochMilli() / periodMillis;
      current = opener.open(freeName(now));
      file = current;
      current.start();
    }
    current.write(units);
  }

  @Override
  public String name() {
    return base.toString();
  }

  @Override
  public void close() throws IOException {
    roll();
  }
}
