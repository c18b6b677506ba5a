package dev.rtpgen.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.testing.Repository;
import dev.rtpgen.testing.Run;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher ignores a failed rehearsal, so only the start of every command would show one. */
class RehearsalTest {
  @Test
  void runsToItsEndAndLoadsPicocli(@TempDir Path folder) {
    assertThat(Repository.read("rtpgen")).contains(Rehearsal.class.getName());
    Run run =
        Run.of(
            new ProcessBuilder(
                Run.JAVA,
                "-verbose:class",
                "-cp",
                System.getProperty("java.class.path"),
                Rehearsal.class.getName(),
                Repository.root().resolve("samples/demo.pcap").toString(),
                folder.resolve("scratch.raw").toString()));
    assertThat(run.err()).isEmpty();
    assertThat(run.status()).isEqualTo(0);
    assertThat(run.out()).contains("picocli.CommandLine ");
  }
}
