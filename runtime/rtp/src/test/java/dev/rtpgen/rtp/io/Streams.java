package dev.rtpgen.rtp.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Random;

final class Streams {
  private Streams() {}

  static byte[] random(int size) {
    byte[] bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    return bytes;
  }

  static byte[] read(Source source, int atMost) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    ByteBuffer chunk = ByteBuffer.allocate(999);
    source.start();
    while (all.size() < atMost && source.read(chunk.clear()) >= 0) {
      all.write(chunk.array(), 0, chunk.position());
    }
    return all.toByteArray();
  }

  static byte[] readAll(Source source) throws IOException {
    try (source) {
      return read(source, Integer.MAX_VALUE);
    }
  }
}
