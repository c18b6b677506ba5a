package dev.rtpgen.rtp.io;

import java.io.IOException;
import java.nio.ByteBuffer;

final class ChannelSource extends ChannelEnd implements Source {

  ChannelSource(LazyChannel channel) {
    super(channel);
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    try {
      int count = channel.get().read(into);
      if (count < 0 && channel.unplugged()) {
        throw new IOException("it has gone");
      }
      if (count < 0) {
        channel.release();
      }
      return count;
    } catch (IOException e) {
      throw channel.failure("read", e);
    }
  }

  @Override
  public boolean canFallSilent() {
    return !channel.isPlainFile();
  }
}
