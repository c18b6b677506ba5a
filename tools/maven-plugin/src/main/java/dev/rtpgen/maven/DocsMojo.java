package dev.rtpgen.maven;

import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.schema.docs.ReferencePages;
import dev.rtpgen.schema.docs.ReferencePages.Format;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/** Writes reference pages for the project's schemas and annotated records. */
@Mojo(
    name = "docs",
    defaultPhase = LifecyclePhase.PREPARE_PACKAGE,
    requiresDependencyResolution = ResolutionScope.COMPILE,
    threadSafe = true)
public final class DocsMojo extends ProjectMojo {
  /** The pages' folder. */
  @Parameter(property = "rtpgen.docs.out", defaultValue = "${project.build.directory}/rtpgen-docs")
  private @Nullable File out;

  /** Only markdown, or only html. By default those that the folder has, or else both. */
  @Parameter(property = "rtpgen.docs.format")
  private @Nullable String format;

  /** Whether to write nothing, and fail if the pages are stale. */
  @Parameter(property = "rtpgen.docs.check", defaultValue = "false")
  private boolean check;

  /** For Maven. */
  public DocsMojo() {}

  @Override
  void run() throws IOException, MojoExecutionException, MojoFailureException {
    Path folder = Objects.requireNonNull(out).toPath();
    Set<Format> formats = format == null ? ReferencePages.formatsIn(folder) : Set.of(named(format));
    Schema schema = ownSchema();
    ReferencePages pages = ReferencePages.of(schema, schema.ownPackages());
    if (check) {
      Set<String> stale = pages.staleIn(folder, formats);
      if (!stale.isEmpty()) {
        throw new MojoFailureException(
            "these pages in "
                + folder
                + " are stale: "
                + String.join(", ", stale)
                + "; to mend them, run the goal without check");
      }
      getLog().info("The pages in " + folder + " are up to date");
      return;
    }
    if (pages.size() == 0) {
      throw new MojoFailureException(
          "the schemas declare no format, so " + folder + " is left as it is");
    }
    try {
      pages
          .write(folder, formats)
          .losses()
          .ifPresent(losses -> getLog().info("In " + folder + ", " + losses));
    } catch (FileAlreadyExistsException e) {
      throw new MojoFailureException(
          e.getFile() + " is in the way, and rtpgen did not write it", e);
    }
    getLog().info("Wrote the pages to " + folder);
  }

  private static Format named(String name) throws MojoExecutionException {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "markdown" -> Format.MARKDOWN;
      case "html" -> Format.HTML;
      default -> throw new MojoExecutionException("format takes markdown or html, not " + name);
    };
  }
}
