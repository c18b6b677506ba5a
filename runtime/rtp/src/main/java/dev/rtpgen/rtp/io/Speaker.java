package dev.rtpgen.rtp.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import javax.sound.sampled.SourceDataLine;

/**
 * Plays a live stream. A session follows the card's clock through {@link Playback}. If the buffer
 * still empties or fills, playing starts again after a little silence.
 */
final class Speaker implements PcmSink, Playback {

  private static final int CUSHION_MILLIS = 80;
  private static final long BUFFER_NANOS = TimeUnit.MILLISECONDS.toNanos(SoundCards.BUFFER_MILLIS);

  /** No drift uses the cushion up faster than this. */
  private static final long DRIFT_NANOS = TimeUnit.SECONDS.toNanos(10);

  private final SourceDataLine line;
  private final String name;
  private final PcmFormat format;
  private final ByteBuffer chunk;
  private final byte[] cushion;
  private long playedAt;
  private long cushionedAt;
  private volatile boolean believable = true;

  Speaker(String device, PcmFormat format) throws IOException {
    line = SoundCards.open(SourceDataLine.class, device, format);
    line.start();
    playedAt = System.nanoTime();
    name = SoundCards.name(device);
    this.format = format;
    chunk = ByteBuffer.allocate(format.bytesIn(20));
    cushion = new byte[format.bytesIn(CUSHION_MILLIS)];
  }

  @Override
  public void write(ByteBuffer samples) throws IOException {
    while (samples.hasRemaining()) {
      int count = Sources.transfer(samples, chunk.clear());
      long now = System.nanoTime();
      boolean full = line.available() < count || playedAt - now > BUFFER_NANOS;
      if (full) {
        line.flush();
      }
      if (full || hasRunDry(now)) {
        playedAt = now;
        cushionedAt = now;
        play(cushion, cushion.length);
      }
      play(chunk.array(), count);
    }
  }

  /** The clock sees a pause in the stream; only the card can tell that it has slowly got ahead. */
  private boolean hasRunDry(long now) {
    return now - playedAt >= 0 || (saysItIsEmpty() && now - cushionedAt > DRIFT_NANOS);
  }

  /** A sound server can claim more room than the line has, and then its word means nothing. */
  private boolean saysItIsEmpty() {
    int room = line.available();
    if (room > line.getBufferSize()) {
      believable = false;
    }
    return believable && room == line.getBufferSize();
  }

  private void play(byte[] samples, int count) throws IOException {
    if (count % format.frameBytes() != 0) {
      throw new IOException(name + " takes whole frames of " + format.frameBytes() + " bytes");
    }
    if (line.write(samples, 0, count) < count) {
      throw new IOException(name + " has stopped playing; was it unplugged?");
    }
    playedAt += TimeUnit.SECONDS.toNanos(count / format.frameBytes()) / format.rate();
  }

  @Override
  public Optional<Playback> playback() {
    return Optional.of(this);
  }

  @Override
  public long backlogNanos() {
    int waiting = line.getBufferSize() - line.available();
    if (waiting < 0) {
      believable = false;
    }
    long frames = ((long) waiting - cushion.length) / format.frameBytes();
    return believable ? TimeUnit.SECONDS.toNanos(frames) / format.rate() : UNKNOWN;
  }

  @Override
  public PcmFormat format() {
    return format;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public void close() throws IOException {
    // The line's own drain() never returns if the device has gone.
    long deadline = playedAt + BUFFER_NANOS;
    try {
      while (line.isOpen() && !saysItIsEmpty() && System.nanoTime() - deadline < 0) {
        SoundCards.pause();
      }
    } finally {
      line.close();
    }
  }
}
