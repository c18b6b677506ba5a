package dev.rtpgen.cli;

import dev.rtpgen.dsl.PackedSchemas;
import dev.rtpgen.dsl.SchemaLibrary;
import dev.rtpgen.dsl.SchemaSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.stream.Stream;

/** The schemas that are packed in the jars on the class path. */
public final class BuiltInSchemas {
  private static final ClassLoader LOADER = BuiltInSchemas.class.getClassLoader();

  private BuiltInSchemas() {}

  /** What a user's schema can import. */
  public static SchemaLibrary library() {
    SchemaLibrary packed = PackedSchemas.library(LOADER);
    return new SchemaLibrary() {
      @Override
      public List<SchemaSource> sources(String packageName) throws IOException {
        return packed.sources(packageName);
      }

      @Override
      public List<String> packages() {
        return BuiltInSchemas.packages();
      }
    };
  }

  /** The packages of the catalogue, in order. Internal ones are no part of it. */
  public static List<String> packages() {
    Set<String> names = new TreeSet<>();
    try {
      for (URL folder : Collections.list(LOADER.getResources(PackedSchemas.ROOT))) {
        names.addAll(foldersIn(folder));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return names.stream().filter(name -> !(name + ".").contains(".internal.")).toList();
  }

  private static List<String> foldersIn(URL folder) throws IOException {
    if (folder.openConnection() instanceof JarURLConnection jar) {
      int start = PackedSchemas.ROOT.length();
      return jar.getJarFile().stream()
          .map(JarEntry::getName)
          .filter(name -> name.startsWith(PackedSchemas.ROOT) && name.indexOf('/', start) > 0)
          .map(name -> name.substring(start, name.indexOf('/', start)))
          .toList();
    }
    try (Stream<Path> entries = Files.list(Path.of(URI.create(folder.toString())))) {
      return entries.filter(Files::isDirectory).map(e -> e.getFileName().toString()).toList();
    }
  }
}
