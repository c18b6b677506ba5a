package dev.rtpgen.rtp.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Writes without a buffer, so that a file is complete at every moment. */
final class ChannelSink implements Sink {
  private final LazyChannel channel;
  private boolean started;
  private long written;

  ChannelSink(LazyChannel channel) {
    this.channel = channel;
  }

  @Override
  public void start() throws IOException {
    if (!started && channel.isPlainFile()) {
      channel.get().truncate(0);
    }
    started = true;
  }

  @Override
  public void write(ByteBuffer units) throws IOException {
    start();
    int size = units.remaining();
    try {
      FileChannel open = channel.get();
      while (units.hasRemaining()) {
        open.write(units);
      }
      written += size;
    } catch (IOException e) {
      dropPartialWrite(e);
      throw channel.failure("write", e);
    }
  }

  private void dropPartialWrite(IOException failure) {
    try {
      if (channel.isPlainFile()) {
        channel.get().truncate(written);
      }
    } catch (IOException e) {
      failure.addSuppressed(e);
    }
  }

  @Override
  public boolean mayBlock() {
    return !channel.isPlainFile();
  }

  @Override
  public String name() {
    return channel.name();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
