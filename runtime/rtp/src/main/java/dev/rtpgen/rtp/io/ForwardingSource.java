package dev.rtpgen.rtp.io;

import java.io.IOException;
import java.nio.ByteBuffer;

/** A source in front of another. It passes on every call that a subclass does not override. */
public abstract class ForwardingSource implements Source {
  /** The source that gets the calls. */
  protected final Source source;

  /** For subclasses. */
  protected ForwardingSource(Source source) {
    this.source = source;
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
  public boolean isLive() {
    return source.isLive();
  }

  @Override
  public boolean canFallSilent() {
    return source.canFallSilent();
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
