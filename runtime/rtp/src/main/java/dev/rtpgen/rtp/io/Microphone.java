package dev.rtpgen.rtp.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import javax.sound.sampled.TargetDataLine;

final class Microphone implements PcmSource {

  private static final long START_UP_NANOS = TimeUnit.SECONDS.toNanos(5);
  private static final long DEAD_AFTER_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final TargetDataLine line;
  private final String name;
  private final PcmFormat format;
  private final ByteBuffer chunk;
  private long patience = START_UP_NANOS;
  private volatile boolean closed;

  Microphone(String device, PcmFormat format) throws IOException {
    line = SoundCards.open(TargetDataLine.class, device, format);
    name = SoundCards.name(device);
    this.format = format;
    chunk = ByteBuffer.allocate(format.bytesIn(20)).limit(0);
  }

  @Override
  public void start() {
    line.start();
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    long since = System.nanoTime();
    while (!chunk.hasRemaining()) {
      if (closed) {
        return -1;
      }
      int ready = Math.min(line.available(), chunk.capacity());
      int count = line.read(chunk.array(), 0, ready - ready % format.frameBytes());
      if (count > 0) {
        chunk.clear().limit(count);
        patience = DEAD_AFTER_NANOS;
      } else if (System.nanoTime() - since > patience) {
        throw new IOException(name + " has stopped recording; was it unplugged?");
      } else {
        SoundCards.pause();
      }
    }
    return Sources.transfer(chunk, into);
  }

  @Override
  public PcmFormat format() {
    return format;
  }

  @Override
  public boolean isLive() {
    return true;
  }

  @Override
  public boolean canFallSilent() {
    return false;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public void close() {
    closed = true;
    line.close();
  }
}
