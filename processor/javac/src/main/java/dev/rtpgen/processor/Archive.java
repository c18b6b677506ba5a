package dev.rtpgen.processor;

import dev.rtpgen.dsl.PackedSchemas;
import dev.rtpgen.dsl.SchemaSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The schemas that one jar or class folder has packed. */
final class Archive {
  private static final String INDEX = "/index";

  private final Path path;
  private final Map<String, byte[]> files = new TreeMap<>();

  Archive(Path path) throws IOException {
    this.path = path;
    if (Files.isDirectory(path)) {
      readFolder();
    } else {
      readJar();
    }
  }

  Path path() {
    return path;
  }

  List<String> packages() {
    return files.keySet().stream()
        .map(name -> name.substring(PackedSchemas.ROOT.length()))
        .filter(name -> name.endsWith(INDEX))
        .map(name -> name.substring(0, name.length() - INDEX.length()))
        .toList();
  }

  /** A package's sources, named so that a message says which jar they are from. */
  List<SchemaSource> sources(String packageName) throws IOException {
    String prefix = path + (Files.isDirectory(path) ? "/" : "!/");
    try {
      return PackedSchemas.library(name -> Optional.ofNullable(files.get(name)))
          .sources(packageName)
          .stream()
          .map(source -> new SchemaSource(prefix + source.name(), source.text()))
          .toList();
    } catch (IOException e) {
      throw new IOException(e.getMessage() + " (in " + path + ")", e);
    }
  }

  private void readFolder() throws IOException {
    Path root = path.resolve(PackedSchemas.ROOT);
    if (Files.isDirectory(root)) {
      try (Stream<Path> tree = Files.walk(root)) {
        for (Path file : tree.filter(Files::isRegularFile).toList()) {
          files.put(path.relativize(file).toString().replace('\\', '/'), Files.readAllBytes(file));
        }
      }
    }
  }

  private void readJar() throws IOException {
    try (ZipFile jar = new ZipFile(path.toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().startsWith(PackedSchemas.ROOT) && !entry.isDirectory()) {
          try (InputStream in = jar.getInputStream(entry)) {
            files.put(entry.getName(), in.readAllBytes());
          }
        }
      }
    }
  }
}
