package dev.rtpgen.rtp.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** Writes without a buffer, so that a file is complete at every moment. */
class ChannelSink extends ChannelEnd implements Sink {
  private long written;

  ChannelSink(Path path) throws IOException {
    super(path, true);
  }

  ChannelSink(String name, FileChannel open) {
    super(name, open);
  }

  /** Makes a new file. One that exists stays as it is until there is something to put in it. */
  @Override
  public void start() throws IOException {
    try {
      if (isPlainFile()) {
        channel();
      }
    } catch (IOException e) {
      throw failure("write", e);
    }
  }

  @Override
  public void write(ByteBuffer units) throws IOException {
    int size = units.remaining();
    if (size == 0) {
      return;
    }
    boolean replaces = written == 0 && isPlainFile();
    if (replaces) {
      start();
      requireSoleUse();
    }
    try {
      if (replaces) {
        channel().truncate(0);
      }
      while (units.hasRemaining()) {
        channel().write(units);
      }
      written += size;
    } catch (IOException e) {
      dropPartialWrite(e);
      throw failure("write", e);
    }
  }

  private void dropPartialWrite(IOException failure) {
    try {
      if (isPlainFile()) {
        channel().truncate(written);
      }
    } catch (IOException e) {
      failure.addSuppressed(e);
    }
  }
}
