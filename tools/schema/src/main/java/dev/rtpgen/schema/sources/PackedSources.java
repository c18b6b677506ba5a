package dev.rtpgen.schema.sources;

import dev.rtpgen.dsl.PackedSchemas;
import dev.rtpgen.dsl.SchemaLibrary;
import dev.rtpgen.dsl.SchemaSource;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the schemas that a build packed, among them those made from annotated records. */
public final class PackedSources {
  private PackedSources() {}

  /** Every schema packed in a jar or a folder of classes; none if it has none. */
  public static List<SchemaSource> in(Path jarOrFolder) throws IOException {
    if (Files.isDirectory(jarOrFolder)) {
      return under(jarOrFolder);
    }
    try (FileSystem jar = FileSystems.newFileSystem(jarOrFolder)) {
      return under(jar.getPath("/"));
    } catch (ProviderNotFoundException e) {
      throw new IOException("not a jar", e);
    }
  }

  private static List<SchemaSource> under(Path root) throws IOException {
    Path packages = root.resolve(PackedSchemas.ROOT);
    if (!Files.isDirectory(packages)) {
      return List.of();
    }
    SchemaLibrary library =
        PackedSchemas.library(
            path -> {
              Path file = root.resolve(path);
              return Files.isRegularFile(file)
                  ? Optional.of(Files.readAllBytes(file))
                  : Optional.empty();
            });
    List<SchemaSource> sources = new ArrayList<>();
    try (Stream<Path> folders = Files.list(packages)) {
      for (Path folder : folders.filter(Files::isDirectory).sorted().toList()) {
        sources.addAll(library.sources(folder.getFileName().toString()));
      }
    }
    return sources;
  }
}
