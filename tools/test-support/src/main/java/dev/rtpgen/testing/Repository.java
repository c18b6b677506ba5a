package dev.rtpgen.testing;

import java.nio.file.Path;

/** The checkout under test. */
public final class Repository {
  private Repository() {}

  /** The top folder, which the build passes as {@code rtpgen.root}. */
  public static Path root() {
    return Path.of(System.getProperty("rtpgen.root", ".")).toAbsolutePath().normalize();
  }
}
