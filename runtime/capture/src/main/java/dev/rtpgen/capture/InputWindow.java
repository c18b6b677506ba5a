package dev.rtpgen.capture;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** A window on a stream, in which records are read in place. It never seeks, so pipes work. */
final class InputWindow implements Closeable {
  // Small enough to stay in the processor's cache between reading and decoding.
  private static final int CHUNK = 128 * 1024;

  private InputStream stream;
  private byte[] buffer = new byte[CHUNK];
  private int start;
  private int end;
  private long position;
  private long bytesRead;

  InputWindow(InputStream source) {
    stream = new Counted(source);
  }

  /** The array behind the window, which {@link #has} may replace. */
  byte[] buffer() {
    return buffer;
  }

  /** The index in {@link #buffer} of the next byte. */
  int offset() {
    return start;
  }

  /** The bytes passed so far, after decompression. */
  long position() {
    return position;
  }

  /** The bytes taken from the source, before decompression. */
  long bytesRead() {
    return bytesRead;
  }

  /** Whether so many bytes are left. If so, they are in the window. */
  boolean has(int size) throws IOException {
    return end - start >= size || fill(size);
  }

  /** Like {@link #has}, where the end of the input means that it was cut short. */
  void require(int size) throws IOException {
    if (!has(size)) {
      throw new EOFException();
    }
  }

  /** Passes bytes. Those in the window stay readable until more are asked for. */
  void skip(long size) throws IOException {
    for (long left = size; left > 0; ) {
      require(1);
      int step = (int) Math.min(left, end - start);
      start += step;
      position += step;
      left -= step;
    }
  }

  /** Treats everything from here on as gzip. */
  void decompress() throws IOException {
    InputStream seen = new ByteArrayInputStream(Arrays.copyOfRange(buffer, start, end));
    start = end;
    InputStream compressed =
        new SequenceInputStream(seen, stream) {
          // GZIPInputStream looks for a further member only if bytes are said to be available.
          @Override
          public int available() {
            return 1;
          }
        };
    try {
      stream = new GZIPInputStream(compressed, CHUNK);
    } catch (ZipException e) {
      throw damaged(e);
    }
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }

  private boolean fill(int size) throws IOException {
    byte[] target = size > buffer.length ? new byte[size + CHUNK] : buffer;
    System.arraycopy(buffer, start, target, 0, end - start);
    buffer = target;
    end -= start;
    start = 0;
    try {
      while (end < size) {
        int read = stream.read(buffer, end, buffer.length - end);
        if (read < 0) {
          return false;
        }
        end += read;
      }
    } catch (ZipException e) {
      throw damaged(e);
    }
    return true;
  }

  private CaptureException damaged(ZipException cause) {
    return CaptureException.at(position, "its gzip data is corrupt (" + cause.getMessage() + ")");
  }

  private final class Counted extends InputStream {
    private final InputStream source;

    Counted(InputStream source) {
      this.source = source;
    }

    @Override
    public int read() throws IOException {
      int value = source.read();
      bytesRead += value < 0 ? 0 : 1;
      return value;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      int read = source.read(target, offset, length);
      bytesRead += Math.max(read, 0);
      return read;
    }

    @Override
    public void close() throws IOException {
      source.close();
    }
  }
}
