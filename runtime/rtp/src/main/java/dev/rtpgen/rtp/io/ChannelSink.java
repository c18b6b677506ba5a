package dev.rtpgen.rtp.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Writes without a buffer, so that a file is complete at every moment. */
final class ChannelSink extends ChannelEnd implements Sink {
  private long written;

  ChannelSink(LazyChannel channel) {
    super(channel);
  }

  /** Makes a new file. One that exists stays as it is until there is something to put in it. */
  @Override
  public void start() throws IOException {
    if (channel.isPlainFile()) {
      try {
        channel.get();
      } catch (IOException e) {
        throw channel.failure("write", e);
      }
    }
  }

  @Override
  public void write(ByteBuffer units) throws IOException {
    int size = units.remaining();
    if (size == 0) {
      return;
    }
    if (written == 0 && channel.isPlainFile()) {
      start();
      channel.requireSoleUse();
    }
    try {
      FileChannel open = channel.get();
      if (written == 0 && channel.isPlainFile()) {
        open.truncate(0);
      }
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
