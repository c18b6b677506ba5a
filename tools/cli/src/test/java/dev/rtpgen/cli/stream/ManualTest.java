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
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the samples of the manual, in a namespace, since they name a fixed port. */
class ManualTest {
  private static final String IMPORTS =
      """
      import dev.rtpgen.formats.aptx.*;
      import dev.rtpgen.formats.tetra.*;
      import dev.rtpgen.rtp.*;
      import dev.rtpgen.rtp.io.*;
      import dev.rtpgen.rtp.session.*;
      import java.nio.*;
      import java.nio.file.*;
      import java.time.*;
      import java.util.*;
      """;

  @TempDir Path folder;

  @Test
  void theJavaSamplesRun() throws Exception {
    Path in = Tones.write(folder.resolve("in.aptx"), 1000, 440, 0.2);
    Tones.write(folder.resolve("in.wav"), 1000, 440, 0.2);
    Files.writeString(
        folder.resolve("sdp"),
        Cli.run((Object[]) ("send --dry-run --to 127.0.0.1 " + Tones.APTX).split(" ")).out());
    StringBuilder source = new StringBuilder(IMPORTS);
    source.append("class Samples { public static void main(String[] a) throws Exception {\n");
    source.append(
        "Path sdp = Path.of(\"sdp\"), in = Path.of(\"in.aptx\"), wav = Path.of(\"in.wav\");\n");
    List<String> samples = DocSamples.in("docs/reference/runtime.md", "java");
    for (int i = 0; i < samples.size(); i++) {
      source
          .append("{ Path out = Path.of(\"out")
          .append(i)
          .append("\");\n")
          .append(samples.get(i))
          .append("}\n");
    }
    Path file = Files.writeString(folder.resolve("Samples.java"), source.append("}}"));
    Javac.compile(file);

    Child.runSample(folder, Run.JAVA, "Samples");
    assertThat(Files.readAllBytes(folder.resolve("out0"))).isEqualTo(Files.readAllBytes(in));
    assertThat(Tones.heard(folder.resolve("out1"), 1000, 440)).isAtLeast(0.15);
  }

  @Test
  void theShellSampleRuns() throws Exception {
    Tones.write(folder.resolve("music.wav"), 1000, 440, 0.5);
    // On a busy machine the receiver may need longer than the sample allows.
    String script =
        """
        set -e
        rtpgen() { '%s' %s "$@"; }
        sleep() { until [ -s link.pcap ]; do command sleep 0.05; done; }
        """
            .formatted(Run.JAVA, Main.class.getName());
    Child.runSample(
        folder, "sh", "-c", script + DocSamples.in("docs/reference/streaming.md", "sh").get(0));
    assertThat(Files.size(folder.resolve("heard.wav")))
        .isEqualTo(Tones.HEADER_BYTES + 4 * Tones.RATE / 2);
  }

  @Test
  void everyOptionOfThePageExists() throws Exception {
    String help = Cli.run("send", "--help").out() + Cli.run("receive", "--help").out();
    String page = Repository.read("docs/reference/streaming.md");
    assertThat(options(help).toList()).containsAtLeastElementsIn(options(page).toList());
  }

  private static Stream<String> options(String text) {
    return Pattern.compile("--[a-z][a-z-]+")
        .matcher(text)
        .results()
        .map(found -> found.group())
        .distinct();
  }
}
