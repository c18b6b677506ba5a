package dev.rtpgen.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The checkout under test. */
public final class Repository {
  private Repository() {}

  /** The top folder, which the build passes as {@code rtpgen.root}. */
  public static Path root() {
    return Path.of(System.getProperty("rtpgen.root", ".")).toAbsolutePath().normalize();
  }

  /** The text of a file, by its path from the top folder. */
  public static String read(String path) {
    try {
      return Files.readString(root().resolve(path));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
