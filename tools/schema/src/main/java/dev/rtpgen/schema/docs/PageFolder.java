package dev.rtpgen.schema.docs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A folder of generated pages. Files that a person put there are never changed or removed. */
final class PageFolder {
  private static final int MARK_WITHIN = 200;

  private final Path folder;

  PageFolder(Path folder) {
    this.folder = folder;
  }

  boolean hasGenerated(String name) throws IOException {
    Path file = folder.resolve(name);
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(MARK_WITHIN), UTF_8).contains(Page.MARK);
    }
  }

  /** The names that are missing, differ, or are left from a format that has gone. */
  SortedSet<String> stale(Map<String, Supplier<String>> wanted, List<String> extensions)
      throws IOException {
    SortedSet<String> stale = new TreeSet<>();
    for (Map.Entry<String, Supplier<String>> entry : wanted.entrySet()) {
      Path file = folder.resolve(entry.getKey());
      if (!Files.isRegularFile(file) || !text(file).equals(entry.getValue().get())) {
        stale.add(entry.getKey());
      }
    }
    for (String name : names()) {
      if (!wanted.containsKey(name)
          && extensions.stream().anyMatch(name::endsWith)
          && hasGenerated(name)) {
        stale.add(name);
      }
    }
    return stale;
  }

  /** Writes or removes the stale files, or does nothing if one of them is not a generated file. */
  ReferencePages.Written update(Map<String, Supplier<String>> wanted, SortedSet<String> stale)
      throws IOException {
    for (String name : stale) {
      if (Files.exists(folder.resolve(name)) && !hasGenerated(name)) {
        throw new FileAlreadyExistsException(
            folder.resolve(name).toString(), null, "it is not a generated page, so it is kept");
      }
    }
    Files.createDirectories(folder);
    // Removal comes first, since a renamed page may differ from its old name only in case.
    int removed = 0;
    for (String name : stale) {
      removed += !wanted.containsKey(name) && Files.deleteIfExists(folder.resolve(name)) ? 1 : 0;
    }
    int replaced = 0;
    for (String name : stale) {
      Supplier<String> text = wanted.get(name);
      if (text != null) {
        String page = text.get();
        replaced += Files.deleteIfExists(folder.resolve(name)) ? 1 : 0;
        Files.writeString(folder.resolve(name), page);
      }
    }
    return new ReferencePages.Written(replaced, removed);
  }

  /** A checkout on Windows may have changed the line ends. */
  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8).replace("\r\n", "\n");
  }

  private List<String> names() throws IOException {
    List<String> names = new ArrayList<>();
    if (Files.isDirectory(folder)) {
      try (Stream<Path> files = Files.list(folder)) {
        files.forEach(file -> names.add(file.getFileName().toString()));
      }
    }
    return names;
  }
}
