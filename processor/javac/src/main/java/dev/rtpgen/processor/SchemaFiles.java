package dev.rtpgen.processor;

import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.rtpgen.dsl.SchemaSource;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.PackageElement;
import javax.tools.StandardLocation;

/** Finds schema files, wherever a build tool has put them. */
final class SchemaFiles {
  private static final List<StandardLocation> LOCATIONS =
      List.of(
          StandardLocation.SOURCE_PATH, StandardLocation.CLASS_OUTPUT, StandardLocation.CLASS_PATH);

  private final ProcessingEnvironment environment;

  SchemaFiles(ProcessingEnvironment environment) {
    this.environment = environment;
  }

  /** The file that the user edits is preferred to a build's copy, so that errors point at it. */
  SchemaSource read(PackageElement owner, String name) throws IOException {
    String folder = owner.getQualifiedName().toString().replace('.', '/');
    List<Path> folders = sourceFolders(owner, folder);
    for (Path candidate : folders) {
      if (Files.isRegularFile(candidate.resolve(name))) {
        return SchemaSource.read(candidate.resolve(name));
      }
    }
    String path = folder + "/" + name;
    for (StandardLocation location : LOCATIONS) {
      Optional<byte[]> content = read(location, path);
      if (content.isPresent()) {
        return SchemaSource.of(path, content.get());
      }
    }
    throw new FileNotFoundException("there is no " + path + " among the sources or resources");
  }

  private Optional<byte[]> read(StandardLocation location, String path) throws IOException {
    try (InputStream in =
        environment.getFiler().getResource(location, "", path).openInputStream()) {
      return Optional.of(in.readAllBytes());
    } catch (FileNotFoundException | NoSuchFileException | IllegalArgumentException absent) {
      return Optional.empty();
    }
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
