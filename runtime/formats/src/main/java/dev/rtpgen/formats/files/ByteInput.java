package dev.rtpgen.formats.files;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.Violation;
import dev.rtpgen.rtp.io.Source;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.StreamCorruptedException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;

/** A source's bytes as a parser wants them, with errors that name the file and the offset. */
final class ByteInput {
  /** The largest frame that a file may hold, which is also the most that a receiver takes. */
  static final int MAX_FRAME_BYTES = 16 << 20;

  final Source source;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).limit(0);
  private long bufferOffset;
  private boolean ended;

  ByteInput(Source source) {
    this.source = source;
  }

  boolean hasMore() throws IOException {
    while (!buffer.hasRemaining() && !ended) {
      bufferOffset += buffer.limit();
      int count = source.read(buffer.clear());
      buffer.flip();
      ended = count < 0;
      if (count == 0) {
        LockSupport.parkNanos(1_000_000);
      }
    }
    return buffer.hasRemaining();
  }

  /** The next byte, or -1 at the end. */
  int next() throws IOException {
    return buffer.hasRemaining() || hasMore() ? Byte.toUnsignedInt(buffer.get()) : -1;
  }

  /** Exactly that many bytes. Memory grows only with those that are really there. */
  byte[] take(int count) throws IOException {
    long start = offset();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(Math.min(count, buffer.capacity()));
    while (bytes.size() < count) {
      if (!hasMore()) {
        throw new EOFException(
            "%s is cut short: it has %s of the %s bytes that begin at offset %s"
                .formatted(source.name(), bytes.size(), count, start));
      }
      int part = Math.min(count - bytes.size(), buffer.remaining());
      bytes.write(buffer.array(), buffer.position(), part);
      buffer.position(buffer.position() + part);
    }
    return bytes.toByteArray();
  }

  /** A frame whose length the file has given. */
  ByteBuffer frame(long length) throws IOException {
    requireFrameSize(length);
    return ByteBuffer.wrap(take((int) length));
  }

  void requireFrameSize(long length) throws IOException {
    if (length > MAX_FRAME_BYTES) {
      throw fault("a frame has more than " + MAX_FRAME_BYTES + " bytes");
    }
  }

  /** A header in which its schema finds no error. */
  byte[] header(String title, int size, Function<byte[], List<Violation>> validator)
      throws IOException {
    long start = offset();
    byte[] bytes = take(size);
    for (Violation found : validator.apply(bytes)) {
      if (found.severity() == Severity.ERROR) {
        throw fault(start, "no " + title + " is there: " + found.field() + ": " + found.message());
      }
    }
    return bytes;
  }

  IOException fault(String what) {
    return fault(offset(), what);
  }

  private IOException fault(long offset, String what) {
    return new StreamCorruptedException(source.name() + ", offset " + offset + ": " + what);
  }

  private long offset() {
    return bufferOffset + buffer.position();
  }
}
