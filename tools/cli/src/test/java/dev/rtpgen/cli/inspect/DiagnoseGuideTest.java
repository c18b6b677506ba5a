package dev.rtpgen.cli.inspect;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.cli.Cli;
import dev.rtpgen.testing.DocSamples;
import dev.rtpgen.testing.Needs;
import dev.rtpgen.testing.Repository;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiagnoseGuideTest {
  private static final String GUIDE = "docs/how-to/diagnose-a-capture.md";

  @Test
  void theCommandsPrintWhatIsShown(@TempDir Path folder) throws IOException {
    Needs.program("ffmpeg");
    StringBuilder printed = new StringBuilder();
    try (DatagramSocket receiver =
        new DatagramSocket(0, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
      for (String command : DocSamples.in(GUIDE, "sh")) {
        Stream<Object> words =
            Stream.of(
                    command.strip().replace(":5004", ":" + receiver.getLocalPort()).split(" ", -1))
                .skip(1)
                .map(
                    word ->
                        word.startsWith("samples/")
                            ? Repository.root().resolve(word)
                            : word.matches("\\w+\\.(wav|html)") ? folder.resolve(word) : word);
        Cli result = Cli.run(words.toArray());
        assertThat(result.status()).isEqualTo(0);
        printed.append(result.out().replace(folder + "/", ""));
      }
    }
    assertThat(printed.toString().lines().toList())
        .containsAtLeastElementsIn(String.join("", DocSamples.in(GUIDE, "text")).lines().toList())
        .inOrder();
    assertThat(printed.toString()).contains("sent 147 packets");
    assertThat(Files.readString(folder.resolve("report.html"))).contains("Time between packets");
  }
}
