package dev.rtpgen.maven;

import dev.rtpgen.dsl.Compilation;
import dev.rtpgen.dsl.PackedSchemas;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.schema.sources.PackedSources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.model.Resource;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** What the goals share: the project, and its schemas. */
abstract class ProjectMojo extends AbstractMojo {
  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  private @Nullable MavenProject project;

  @Override
  public final void execute() throws MojoExecutionException, MojoFailureException {
    // A parent can declare the goals for its modules.
    if (project().getPackaging().equals("pom")) {
      return;
    }
    try {
      run();
    } catch (IOException | UncheckedIOException e) {
      throw new MojoExecutionException("cannot read or write a file: " + e, e);
    }
  }

  abstract void run() throws IOException, MojoExecutionException, MojoFailureException;

  final MavenProject project() {
    return Objects.requireNonNull(project);
  }

  final Path classes() {
    return Path.of(project().getBuild().getOutputDirectory());
  }

  final List<Path> classPath() throws MojoExecutionException {
    try {
      return project().getCompileClasspathElements().stream().map(Path::of).toList();
    } catch (DependencyResolutionRequiredException e) {
      throw new MojoExecutionException(e.getMessage(), e);
    }
  }

  /** What the processor packed, so annotated records are included. */
  final Schema ownSchema() throws IOException, MojoExecutionException, MojoFailureException {
    List<SchemaSource> sources =
        Files.isDirectory(classes()) ? PackedSources.in(classes()) : List.of();
    if (sources.isEmpty()) {
      throw new MojoFailureException(
          "there are no schemas in "
              + classes()
              + "; run this goal after \"compile\", in a module that has some");
    }
    return compile(sources.stream().map(this::asEdited).toList(), classPath());
  }

  /** Names a packed schema after the file that it was copied from, where there is one. */
  private SchemaSource asEdited(SchemaSource packed) {
    String[] folderAndName = packed.name().substring(PackedSchemas.ROOT.length()).split("/", 2);
    String path = folderAndName[0].replace('.', '/') + "/" + folderAndName[1];
    Path file =
        mainRoots().stream()
            .map(root -> root.resolve(path))
            .filter(Files::isRegularFile)
            .findFirst()
            .orElse(classes().resolve(packed.name()));
    return new SchemaSource(file.toString(), packed.text());
  }

  final List<Path> mainRoots() {
    return roots(project().getCompileSourceRoots(), project().getResources());
  }

  final List<Path> roots(List<String> sources, List<Resource> resources) {
    return Stream.concat(sources.stream(), resources.stream().map(Resource::getDirectory))
        .map(project().getBasedir().toPath()::resolve)
        .toList();
  }

  static Schema compile(List<SchemaSource> sources, List<Path> classPath)
      throws IOException, MojoFailureException {
    List<URL> urls = new ArrayList<>();
    for (Path element : classPath) {
      urls.add(element.toUri().toURL());
    }
    try (URLClassLoader loader = new URLClassLoader(urls.toArray(URL[]::new), null)) {
      Compilation compilation = SchemaCompiler.compile(sources, PackedSchemas.library(loader));
      if (compilation.hasErrors()) {
        throw new MojoFailureException("the schemas have errors:\n" + compilation.report());
      }
      return compilation.schema();
    }
  }
}
