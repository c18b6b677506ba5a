package dev.rtpgen.analysis;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lets a second reader start again where the first one refused a pipe. Closing it does nothing. */
final class RewindableInput extends InputStream {
  private final InputStream in;
  private @Nullable ByteArrayOutputStream seen = new ByteArrayOutputStream();

  RewindableInput(InputStream in) {
    this.in = in;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int read = in.read(bytes, offset, length);
    if (seen != null && read > 0) {
      seen.write(bytes, offset, read);
    }
    return read;
  }

  @Override
  public int available() throws IOException {
    return in.available();
  }

  /** The first reader keeps the input. */
  void commit() {
    seen = null;
  }

  InputStream fromTheStart() {
    byte[] start = Objects.requireNonNull(seen).toByteArray();
    return new SequenceInputStream(new ByteArrayInputStream(start), in);
  }
}
