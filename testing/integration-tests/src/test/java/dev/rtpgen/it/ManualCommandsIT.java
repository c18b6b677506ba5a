package dev.rtpgen.it;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rtpgen.testing.DocSamples;
import dev.rtpgen.testing.Run;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the commands of the manual in a copy of the quickstart, with the packaged jars. */
class ManualCommandsIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"docs/tutorial.md", "docs/reference/sharing.md"})
  void commandsPrintWhatThePageShows(String page) throws IOException {
    Project project = Project.copyOf(Project.QUICKSTART, folder);
    String transcript = String.join("", DocSamples.in(page, "console"));
    List<String> steps = List.of(transcript.split("(?m)^\\$ ", -1));
    assertThat(steps.size()).isGreaterThan(1);
    for (String step : steps.subList(1, steps.size())) {
      String[] commandAndOutput = step.split("\n", 2);
      Run run = project.shell(commandAndOutput[0], Map.of());
      assertThat(run.out() + run.err()).isEqualTo(commandAndOutput[1]);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {17, 25})
  void theProcessorWorksAloneUnderJavac(int version) throws IOException {
    Optional<Path> jdk = Jdks.find(version);
    assumeTrue(jdk.isPresent(), "JDK " + version + " was not found");
    Project project = Project.copyOf(Project.QUICKSTART, folder);
    Path lib = Files.createDirectory(folder.resolve("lib"));
    for (String name : List.of("processor", "core", "rtp")) {
      Files.copy(Maven.artifact(name, ".jar"), lib.resolve("rtpgen-" + name + ".jar"));
    }
    String path = jdk.orElseThrow().resolve("bin") + File.pathSeparator + System.getenv("PATH");
    Run run =
        project.shell(DocSamples.in("docs/reference/builds.md", "sh").get(0), Map.of("PATH", path));
    assertThat(run).isEqualTo(new Run(0, "", ""));
    assertThat(project.files("classes"))
        .containsAtLeast(
            "com/example/intercom/FrameView.class",
            "com/example/intercom/TalkTimeView.class",
            "META-INF/rtpgen/com.example.intercom/index");
  }
}
