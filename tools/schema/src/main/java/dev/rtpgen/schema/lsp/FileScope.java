package dev.rtpgen.schema.lsp;

import dev.rtpgen.dsl.Compilation;
import dev.rtpgen.dsl.PackedSchemas;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaLibrary;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostic;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The packages that one file can see, and what the compiler makes of the file among them. */
final class FileScope {
  final ParsedFile file;

  /** Every schema file on disk or in the editor that could use this file, or be used by it. */
  final List<ParsedFile> neighbours;

  private final Workspace workspace;
  private final Optional<Path> project;
  private final Map<Path, List<SchemaSource>> classPath;
  private final Map<String, List<ParsedFile>> packages = new HashMap<>();
  private @Nullable Compilation compilation;
  private @Nullable PartialModel model;

  FileScope(Workspace workspace, ParsedFile file) {
    this.workspace = workspace;
    this.file = file;
    neighbours = workspace.filesAround(file.path);
    project = file.packed ? Optional.empty() : Workspace.projectOf(file.path);
    classPath = project.map(workspace::classPath).orElse(Map.of());
  }

  /** The name of every package that could be imported. */
  Set<String> packageNames() {
    Set<String> names = new TreeSet<>(workspace.libraryNames);
    neighbours.forEach(other -> names.add(other.packageName()));
    classPath.values().stream()
        .flatMap(List::stream)
        .map(FileScope::packageOf)
        .filter(name -> !(name + ".").contains(".internal."))
        .forEach(names::add);
    names.remove("");
    return names;
  }

  private static String packageOf(SchemaSource packed) {
    return packed.name().substring(PackedSchemas.ROOT.length(), packed.name().lastIndexOf('/'));
  }

  /** The names of a package's types. */
  Stream<TreeNode> typesOf(String packageName) {
    return filesOf(packageName).stream().flatMap(ParsedFile::types);
  }

  /** A package's files: from the workspace, or else the project's jars, or else the library. */
  List<ParsedFile> filesOf(String packageName) {
    return packages.computeIfAbsent(packageName, this::find);
  }

  private List<ParsedFile> find(String packageName) {
    List<ParsedFile> found = new ArrayList<>();
    ToLongFunction<ParsedFile> distance =
        other -> other.equals(file) ? 0 : file.path.relativize(other.path).getNameCount();
    Stream.concat(Stream.of(file), neighbours.stream())
        .distinct()
        .filter(other -> other.packageName().equals(packageName))
        .filter(other -> !packageName.isEmpty() || areSiblings(file, other))
        .sorted(Comparator.comparingLong(distance))
        .forEachOrdered(other -> addIfOfOneVersion(found, other));
    for (Map.Entry<Path, List<SchemaSource>> entry : classPath.entrySet()) {
      // The project's own classes add the schemas that were made from its annotated records.
      if (found.isEmpty() || project.filter(entry.getKey()::startsWith).isPresent()) {
        List<SchemaSource> packed =
            entry.getValue().stream().filter(s -> packageOf(s).equals(packageName)).toList();
        for (ParsedFile other : workspace.unpack(packageName, packed)) {
          if (found.stream()
              .noneMatch(f -> f.path.endsWith(other.path.getFileName()) || clash(f, other))) {
            found.add(other);
          }
        }
      }
    }
    return found.isEmpty()
        ? workspace.unpack(packageName, workspace.librarySources(packageName))
        : found;
  }

  /** A workspace may hold old and new copies of a schema. Only a build makes them one package. */
  private static void addIfOfOneVersion(List<ParsedFile> found, ParsedFile other) {
    Optional<Path> project = Workspace.projectOf(other.path);
    Predicate<ParsedFile> fits =
        f -> (project.isPresent() && areSiblings(f, other)) || !clash(f, other);
    if (found.isEmpty()
        || (project.equals(Workspace.projectOf(found.get(0).path))
            && found.stream().allMatch(fits))) {
      found.add(other);
    }
  }

  private static boolean areSiblings(ParsedFile a, ParsedFile b) {
    return Objects.equals(a.path.getParent(), b.path.getParent());
  }

  private static boolean clash(ParsedFile a, ParsedFile b) {
    Set<String> names = a.types().map(TreeNode::text).collect(Collectors.toSet());
    return b.types().map(TreeNode::text).anyMatch(names::contains);
  }

  /** Compiles a text in this file's place. The other files' syntax errors are their own affair. */
  Compilation compile(EditorText text) {
    SchemaLibrary library = name -> filesOf(name).stream().map(ParsedFile::repaired).toList();
    Stream<SchemaSource> others =
        filesOf(file.packageName()).stream().filter(f -> !f.equals(file)).map(ParsedFile::repaired);
    // Last, so that a name that is declared twice is reported here.
    return SchemaCompiler.compile(
        Stream.concat(others, Stream.of(file.source(text))).toList(), library);
  }

  /** The file as it is written. */
  Compilation compilation() {
    if (compilation == null) {
      compilation = compile(file.written);
    }
    return compilation;
  }

  /** This file's diagnostics, and the errors elsewhere that it causes or that a jar has. */
  List<Diagnostic> diagnostics() {
    String place = file.path + ":";
    return compilation().diagnostics().stream()
        .filter(d -> file.has(d) || (d.isError() && (d.message().contains(place) || isInJar(d))))
        .map(this::withImport)
        .toList();
  }

  private boolean isInJar(Diagnostic diagnostic) {
    return packages.values().stream()
        .flatMap(List::stream)
        .anyMatch(other -> other.packed && other.has(diagnostic));
  }

  /** The compiler finds a missing import by compiling every package, which takes too long here. */
  private Diagnostic withImport(Diagnostic plain) {
    if (plain.code() != Code.UNKNOWN_TYPE) {
      return plain;
    }
    return packageNames().stream()
        .flatMap(this::typesOf)
        .filter(type -> type.text().equals(plain.span().text()))
        .map(type -> "add import " + type.parent().typeName() + ";")
        .reduce((one, other) -> one + " or " + other)
        .map(fix -> new Diagnostic(plain.code(), plain.span(), plain.message(), fix))
        .orElse(plain);
  }

  PartialModel model() {
    if (model == null) {
      model = new PartialModel(this);
    }
    return model;
  }
}
