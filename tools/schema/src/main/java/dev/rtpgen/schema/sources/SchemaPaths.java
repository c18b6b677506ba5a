package dev.rtpgen.schema.sources;

import dev.rtpgen.dsl.PackedSchemas;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostic;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.diagnostic.SourceText;
import dev.rtpgen.dsl.syntax.DeclarationSyntax;
import dev.rtpgen.dsl.syntax.SchemaParser;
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
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reads the schemas that a path stands for, in the same way for every tool. */
public final class SchemaPaths {
  private static final int SNIFFED_CHARACTERS = 4096;

  private SchemaPaths() {}

  /**
   * The schemas of a file, a jar, a folder of classes, or a folder of sources; none if it has none.
   * Each is named after the place that it came from.
   */
  public static List<SchemaSource> read(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      return isJar(path) ? packed(path, path + "!/") : List.of(SchemaSource.read(path));
    }
    List<SchemaSource> loose = new ArrayList<>();
    for (Path file : filesBelow(path)) {
      loose.add(SchemaSource.read(file));
    }
    // A folder of classes also has packed schemas that no file holds: those of annotated records.
    Stream<SchemaSource> onlyPacked =
        packed(path, path + "/").stream()
            .filter(packed -> loose.stream().noneMatch(file -> isCopy(packed, file)));
    return Stream.concat(loose.stream(), onlyPacked).toList();
  }

  private static boolean isCopy(SchemaSource packed, SchemaSource file) {
    Path place = Path.of(packed.name());
    String packageName = String.valueOf(place.getName(place.getNameCount() - 2));
    return packed.text().equals(file.text())
        || (place.endsWith(Path.of(file.name()).getFileName())
            && file.text().contains("package " + packageName + ";"));
  }

  /** Whether a file is a jar, by its name or its first bytes. */
  public static boolean isJar(Path path) throws IOException {
    // A pipe can be read only once.
    if (!Files.isRegularFile(path)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(path)) {
      return path.toString().endsWith(".jar")
          || Arrays.equals(in.readNBytes(4), new byte[] {'P', 'K', 3, 4});
    }
  }

  private static List<SchemaSource> packed(Path path, String prefix) throws IOException {
    return PackedSources.in(path).stream()
        .map(source -> new SchemaSource(prefix + source.name(), source.text()))
        .toList();
  }

  /** The {@code .rtpdl} files in and below a folder, apart from hidden folders and build output. */
  public static List<Path> filesBelow(Path folder) throws IOException {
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
            if (file.toString().endsWith(".rtpdl") && Files.isRegularFile(file)) {
              files.add(folder.resolve(real.relativize(file)));
            }
            return FileVisitResult.CONTINUE;
          }
        });
    Collections.sort(files);
    return files;
  }

  /** Build output and hidden folders would declare every type a second time. */
  private static boolean holdsCopies(Path folder) {
    Predicate<String> beside = name -> Files.exists(folder.resolveSibling(name));
    return String.valueOf(folder.getFileName()).startsWith(".")
        || folder.endsWith(PackedSchemas.ROOT)
        || (folder.endsWith("target") && beside.test("pom.xml"))
        || (folder.endsWith("build")
            && Stream.of("build.gradle", "build.gradle.kts").anyMatch(beside));
  }

  /**
   * One line that says why a file is no schema at all, where the compiler would give pages of
   * errors. Empty for a schema, even one with errors.
   */
  public static Optional<String> whyNoSchema(SchemaSource source) {
    String verdict = source.name() + " is not a schema: ";
    String advice = "; give a .rtpdl file, a folder of them, or a jar";
    if (source.text().chars().limit(SNIFFED_CHARACTERS).filter(SchemaPaths::isBinary).count() > 3) {
      return Optional.of(verdict + "it is binary" + advice);
    }
    Diagnostics diagnostics = new Diagnostics();
    List<DeclarationSyntax> declared =
        SchemaParser.parse(new SourceText(source.name(), source.text()), diagnostics)
            .declarations();
    List<Diagnostic> errors = diagnostics.sorted().stream().filter(Diagnostic::isError).toList();
    if (errors.isEmpty()) {
      return Optional.empty();
    }
    Diagnostic first = errors.get(0);
    boolean foreign;
    if (source.name().endsWith(".rtpdl") || source.name().equals("-")) {
      // Named as a schema, it must show no sign of being one.
      foreign =
          errors.size() > 1
              && first.code() == Code.SYNTAX
              && !source
                  .text()
                  .matches("(?s).*\\b(struct|union|enum|payload|xr|extension) +\\w+[^\n]*\\{.*");
    } else {
      foreign = declared.isEmpty() || first.line() < declared.get(0).name().span().line();
    }
    return foreign
        ? Optional.of(verdict + "in line " + first.line() + ", " + first.message() + advice)
        : Optional.empty();
  }

  private static boolean isBinary(int character) {
    return character < ' ' && !Character.isWhitespace(character);
  }
}
