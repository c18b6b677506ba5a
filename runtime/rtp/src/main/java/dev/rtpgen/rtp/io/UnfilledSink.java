package dev.rtpgen.rtp.io;

import dev.rtpgen.core.sdp.Payload;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Another sink, which is given no filler. */
record UnfilledSink(Sink sink) implements Sink {
  @Override
  public boolean wantsFiller() {
    return false;
  }

  @Override
  public void write(ByteBuffer units) throws IOException {
    sink.write(units);
  }

  /** The sink itself expects filler, so it must be told that none is coming. */
  @Override
  public void gap(Gap gap) throws IOException {
    sink.gap(new Gap(gap.cause(), gap.ticks(), 0));
  }

  @Override
  public boolean canSwitchTo(Payload<?> format) {
    return sink.canSwitchTo(format);
  }

  @Override
  public void switchTo(Payload<?> format) throws IOException {
    sink.switchTo(format);
  }

  @Override
  public void start() throws IOException {
    sink.start();
  }

  @Override
  public boolean mayBlock() {
    return sink.mayBlock();
  }

  @Override
  public String name() {
    return sink.name();
  }

  @Override
  public void close() throws IOException {
    sink.close();
  }
}
