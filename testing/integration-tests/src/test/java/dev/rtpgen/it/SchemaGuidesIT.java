package dev.rtpgen.it;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.testing.Needs;
import dev.rtpgen.testing.Repository;
import dev.rtpgen.testing.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the guides about schemas from top to bottom, in an empty folder. */
class SchemaGuidesIT {
  private static final Pattern BLOCK =
      Pattern.compile("(?ms)(?:`([\\w.]+)`:\n\n)?^```(\\w+)\n(.*?)^```");

  private final Maven maven = new Maven(Path.of(System.getProperty("java.home")));

  private final List<String> builds = new ArrayList<>();

  @TempDir Path folder;

  @Test
  void sharingSchemas() throws Exception {
    follow("docs/how-to/share-schemas.md");
    // The first build is that of the sample project from init.
    assertThat(builds.get(0)).doesNotContain("[WARNING]");
    assertThat(builds.get(0)).contains("Tests run: 2, Failures: 0, Errors: 0, Skipped: 0");
    Project radio = new Project(folder.resolve("radio"));
    radio.edit("src/main/resources/com/example/radio/radio.rtpdl", "-127", "-90");
    assertThat(maven.fails(radio, "compile", "rtpgen:compat", "-Drtpgen.compat.against=1.0.0"))
        .contains("the value must now be in -90..0");
  }

  @Test
  void regeneratingPagesAndADissector() throws Exception {
    Needs.program("tshark");
    Needs.program("text2pcap");
    follow("docs/how-to/regenerate-docs.md");
  }

  /** A schema is saved, each line of a script must succeed, and a transcript must be repeated. */
  private void follow(String page) throws Exception {
    Project project = new Project(folder);
    for (MatchResult block : BLOCK.matcher(Repository.read(page)).results().toList()) {
      if (block.group(2).equals("rtpdl")) {
        Files.writeString(folder.resolve(block.group(1)), block.group(3));
      } else if (block.group(2).equals("console")) {
        for (String step : block.group(3).substring(2).split("(?m)^\\$ ", -1)) {
          String[] commandAndOutput = step.split("\n", 2);
          Run run = project.shell(commandAndOutput[0], Map.of());
          assertThat(run.out() + run.err()).isEqualTo(commandAndOutput[1]);
        }
      } else {
        for (String line : block.group(3).lines().toList()) {
          if (line.startsWith("mvn ")) {
            builds.add(maven.passes(project, line.substring(4).split(" ", -1)));
          } else {
            Run run = project.shell(line, Map.of());
            assertWithMessage("%s: %s", line, run).that(run.status()).isEqualTo(0);
          }
        }
      }
    }
  }
}
