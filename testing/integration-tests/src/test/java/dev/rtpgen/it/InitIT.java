package dev.rtpgen.it;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.testing.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A project from {@code rtpgen init --from} passes its build. {@link SchemaGuidesIT} builds the
 * sample.
 */
class InitIT {
  private static final String SPECIFICATION =
      """
      1.  Test

          0 1 2 3 4 5 6 7
         +-+-+-+-+-+-+-+-+
         |X|    class    |
         +-+-+-+-+-+-+-+-+
      X: |  level  |mode |
         +-+-+-+-+-+-+-+-+

      2.  Registration

         Type name: audio

         Subtype name: x-radio

         Required parameters: none

         Optional parameters:

            max-level: An integer between 1 and 31.
      """;

  private final Maven maven = new Maven(Path.of(System.getProperty("java.home")));

  @TempDir Path folder;

  @Test
  void aProjectFromASpecificationPasses() throws Exception {
    Files.writeString(folder.resolve("radio.txt"), SPECIFICATION);
    Run run = new Project(folder).shell("rtpgen init 'My Radio' --from radio.txt", Map.of());
    assertWithMessage("%s", run).that(run.status()).isEqualTo(0);
    String log = maven.passes(new Project(folder.resolve("My Radio")), "verify");
    assertThat(log).doesNotContain("[WARNING]");
    assertThat(log).contains("Tests run: 2, Failures: 0, Errors: 0, Skipped: 0");
    assertThat(
            new Project(folder).read("My Radio/src/test/java/com/example/myradio/SchemaTest.java"))
        .contains("\"8109\"");
  }
}
