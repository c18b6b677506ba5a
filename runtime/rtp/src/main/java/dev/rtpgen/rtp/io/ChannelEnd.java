package dev.rtpgen.rtp.io;

import java.io.Closeable;
import java.io.IOException;

/** What the sources and sinks over a channel have in common. */
abstract class ChannelEnd implements Closeable {
  final LazyChannel channel;

  ChannelEnd(LazyChannel channel) {
    this.channel = channel;
  }

  public final boolean mayBlock() {
    return !channel.isPlainFile();
  }

  public final String name() {
    return channel.name();
  }

  @Override
  public final void close() throws IOException {
    channel.close();
  }
}
