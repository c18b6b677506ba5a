package dev.rtpgen.formats.sdp;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.testing.DocSamples;
import dev.rtpgen.testing.Javac;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compiles the samples of the pages on SDP and the catalogue, and runs them with their assertions
 * on.
 */
class ManualSdpTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"docs/reference/sdp.md", "docs/reference/srtp.md", "docs/reference/catalogue.md"})
  void theSamplesHold(String page, @TempDir Path folder) throws Exception {
    List<String> samples = DocSamples.in(page, "java");
    assertThat(samples).isNotEmpty();
    String text = String.join("", samples);
    // A page that shows its imports gets no others.
    String imports =
        text.contains("import ")
            ? text.lines().filter(line -> line.startsWith("import ")).collect(Collectors.joining())
            : """
            import dev.rtpgen.core.Bytes;
            import dev.rtpgen.core.sdp.*;
            import dev.rtpgen.formats.feedback.*;
            import dev.rtpgen.formats.aptx.*;
            import dev.rtpgen.rtp.*;
            import java.util.List;
            """;
    String source =
        samples.stream()
            .map(sample -> "{" + sample.replaceAll("(?m)^import .*", "") + "}")
            .collect(
                Collectors.joining(
                    "",
                    imports + "public class Samples { public static void run() throws Exception {",
                    "}}"));
    Path file = Files.writeString(folder.resolve("Samples.java"), source);
    Javac.compile(file);
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader.setDefaultAssertionStatus(true);
      loader.loadClass("Samples").getMethod("run").invoke(null);
    }
  }
}
