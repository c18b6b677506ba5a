package dev.rtpgen.cli.inspect;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.capture.PcapWriter;
import dev.rtpgen.cli.Cli;
import dev.rtpgen.cli.Main;
import dev.rtpgen.core.Bytes;
import dev.rtpgen.formats.aptx.Aptx;
import dev.rtpgen.rtp.RtpPacket;
import dev.rtpgen.testing.DocSamples;
import dev.rtpgen.testing.Javac;
import dev.rtpgen.testing.Needs;
import dev.rtpgen.testing.Repository;
import dev.rtpgen.testing.Run;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoCaptureTest {
  private static final Path DEMO = Repository.root().resolve("samples/demo.pcap");

  @Test
  void theCommittedFileIsWhatTheProgramMakes(@TempDir Path folder) throws IOException {
    Path made = folder.resolve("demo.pcap");
    DemoCapture.write(made);
    assertWithMessage(
            "the first byte that differs; docs/reference/inspect.md says how to remake the file")
        .that(Files.mismatch(made, DEMO))
        .isEqualTo(-1);
  }

  @Test
  void theManualsCommandRemakesIt(@TempDir Path checkout) throws IOException {
    Needs.program("sh");
    String source = "tools/cli/src/test/java/dev/rtpgen/cli/inspect/DemoCapture.java";
    Files.createDirectories(checkout.resolve(source).getParent());
    Files.copy(Repository.root().resolve(source), checkout.resolve(source));
    Path target = Files.createDirectories(checkout.resolve("tools/cli/target"));
    Files.createDirectory(checkout.resolve("samples"));
    writeStandInJar(target.resolve("rtpgen.jar"));
    String command =
        DocSamples.in("docs/reference/inspect.md", "sh").stream()
            .filter(sample -> sample.contains("DemoCapture"))
            .findFirst()
            .orElseThrow();

    ProcessBuilder shell = new ProcessBuilder("sh", "-c", command).directory(checkout.toFile());
    String jdk = Path.of(Run.JAVA).getParent() + File.pathSeparator;
    shell.environment().merge("PATH", jdk, (old, first) -> first + old);
    assertThat(Run.of(shell)).isEqualTo(new Run(0, "", ""));
    assertThat(Files.mismatch(checkout.resolve("samples/demo.pcap"), DEMO)).isEqualTo(-1);
  }

  /** The real jar is made after the tests. This one points to what it will hold of the project. */
  private static void writeStandInJar(Path jar) throws IOException {
    String classPath =
        Stream.of(Main.class, PcapWriter.class, Bytes.class, RtpPacket.class, Aptx.class)
            .map(type -> Path.of(Javac.classPathOf(type)).toUri().toString())
            .collect(Collectors.joining(" "));
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, classPath);
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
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
    String page = Repository.read("docs/reference/inspect.md");
    String shown = page.split("inspect samples/demo.pcap\n", -1)[1].split("```", -1)[0];
    assertThat(shown).contains("RTP 0x");
    assertThat(Cli.run("inspect", DEMO).out().lines().toList())
        .containsAtLeastElementsIn(
            shown.lines().filter(line -> !line.strip().equals("...")).toList())
        .inOrder();
  }
}
