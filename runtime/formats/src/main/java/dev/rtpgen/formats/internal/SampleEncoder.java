package dev.rtpgen.formats.internal;

import dev.rtpgen.rtp.io.ForwardingSource;
import dev.rtpgen.rtp.io.PcmSource;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Sound as coded samples. Bits that the format has no room for are cut off. */
final class SampleEncoder extends ForwardingSource {
  private static final int SAMPLES = 4096;

  private final SampleCoder coder;

  private final int width;
  private final ByteBuffer plain;
  private final ByteBuffer coded;

  SampleEncoder(SampleCoder coder, PcmSource sound) {
    super(sound);
    this.coder = coder;

    width = sound.format().bits() / Byte.SIZE;
    plain = ByteBuffer.allocate(SAMPLES * width);
    coded = ByteBuffer.allocate(SAMPLES * coder.bytes()).limit(0);
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    while (!coded.hasRemaining()) {
      int count = source.read(plain);
      if (count < 0 && plain.position() > 0) {
        throw new EOFException(name() + " ends inside a sample");
      } else if (count <= 0) {
        return count;
      }
      encode();
    }
    int count = Math.min(coded.remaining(), into.remaining());
    into.put(coded.array(), coded.position(), count);
    coded.position(coded.position() + count);
    return count;
  }

  private void encode() {
    for (plain.flip(); plain.remaining() >= width; ) {
      int sample = 0;
      for (int i = 0; i < width; i++) {
        sample = (sample >>> Byte.SIZE) | (plain.get() << (Integer.SIZE - Byte.SIZE));
      }
      coder.add().accept(sample);
    }
    plain.compact();
    coder.write(coded.clear());
    coded.flip();
  }
}
