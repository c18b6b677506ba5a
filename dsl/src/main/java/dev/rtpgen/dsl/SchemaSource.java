package dev.rtpgen.dsl;

import dev.rtpgen.core.spi.TextFiles;
import dev.rtpgen.dsl.syntax.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * One schema file.
 *
 * @param name what diagnostics call it, usually its path
 */
public record SchemaSource(String name, String text) {
  /** Decodes a file's bytes, in whichever encoding an editor saved them. */
  public static SchemaSource of(String name, byte[] content) {
    return new SchemaSource(name, TextFiles.decode(content));
  }

  /** Reads a file, but no more of it than it takes to see that it is too long. */
  public static SchemaSource read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return of(file.toString(), in.readNBytes(4 * (Limits.FILE_LENGTH + 2)));
    }
  }
}
