package dev.rtpgen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;

/** A run of the command in this JVM and its heap. Only the start of its output is kept. */
public record InProcess(int status, String out, String err) {
  private static final int KEPT = 1 << 16;

  private static final class Start extends ByteArrayOutputStream {
    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
      super.write(bytes, offset, Math.max(0, Math.min(length, KEPT - size())));
    }
  }

  public static InProcess run(InputStream in, String... arguments) {
    ByteArrayOutputStream out = new Start();
    ByteArrayOutputStream err = new Start();
    int status = Main.run(Streams.of(in, out, err, false), arguments);
    return new InProcess(status, out.toString(UTF_8), err.toString(UTF_8));
  }
}
