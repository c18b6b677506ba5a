package dev.rtpgen.cli;

import dev.rtpgen.dsl.SchemaSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the schema files that a command line names. */
public final class SchemaFiles {
  private SchemaFiles() {}

  /** Each file once. A folder stands for the {@code .rtpdl} files in and below it. */
  public static List<SchemaSource> read(List<Path> paths) {
    List<SchemaSource> sources = new ArrayList<>();
    for (Path file : expand(paths)) {
      try {
        sources.add(SchemaSource.read(file));
      } catch (IOException e) {
        throw CommandFailure.cannotRead(file, e);
      }
    }
    return sources;
  }

  /** The files that {@link #read} would read. */
  public static List<Path> expand(List<Path> paths) {
    List<Path> files = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (Path path : paths) {
      try {
        for (Path file : Files.isDirectory(path) ? filesIn(path) : List.of(path)) {
          // A pipe, as in <(command), has no real path.
          if (seen.add(Files.isRegularFile(file) ? file.toRealPath() : file)) {
            files.add(file);
          }
        }
      } catch (IOException e) {
        throw CommandFailure.cannotRead(path, e);
      }
    }
    return files;
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    Path real = folder.toRealPath();
    try (Stream<Path> walk = Files.walk(real)) {
      List<Path> files =
          walk.filter(file -> file.toString().endsWith(".rtpdl") && Files.isRegularFile(file))
              .map(file -> folder.resolve(real.relativize(file)))
              .sorted()
              .toList();
      if (files.isEmpty()) {
        throw CommandFailure.usage(folder + " is a folder with no .rtpdl file in it");
      }
      return files;
    }
  }
}
