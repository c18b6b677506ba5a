package dev.rtpgen.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The {@code --schema} option, as a mixin. */
public final class SchemaOption {
  @Option(
      names = "--schema",
      paramLabel = "FILE",
      description = "Add the formats of a schema file, or of a folder of them. May be repeated.")
  private List<Path> files = new ArrayList<>();

  /** For picocli. */
  public SchemaOption() {}

  /** The files and folders that were named. */
  public List<Path> files() {
    return List.copyOf(files);
  }
}
