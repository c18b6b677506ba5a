package dev.rtpgen.rtp.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Writes without a buffer, so that a file is complete at every moment. */
final class ChannelSink extends ChannelEnd implements Sink {
  private boolean started;
  private long written;

  ChannelSink(LazyChannel channel) {
    super(channel);
  }

  @Override
  public void start() throws IOException {
    if (!started && channel.isPlainFile()) {
      try {
        channel.get().truncate(0);
      } catch (IOException e) {
        throw channel.failure("write", e);
      }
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
}
