package dev.rtpgen.maven;

import dev.rtpgen.dsl.build.SourceSet;
import dev.rtpgen.dsl.build.StaleOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Removes what was built from schemas that have changed, so that it is compiled again. */
@Mojo(
    name = "refresh",
    defaultPhase = LifecyclePhase.GENERATE_RESOURCES,
    requiresDependencyResolution = ResolutionScope.COMPILE,
    threadSafe = true)
public final class RefreshMojo extends ProjectMojo {
  private static final String COMPILER = "org.apache.maven.plugins:maven-compiler-plugin";

  /** For Maven. */
  public RefreshMojo() {}

  @Override
  void run() throws IOException, MojoExecutionException {
    MavenProject project = project();
    SourceSet main =
        new SourceSet(
            mainRoots(),
            classes(),
            generated("generatedSourcesDirectory", "generated-sources/annotations"));
    SourceSet test =
        new SourceSet(
            roots(project.getTestCompileSourceRoots(), project.getTestResources()),
            Path.of(project.getBuild().getTestOutputDirectory()),
            generated("generatedTestSourcesDirectory", "generated-test-sources/test-annotations"));
    if (StaleOutput.remove(main, test, classPath(), tools(), target().resolve("rtpgen"))) {
      getLog().info("The schemas, or what they depend on, have changed; removed the old output");
    }
  }

  private Path target() {
    return Path.of(project().getBuild().getDirectory());
  }

  private Path generated(String parameter, String usual) {
    return compilerConfigurations().stream()
        .map(configuration -> configuration.getChild(parameter))
        .filter(folder -> folder != null && folder.getValue() != null)
        .map(folder -> project().getBasedir().toPath().resolve(folder.getValue()))
        .findFirst()
        .orElse(target().resolve(usual));
  }

  /** All that can choose the processor's version, or a library that only tests import. */
  private String tools() {
    List<String> parts = new ArrayList<>();
    compilerConfigurations().forEach(configuration -> parts.add(configuration.toString()));
    project().getDependencies().forEach(d -> parts.add(d.getManagementKey() + d.getVersion()));
    project().getManagedVersionMap().values().stream()
        .filter(artifact -> artifact.getGroupId().equals("dev.rtpgen"))
        .map(Object::toString)
        .sorted()
        .forEach(parts::add);
    return String.join("\n", parts);
  }

  /** Those of executions come first, as they override the plugin's. */
  private List<Xpp3Dom> compilerConfigurations() {
    Plugin compiler = project().getPlugin(COMPILER);
    if (compiler == null) {
      return List.of();
    }
    return Stream.concat(
            compiler.getExecutions().stream().map(PluginExecution::getConfiguration),
            Stream.of(compiler.getConfiguration()))
        .filter(Xpp3Dom.class::isInstance)
        .map(Xpp3Dom.class::cast)
        .toList();
  }
}
