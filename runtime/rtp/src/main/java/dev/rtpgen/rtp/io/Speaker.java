package dev.rtpgen.rtp.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import javax.sound.sampled.SourceDataLine;

/**
 * Plays a live stream. The card's clock is not the sender's, so its buffer slowly empties or fills;
 * at either end it starts again with a little silence, which keeps the delay bounded.
 */
final class Speaker implements PcmSink {
  private static final int BUFFER_MILLIS = 500;
  private static final int CUSHION_MILLIS = 80;

  private final SourceDataLine line;
  private final String name;
  private final PcmFormat format;
  private final ByteBuffer chunk;
  private final byte[] cushion;

  private Speaker(SourceDataLine line, String name, PcmFormat format) {
    this.line = line;
    this.name = name;
    this.format = format;
    chunk = ByteBuffer.allocate(format.bytesIn(20));
    cushion = new byte[format.bytesIn(CUSHION_MILLIS)];
  }

  static Speaker open(String device, PcmFormat format) throws IOException {
    SourceDataLine line =
        SoundCards.open(
            SourceDataLine.class,
            device,
            format,
            (found, audio) -> found.open(audio, format.bytesIn(BUFFER_MILLIS)));
    line.start();
    return new Speaker(line, SoundCards.name(device), format);
  }

  @Override
  public void write(ByteBuffer samples) throws IOException {
    while (samples.hasRemaining()) {
      int count = Buffers.transfer(samples, chunk.clear());
      boolean full = line.available() < count;
      if (full) {
        line.flush();
      }
      if (full || isEmpty()) {
        play(cushion, cushion.length);
      }
      play(chunk.array(), count);
    }
  }

  private boolean isEmpty() {
    return line.available() >= line.getBufferSize();
  }

  private void play(byte[] samples, int count) throws IOException {
    if (count % format.frameBytes() != 0) {
      throw new IOException(name + " takes whole frames of " + format.frameBytes() + " bytes");
    }
    if (line.write(samples, 0, count) < count) {
      throw new IOException(name + " has stopped playing; was it unplugged?");
    }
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
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(2 * BUFFER_MILLIS);
    try {
      while (line.isOpen() && !isEmpty() && System.nanoTime() - deadline < 0) {
        SoundCards.pause();
      }
    } finally {
      line.close();
    }
  }
}
