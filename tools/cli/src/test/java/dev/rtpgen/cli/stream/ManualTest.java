package dev.rtpgen.cli.stream;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.cli.Cli;
import dev.rtpgen.cli.Main;
import dev.rtpgen.testing.DocSamples;
import dev.rtpgen.testing.Javac;
import dev.rtpgen.testing.Repository;
import dev.rtpgen.testing.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the samples of the manual, in a namespace, since they name a fixed port. */
class ManualTest {
  @TempDir Path folder;

  /** Runs all the shell samples of a page, as one script. */
  private void runShell(String page) throws Exception {
    // On a busy machine the first command may need longer to listen than the samples allow.
    String script =
        """
        set -e
        rtpgen() { '%s' %s "$@"; }
        sleep() { until grep -q ':138D ' /proc/net/udp /proc/net/udp6; do command sleep 0.05; done; }
        """
            .formatted(Run.JAVA, Main.class.getName());
    Child.runSample(folder, "sh", "-c", script + String.join("", DocSamples.in(page, "sh")));
  }

  @Test
  void theShellSampleRuns() throws Exception {
    Tones.write(folder.resolve("music.wav"), 1000, 440, 0.5);
    runShell("docs/reference/streaming.md");
    assertThat(Files.size(folder.resolve("heard.wav")))
        .isEqualTo(Tones.HEADER_BYTES + 4 * Tones.RATE / 2);
  }

  @Test
  void theSamplesOnFilesRun() throws Exception {
    Run.peer("ffmpeg", "-f", "lavfi", "-i", "testsrc=d=0.3", folder + "/clip.mp4");
    runShell("docs/reference/files.md");
    String source = DocSamples.in("docs/reference/files.md", "java").get(0);
    Javac.compile(Files.writeString(folder.resolve("Copy.java"), source));
    Child.runSample(folder, Run.JAVA, "Copy");
    assertThat(pictures("copy.h264")).isEqualTo(pictures("clip.mp4"));
    assertThat(pictures("copy.mkv")).isEqualTo(pictures("clip.mp4"));
  }

  private String pictures(String file) {
    return Run.peer("ffmpeg", "-i", folder + "/" + file, "-vsync", "passthrough", "-f", "md5", "-")
        .out();
  }

  @Test
  void theEncryptedLinkCarriesSoundBothWays() throws Exception {
    Tones.write(folder.resolve("programme.wav"), 700, 1900, 40);
    Tones.write(folder.resolve("report.wav"), 1000, 440, 1);
    runShell("docs/how-to/encrypted-aptx-link.md");
    assertThat(Files.readString(folder.resolve("site.sdp"))).contains("RTP/SAVP");
    assertThat(Tones.heard(folder.resolve("at-studio.wav"), 1000, 440)).isAtLeast(0.5);
    assertThat(Tones.heard(folder.resolve("at-site.wav"), 700, 1900)).isAtLeast(0.5);
  }

  @Test
  void theTetraGatewayCarriesSpeechBothWays() throws Exception {
    // The radio's blocks have only D(1) set, and the announcement's frames only D(9).
    String pair = "800080" + "00".repeat(17) + "000080" + "00".repeat(17);
    Files.write(folder.resolve("from-radio.bin"), HexFormat.of().parseHex(pair.repeat(700)));
    String frame = "0000".repeat(9) + "0100" + "0000".repeat(128);
    Files.write(folder.resolve("announcement.cod"), HexFormat.of().parseHex(frame.repeat(20)));
    runShell("docs/how-to/tetra-gateway.md");
    assertThat(HexFormat.of().formatHex(Files.readAllBytes(folder.resolve("to-radio.bin"))))
        .isEqualTo(("80000080" + "00".repeat(16) + "00000080" + "00".repeat(16)).repeat(10));
    assertThat(HexFormat.of().formatHex(Files.readAllBytes(folder.resolve("heard.cod"))))
        .matches("(00000100(0000){136}){6,}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "reference/streaming.md",
        "reference/files.md",
        "how-to/encrypted-aptx-link.md",
        "how-to/tetra-gateway.md"
      })
  void everyOptionOfThePageExists(String page) throws Exception {
    String help = Cli.run("send", "--help").out() + Cli.run("link", "--help").out();
    assertThat(options(help).toList())
        .containsAtLeastElementsIn(options(Repository.read("docs/" + page)).toList());
  }

  private static Stream<String> options(String text) {
    return Pattern.compile("--[a-z][a-z-]+")
        .matcher(text)
        .results()
        .map(found -> found.group())
        .distinct();
  }
}
