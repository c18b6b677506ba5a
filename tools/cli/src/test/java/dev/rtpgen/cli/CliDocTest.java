package dev.rtpgen.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.testing.DocSamples;
import dev.rtpgen.testing.Repository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the transcripts in docs/reference/cli.md. */
class CliDocTest {
  private static final Pattern TRANSCRIPT =
      Pattern.compile("(?m)^\\$ (?:echo '(.*)' \\| )?rtpgen (.*)\n((?:[^$`].*\n)*)");

  @Test
  void everyCommandPrintsWhatThePageShows(@TempDir Path folder) throws IOException {
    String page = Repository.read("docs/reference/cli.md");
    Files.writeString(
        folder.resolve("radio.rtpdl"), DocSamples.in("docs/reference/cli.md", "rtpdl").get(0));
    long run = 0;
    for (Matcher sample = TRANSCRIPT.matcher(page); sample.find(); run++) {
      Object[] arguments =
          Arrays.stream(sample.group(2).split(" "))
              .map(word -> word.matches("radio.rtpdl|generated") ? folder.resolve(word) : word)
              .toArray();
      Cli cli = Cli.runWithInput(sample.group(1) == null ? "" : sample.group(1), arguments);
      String printed = (cli.out() + cli.err()).replace(folder + "/", "");
      assertWithMessage(sample.group(2)).that(printed).isEqualTo(sample.group(3));
    }
    assertThat(run).isEqualTo(page.lines().filter(line -> line.startsWith("$ ")).count());
  }
}
