package dev.rtpgen.maven;

import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.schema.compat.Break;
import dev.rtpgen.schema.compat.Compatibility;
import dev.rtpgen.schema.sources.SchemaPaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import javax.inject.Inject;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.resolution.DependencyResolutionException;
import org.jspecify.annotations.Nullable;

/** Fails the build if its schemas break the users of a released version. */
@Mojo(
    name = "compat",
    defaultPhase = LifecyclePhase.VERIFY,
    requiresDependencyResolution = ResolutionScope.COMPILE,
    threadSafe = true)
public final class CompatMojo extends ProjectMojo {
  private final RepositorySystem repositories;

  /** The released version of this project to compare with. */
  @Parameter(property = "rtpgen.compat.against", required = true)
  private String against = "";

  /** The kinds of break that are only warnings: any of wire, sdp and java. */
  @Parameter(property = "rtpgen.compat.allow")
  private List<String> allow = new ArrayList<>();

  /** Whether to leave the check out. */
  @Parameter(property = "rtpgen.compat.skip", defaultValue = "false")
  private boolean skip;

  @Parameter(defaultValue = "${repositorySystemSession}", readonly = true, required = true)
  private @Nullable RepositorySystemSession session;

  /** For Maven. */
  @Inject
  public CompatMojo(RepositorySystem repositories) {
    this.repositories = repositories;
  }

  @Override
  void run() throws IOException, MojoExecutionException, MojoFailureException {
    if (skip) {
      getLog().info("Skipped");
      return;
    }
    Set<Break.Kind> allowed = allowedKinds();
    List<Break> breaks = Compatibility.compare(releasedSchema(), ownSchema());
    if (breaks.isEmpty()) {
      getLog().info("Compatible with version " + against);
    } else if (breaks.stream().allMatch(each -> allowed.contains(each.kind()))) {
      Compatibility.describe(breaks).forEach(getLog()::warn);
    } else {
      throw new MojoFailureException(
          "the schemas break users of version "
              + against
              + ":\n"
              + String.join("\n", Compatibility.describe(breaks)));
    }
  }

  private Set<Break.Kind> allowedKinds() throws MojoExecutionException {
    Set<Break.Kind> kinds = EnumSet.noneOf(Break.Kind.class);
    for (String name : allow) {
      try {
        kinds.add(Break.Kind.valueOf(name.strip().toUpperCase(Locale.ROOT)));
      } catch (IllegalArgumentException e) {
        throw new MojoExecutionException("allow takes wire, sdp and java, not " + name, e);
      }
    }
    return kinds;
  }

  /** With its own dependencies, so that a change in an imported type shows too. */
  private Schema releasedSchema() throws IOException, MojoExecutionException, MojoFailureException {
    List<Path> jars = new ArrayList<>(resolveRelease());
    List<SchemaSource> sources = SchemaPaths.read(jars.get(0));
    if (sources.isEmpty()) {
      throw new MojoFailureException(jars.get(0) + " holds no schemas to compare with");
    }
    // What the release had in "provided" scope is not resolved with it.
    jars.addAll(classPath());
    return compile(sources, jars);
  }

  /** The released jar, then its dependencies. */
  private List<Path> resolveRelease() throws MojoExecutionException {
    DefaultArtifact release =
        new DefaultArtifact(project().getGroupId(), project().getArtifactId(), "jar", against);
    // The reactor would answer with this very build if the version has not been raised.
    DefaultRepositorySystemSession outside =
        new DefaultRepositorySystemSession(Objects.requireNonNull(session))
            .setWorkspaceReader(null);
    CollectRequest request =
        new CollectRequest(
            new Dependency(release, "compile"), project().getRemoteProjectRepositories());
    try {
      return repositories
          .resolveDependencies(outside, new DependencyRequest(request, null))
          .getArtifactResults()
          .stream()
          .map(result -> result.getArtifact().getFile().toPath())
          .toList();
    } catch (DependencyResolutionException e) {
      throw new MojoExecutionException("cannot get the release " + release + " to compare with", e);
    }
  }
}
