package dev.rtpgen.rtp.io;

import dev.rtpgen.core.sdp.Payload;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;

/** A sink in front of another. It passes on every call that a subclass does not override. */
public abstract class ForwardingSink implements Sink {
  /** The sink that gets the calls. */
  protected volatile Sink next;

  /** For subclasses. */
  protected ForwardingSink(Sink next) {
    this.next = next;
  }

  @Override
  public void write(ByteBuffer units) throws IOException {
    next.write(units);
  }

  @Override
  public void gap(Gap gap) throws IOException {
    next.gap(gap);
  }

  @Override
  public boolean wantsFiller() {
    return next.wantsFiller();
  }

  @Override
  public boolean canSwitchTo(Payload<?> format) {
    return next.canSwitchTo(format);
  }

  @Override
  public void switchTo(Payload<?> format) throws IOException {
    next.switchTo(format);
  }

  @Override
  public Optional<FrameSink> switchToFrames(Payload<?> format) throws IOException {
    return next.switchToFrames(format);
  }

  @Override
  public Optional<Playback> playback() {
    return next.playback();
  }

  @Override
  public void start() throws IOException {
    next.start();
  }

  @Override
  public boolean mayBlock() {
    return next.mayBlock();
  }

  @Override
  public String name() {
    return next.name();
  }

  @Override
  public void close() throws IOException {
    next.close();
  }
}
