package dev.rtpgen.schema.compat;

import dev.rtpgen.dsl.PackedSchemas;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.schema.docs.PackedSources;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reads one version of some schemas. */
public final class Release {
  private Release() {}

  /**
   * The schemas of a file, a jar, a folder of classes, or a folder of sources; none if it has none.
   * Each is named so that its version can be told.
   */
  public static List<SchemaSource> read(Path path) throws IOException {
    if (Files.isDirectory(path.resolve(PackedSchemas.ROOT))) {
      return packed(path, path + "/");
    } else if (Files.isDirectory(path)) {
      return sourcesBelow(path);
    }
    return isJar(path) ? packed(path, path + "!/") : List.of(SchemaSource.read(path));
  }

  private static boolean isJar(Path path) throws IOException {
    // A pipe can be read only once.
    if (!Files.isRegularFile(path)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(path)) {
      return path.toString().endsWith(".jar")
          || Arrays.equals(in.readNBytes(2), new byte[] {'P', 'K'});
    }
  }

  private static List<SchemaSource> packed(Path path, String prefix) throws IOException {
    return PackedSources.in(path).stream()
        .map(source -> new SchemaSource(prefix + source.name(), source.text()))
        .toList();
  }

  private static List<SchemaSource> sourcesBelow(Path folder) throws IOException {
    Path real = folder.toRealPath();
    List<Path> files = new ArrayList<>();
    Files.walkFileTree(
        real,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path each, BasicFileAttributes attributes) {
            return !each.equals(real) && holdsCopies(each)
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (file.toString().endsWith(".rtpdl")) {
              files.add(folder.resolve(real.relativize(file)));
            }
            return FileVisitResult.CONTINUE;
          }
        });
    Collections.sort(files);
    List<SchemaSource> sources = new ArrayList<>();
    for (Path file : files) {
      sources.add(SchemaSource.read(file));
    }
    return sources;
  }

  /** Build output and hidden folders would declare every type a second time. */
  private static boolean holdsCopies(Path folder) {
    Predicate<String> beside = name -> Files.exists(folder.resolveSibling(name));
    return String.valueOf(folder.getFileName()).startsWith(".")
        || (folder.endsWith("target") && beside.test("pom.xml"))
        || (folder.endsWith("build")
            && Stream.of("build.gradle", "build.gradle.kts").anyMatch(beside));
  }
}
