package dev.rtpgen.cli.inspect;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.cli.Cli;
import dev.rtpgen.testing.Repository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainInspectTest {
  private static final Path DEMO = Repository.root().resolve("samples/demo.pcap");

  private static String[] words(String line) {
    return Stream.of(("inspect " + line).split(" ", -1))
        .map(word -> word.equals("DEMO") ? DEMO.toString() : word)
        .toArray(String[]::new);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DEMO",
        "DEMO --json",
        "--packets DEMO",
        "--json - --packets",
        "missing.pcap",
        "pom.xml",
        "@pom.xml",
        "."
      })
  void doesWhatPicocliWould(String line) throws IOException {
    String[] plain = words(line);
    String[] parsed = words(line + " --");
    assertThat(PlainInspect.of(plain)).isNotNull();
    assertThat(PlainInspect.of(parsed)).isNull();
    byte[] input = Files.readAllBytes(DEMO);
    assertThat(Cli.runWithInput(input, (Object[]) plain).toString())
        .isEqualTo(Cli.runWithInput(input, (Object[]) parsed).toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"--json", "DEMO DEMO", "DEMO --json --json", "DEMO --jsn", "a\0b"})
  void leavesMistakesToPicocli(String line) {
    Cli result = Cli.run((Object[]) words(line));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("Try 'rtpgen inspect --help'.");
  }
}
