package dev.rtpgen.schema.lsp;

import dev.rtpgen.dsl.PackedSchemas;
import dev.rtpgen.dsl.SchemaLibrary;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.build.StaleOutput;
import dev.rtpgen.dsl.diagnostic.Diagnostic;
import dev.rtpgen.schema.sources.PackedSources;
import dev.rtpgen.schema.sources.SchemaPaths;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files that the editor has open, those around them on disk, and those in jars. */
final class Workspace {
  private static final List<String> BUILD_FILES =
      List.of("pom.xml", "build.gradle", "build.gradle.kts");

  /** An editor that was started here, or above, has no workspace that is worth searching. */
  private static final Path HOME = Path.of(System.getProperty("user.home"));

  /** The folders that the editor has open. */
  final Set<Path> folders = new LinkedHashSet<>();

  /** The packages that every schema can import. */
  final List<String> libraryNames;

  private final SchemaLibrary library;
  private final Path cache;
  private final Map<Path, String> open = new LinkedHashMap<>();
  private final Map<Path, List<Path>> listings = new HashMap<>();
  private final Map<Path, FileScope> scopes = new HashMap<>();
  private final Map<Path, Version<ParsedFile>> parsed = new HashMap<>();
  private final Map<Path, Version<List<SchemaSource>>> jars = new HashMap<>();
  private final Map<String, List<SchemaSource>> libraryPackages = new HashMap<>();
  private final Map<List<SchemaSource>, List<ParsedFile>> unpacked = new HashMap<>();

  /** What was made of a file, and the text or time by which to tell that it has changed. */
  private record Version<T>(Object stamp, T content) {}

  Workspace(SchemaLibrary library, Path cache) {
    this.library = library;
    this.cache = cache;
    libraryNames = library.packages();
  }

  Set<Path> openFiles() {
    return open.keySet();
  }

  /** Takes a file's text from the editor, or from the disk again if it is null. */
  void set(Path file, @Nullable String text) {
    open.compute(file, (path, old) -> text);
    scopes.clear();
  }

  void open(Path file, String text) {
    set(file, text);
    rescan();
  }

  /** Looks for new and deleted files, which is too slow for every key press. */
  void rescan() {
    listings.clear();
    scopes.clear();
  }

  FileScope scope(Path file) {
    return scopes.computeIfAbsent(file, path -> new FileScope(this, file(path)));
  }

  /** The errors that a file would have if some files had other texts. */
  List<Diagnostic> errorsWith(Map<Path, String> texts, Path file) {
    Map<Path, String> before = new LinkedHashMap<>(open);
    Map<Path, Version<ParsedFile>> parsedBefore = new HashMap<>(parsed);
    Map<Path, FileScope> scopesBefore = new HashMap<>(scopes);
    try {
      texts.forEach(this::set);
      return scope(file).diagnostics().stream().filter(Diagnostic::isError).toList();
    } finally {
      texts.keySet().forEach(path -> set(path, before.get(path)));
      parsed.putAll(parsedBefore);
      scopes.putAll(scopesBefore);
    }
  }

  ParsedFile file(Path path) {
    Object stamp =
        Objects.requireNonNullElseGet(open.get(path), () -> path.toFile().lastModified());
    return current(
        parsed, path, stamp, () -> new ParsedFile(path, text(path), path.startsWith(cache)));
  }

  String text(Path path) {
    return Objects.requireNonNullElseGet(open.get(path), () -> read(path));
  }

  private static <T> T current(
      Map<Path, Version<T>> known, Path path, Object stamp, Supplier<T> make) {
    Version<T> version = known.get(path);
    if (version == null || !version.stamp.equals(stamp)) {
      version = new Version<>(stamp, make.get());
      known.put(path, version);
    }
    return version.content;
  }

  private interface Reading<T> {
    T read() throws IOException;
  }

  /** What cannot be read counts as empty, so an import from it is reported as unknown. */
  private static <T> T readOr(T nothing, Reading<T> reading) {
    try {
      return reading.read();
    } catch (IOException e) {
      return nothing;
    }
  }

  private static String read(Path file) {
    return readOr("", () -> SchemaSource.read(file).text());
  }

