package dev.rtpgen.rtp.io;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Declares another source live. */
record LiveSource(Source source) implements Source {
  @Override
  public boolean isLive() {
    return true;
  }

  @Override
  public boolean canFallSilent() {
    return source.canFallSilent();
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    return source.read(into);
  }

  @Override
  public void start() throws IOException {
    source.start();
  }

  @Override
  public boolean mayBlock() {
    return source.mayBlock();
  }

  @Override
  public String name() {
    return source.name();
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
