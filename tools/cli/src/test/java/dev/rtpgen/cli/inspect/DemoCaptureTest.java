package dev.rtpgen.cli.inspect;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.cli.Cli;
import dev.rtpgen.testing.Repository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoCaptureTest {
  private static final Path DEMO = Repository.root().resolve("samples/demo.pcap");

  @Test
  void theCommittedFileIsWhatTheProgramMakes(@TempDir Path folder) throws IOException {
    Path made = folder.resolve("demo.pcap");
    DemoCapture.write(made);
    assertWithMessage("the first byte that differs; docs/inspect.md says how to remake the file")
        .that(Files.mismatch(made, DEMO))
        .isEqualTo(-1);
  }

  @Test
  void itHoldsTwoStreamsAndAllSixVideoBlocks() {
    Cli result = Cli.run("inspect", DEMO, "--json");
    assertThat(result.status()).isEqualTo(0);
    assertThat(result.json("streams", 0, "packets")).isEqualTo(147L);
    assertThat(result.json("streams", 0, "lost")).isEqualTo(3L);
    assertThat(result.json("streams", 0, "reordered")).isEqualTo(1L);
    assertThat(result.json("streams", 1, "packets")).isEqualTo(10L);
    assertThat(
            IntStream.range(0, 6)
                .mapToObj(i -> result.json("rtcp", 0, "xr_blocks", i, "latest", 0, "@type"))
                .toList())
        .containsExactly(
            "FlowsSyncDelay",
            "AudioVideoSync",
            "VideoStatsSummary",
            "Decodability",
            "VideoStreamMetrics",
            "PerceptualQuality");
  }

  @Test
  void theManualShowsLinesThatAreReallyPrinted() throws IOException {
    String page = Repository.read("docs/inspect.md");
    String shown = page.split("inspect samples/demo.pcap\n", -1)[1].split("```", -1)[0];
    assertThat(shown).contains("RTP 0x");
    assertThat(Cli.run("inspect", DEMO).out().lines().toList())
        .containsAtLeastElementsIn(
            shown.lines().filter(line -> !line.strip().equals("...")).toList())
        .inOrder();
  }
}