  /** The nearest folder with a build file. */
  static Optional<Path> projectOf(Path file) {
    return Stream.iterate(file.getParent(), Objects::nonNull, Path::getParent)
        .filter(folder -> BUILD_FILES.stream().anyMatch(name -> Files.exists(folder.resolve(name))))
        .findFirst();
  }

  /** The schema files in the editor's folder, or else in the project, or else beside a file. */
  List<ParsedFile> filesAround(Path file) {
    Optional<Path> top =
        Stream.concat(folders.stream().filter(file::startsWith), projectOf(file).stream())
            .filter(folder -> !file.startsWith(cache) && !HOME.startsWith(folder))
            .min(Comparator.comparingInt(Path::getNameCount));
    Path folder = top.orElse(file.resolveSibling(""));
    Predicate<Path> inFolder =
        path ->
            top.isPresent()
                ? path.startsWith(folder) && !path.startsWith(cache)
                : folder.equals(path.getParent());
    Stream<Path> unsaved = open.keySet().stream().filter(inFolder);
    List<Path> saved = listings.computeIfAbsent(folder, key -> list(file, top));
    return Stream.concat(unsaved, saved.stream()).distinct().map(this::file).toList();
  }

  /** A folder that cannot be searched gives way to the file's own. */
  private static List<Path> list(Path file, Optional<Path> top) {
    try (Stream<Path> files =
        top.isPresent()
            ? SchemaPaths.filesBelow(top.get()).stream()
            : Files.list(file.resolveSibling(""))) {
      return files
          .filter(f -> f.toString().endsWith(".rtpdl") && Files.isRegularFile(f))
          .sorted()
          .toList();
    } catch (IOException e) {
      return top.isPresent() ? list(file, Optional.empty()) : List.of();
    }
  }

  /** The packed schemas of each entry of a project's class path, as its last build recorded it. */
  Map<Path, List<SchemaSource>> classPath(Path project) {
    Map<Path, List<SchemaSource>> entries = new LinkedHashMap<>();
    for (String line :
        read(project.resolve("target/rtpgen").resolve(StaleOutput.CLASS_PATH)).lines().toList()) {
      Path entry = Path.of(line);
      Supplier<List<SchemaSource>> packed = () -> readOr(List.of(), () -> PackedSources.in(entry));
      long stamp = entry.toFile().lastModified();
      entries.put(
          entry, Files.isDirectory(entry) ? packed.get() : current(jars, entry, stamp, packed));
    }
    return entries;
  }

  List<SchemaSource> librarySources(String packageName) {
    return libraryPackages.computeIfAbsent(
        packageName, name -> readOr(List.of(), () -> library.sources(name)));
  }

  /**
   * A library's package. Its files get a place in the cache, in a folder named by their content.
   */
  List<ParsedFile> unpack(String packageName, List<SchemaSource> sources) {
    int content = sources.stream().map(SchemaSource::text).toList().hashCode();
    Path folder = cache.resolve(packageName + "-" + Integer.toHexString(content));
    return unpacked.computeIfAbsent(
        sources, all -> all.stream().map(s -> parse(s, folder)).toList());
  }

  private static ParsedFile parse(SchemaSource source, Path folder) {
    Path named = Path.of(source.name());
    boolean packed = source.name().contains(PackedSchemas.ROOT);
    Path path = packed ? folder.resolve(named.getFileName()) : named.toAbsolutePath().normalize();
    return new ParsedFile(path, source.text(), packed);
  }

  /** Editors open only files, so a jar's package is copied to the cache before it is shown. */
  void makeVisible(ParsedFile file) {
    for (List<ParsedFile> siblings : unpacked.values()) {
      for (ParsedFile each : siblings.contains(file) ? siblings : List.<ParsedFile>of()) {
        try {
          if (each.packed && !read(each.path).equals(each.written.text)) {
            Files.createDirectories(each.path.getParent());
            Files.deleteIfExists(each.path);
            Files.writeString(each.path, each.written.text).toFile().setReadOnly();
          }
        } catch (IOException e) {
          throw new UncheckedIOException("cannot copy a jar's schema to " + each.path, e);
        }
      }
    }
  }
}
