package dev.rtpgen.formats.internal;

import dev.rtpgen.rtp.io.ForwardingSink;
import dev.rtpgen.rtp.io.Gap;
import dev.rtpgen.rtp.io.PcmSink;
import dev.rtpgen.rtp.io.Sink;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Makes sound of coded samples. Bits that the sink has no room for are cut off. */
final class SampleDecoder extends ForwardingSink {
  private final SampleCoder coder;
  private final PcmSink sound;
  private final int width;
  private ByteBuffer plain = ByteBuffer.allocate(0);

  SampleDecoder(SampleCoder coder, PcmSink sound) {
    this.coder = coder;
    this.sound = sound;
    width = sound.format().bits() / Byte.SIZE;
  }

  @Override
  public void write(ByteBuffer units) throws IOException {
    int count = units.remaining() / coder.bytes();
    plain = plain.capacity() < count * width ? ByteBuffer.allocate(count * width) : plain.clear();
    coder.wrap().accept(units);
    for (int index = 0; index < count; index++) {
      int sample = coder.sample().applyAsInt(index);
      for (int i = Integer.BYTES - width; i < Integer.BYTES; i++) {
        plain.put((byte) (sample >> (i * Byte.SIZE)));
      }
    }
    sound.write(plain.flip());
  }

  @Override
  public void gap(Gap gap) throws IOException {
    sound.gap(new Gap(gap.cause(), gap.ticks(), gap.bytes() / coder.bytes() * width));
  }

  @Override
  protected Sink next() {
    return sound;
  }
}
