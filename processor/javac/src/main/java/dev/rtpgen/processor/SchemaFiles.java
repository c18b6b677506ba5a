package dev.rtpgen.processor;

import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.rtpgen.dsl.SchemaSource;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.PackageElement;
import javax.tools.StandardLocation;

/** Finds schema files, wherever a build tool has put them. */
final class SchemaFiles {
  /** The option that lists more folders to look in, as a class path does. */
  static final String PATH_OPTION = "rtpgen.schemaPath";

  private final ProcessingEnvironment environment;
  private final Lookup lookup;

  SchemaFiles(ProcessingEnvironment environment) {
    this.environment = environment;
    this.lookup = new Lookup(environment.getFiler());
  }

  /** The file that the user edits is preferred to a build's copy, so that errors point at it. */
  SchemaSource read(PackageElement owner, String name) throws IOException {
    String folder = owner.getQualifiedName().toString().replace('.', '/');
    List<Path> folders = new ArrayList<>(sourceFolders(owner, folder));
    String roots = environment.getOptions().get(PATH_OPTION);
    if (roots != null) {
      for (String root : roots.split(File.pathSeparator, -1)) {
        folders.add(Path.of(root).resolve(folder));
      }
    }
    for (Path candidate : folders) {
      if (Files.isRegularFile(candidate.resolve(name))) {
        return SchemaSource.read(candidate.resolve(name));
      }
    }
    String path = folder + "/" + name;
    Optional<byte[]> content = lookup.read(StandardLocation.SOURCE_PATH, path);
    // A copy outlives the file that it was made from, so it counts only if the sources are hidden.
    if (folders.isEmpty()) {
      content = content.or(() -> lookup.read(StandardLocation.CLASS_OUTPUT, path));
    }
    if (lookup.onClassPath(path).filter(lookup::isOutput).isEmpty()) {
      content = content.or(() -> lookup.read(StandardLocation.CLASS_PATH, path));
    }
    if (content.isPresent()) {
      return SchemaSource.of(path, content.get());
    }
    throw new FileNotFoundException(
        "there is no "
            + path
            + " among the sources or resources; if they are in an unusual place, name it with -A"
            + PATH_OPTION);
  }

  /** The package's folder among the sources, and its twin under {@code resources}. */
  private List<Path> sourceFolders(PackageElement owner, String folder) {
    TreePath tree;
    try {
      tree = Trees.instance(environment).getPath(owner);
    } catch (IllegalArgumentException | NoClassDefFoundError notJavac) {
      return List.of();
    }
    URI file = tree == null ? null : tree.getCompilationUnit().getSourceFile().toUri();
    Path beside =
        file != null && "file".equals(file.getScheme()) ? Path.of(file).getParent() : null;
    if (beside == null) {
      return List.of();
    }
    String up = "../".repeat(Path.of(folder).getNameCount() + 1);
    return List.of(beside, beside.resolve(up + "resources/" + folder).normalize());
  }
}
