package dev.rtpgen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;

/** A run of the command in this JVM and its heap. Standard output is thrown away. */
public record InProcess(int status, String err) {
  public static InProcess run(InputStream in, String... arguments) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Main.run(Streams.of(in, OutputStream.nullOutputStream(), err, false), arguments);
    return new InProcess(status, err.toString(UTF_8));
  }
}
