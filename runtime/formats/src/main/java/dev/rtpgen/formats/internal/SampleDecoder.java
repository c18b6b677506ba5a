package dev.rtpgen.formats.internal;

import dev.rtpgen.rtp.io.ForwardingSink;
import dev.rtpgen.rtp.io.Gap;
import dev.rtpgen.rtp.io.PcmSink;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Makes sound of coded samples. Bits that the sink has no room for are cut off. */
final class SampleDecoder extends ForwardingSink {
  private final SampleCoder coder;

  private final int width;
  private ByteBuffer plain = ByteBuffer.allocate(0);

  SampleDecoder(SampleCoder coder, PcmSink sound) {
    super(sound);
    this.coder = coder;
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
    next.write(plain.flip());
  }

  @Override
  public void gap(Gap gap) throws IOException {
    next.gap(new Gap(gap.cause(), gap.ticks(), gap.bytes() / coder.bytes() * width));
  }
}
