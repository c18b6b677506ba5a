package dev.rtpgen.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.testing.DocSamples;
import dev.rtpgen.testing.Repository;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReadmeTest {
  private static final List<String> COMMANDS =
      DocSamples.in("README.md", "sh").get(0).lines().toList();

  @Test
  void theFirstCommandPrintsWhatIsShown() {
    String[] words = COMMANDS.get(0).split(" ", -1);

    Cli cli = Cli.run(words[1], Repository.root().resolve(words[2]));

    assertThat(cli.status()).isEqualTo(0);
    assertThat(cli.out()).startsWith(DocSamples.in("README.md", "text").get(0));
  }

  @Test
  void ciRunsTheSecondCommand() throws IOException {
    String script = Files.readString(Repository.root().resolve(".ci/run"));

    assertThat(script.replace(" -B -ntp", "")).endsWith(COMMANDS.get(1) + "\n");
  }
}
