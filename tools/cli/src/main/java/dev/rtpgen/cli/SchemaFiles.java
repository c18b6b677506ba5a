package dev.rtpgen.cli;

import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.schema.sources.SchemaPaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads the schema files, folders and jars that a command line names. */
public final class SchemaFiles {
  private SchemaFiles() {}

  /** Each schema once. A path that holds no schema ends the command, with one line. */
  public static List<SchemaSource> read(List<Path> paths) {
    List<SchemaSource> sources = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (Path path : paths) {
      try {
        List<SchemaSource> found = SchemaPaths.read(path);
        if (found.isEmpty()) {
          throw holdsNoSchemas(path);
        }
        boolean jar = SchemaPaths.isJar(path);
        if (!jar || seen.add(identity(path))) {
          for (SchemaSource source : found) {
            if (jar || seen.add(identity(Path.of(source.name())))) {
              sources.add(refuseNoSchema(source));
            }
          }
        }
      } catch (IOException e) {
        throw CommandFailure.cannotRead(path, e);
      }
    }
    return sources;
  }

  /** Returns the source, unless it is some other kind of file. */
  public static SchemaSource refuseNoSchema(SchemaSource source) {
    Optional<String> reason = SchemaPaths.whyNoSchema(source);
    if (reason.isPresent()) {
      throw CommandFailure.invalidInput(reason.get());
    }
    return source;
  }

  /** Each file once, with every folder replaced by the {@code .rtpdl} files in and below it. */
  public static List<Path> expand(List<Path> paths) {
    List<Path> files = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (Path path : paths) {
      try {
        for (Path file : Files.isDirectory(path) ? SchemaPaths.filesBelow(path) : List.of(path)) {
          if (seen.add(identity(file))) {
            files.add(file);
          }
        }
      } catch (IOException e) {
        throw CommandFailure.cannotRead(path, e);
      }
    }
    return files;
  }

  /** The failure for a folder or a jar without schemas. */
  public static CommandFailure holdsNoSchemas(Path path) {
    String hint =
        Files.isDirectory(path)
            ? ": it is a folder with no .rtpdl file in it"
            : "; was it built with rtpgen's processor?";
    return CommandFailure.usage(path + " holds no schemas" + hint);
  }

  /** A pipe, as in {@code <(command)}, has no real path. */
  private static Path identity(Path file) throws IOException {
    return Files.isRegularFile(file) ? file.toRealPath() : file;
  }
}
