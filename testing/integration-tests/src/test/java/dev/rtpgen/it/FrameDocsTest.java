package dev.rtpgen.it;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.testing.DocSamples;
import dev.rtpgen.testing.Needs;
import dev.rtpgen.testing.Run;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the guide to adding a payload format, and the Java sample of the page on frames. */
class FrameDocsTest {
  private static final String GUIDE = "docs/how-to/add-a-payload-format.md";
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  /** The player is ffmpeg writing a hash for each picture, and the pause lasts until it listens. */
  private static final String SHELL =
      """
      set -e
      rtpgen() { "$JAVA" -XX:TieredStopAtLevel=1 dev.rtpgen.cli.Main "$@"; }
      ffplay() { timeout 100 ffmpeg -nostdin "$@" -fps_mode passthrough -frames:v 45 -f framemd5 played.md5; }
      sleep() { for i in $(seq 300); do grep -qs ":$HEX_PORT " /proc/net/udp* && break; command sleep 0.1; done; }
      """;

  @TempDir Path folder;

  @Test
  void theGuidesStreamPlaysAsItsFileDoes() throws IOException {
    Needs.program("ffmpeg");
    Files.writeString(folder.resolve("vp8.rtpdl"), DocSamples.in(GUIDE, "rtpdl").get(0));
    int port;
    try (DatagramSocket free = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort() & ~1;
    }
    String script =
        SHELL
            + String.join("", DocSamples.in(GUIDE, "sh")).replace("5004", "" + port)
            + "ffmpeg -v error -i clip.ivf -frames:v 45 -f framemd5 file.md5";
    ProcessBuilder shell = new ProcessBuilder("bash", "-c", script).directory(folder.toFile());
    shell.environment().put("JAVA", Run.JAVA);
    shell.environment().put("CLASSPATH", CLASS_PATH);
    shell.environment().put("HEX_PORT", "%04X".formatted(port));

    Run run = Run.of(shell);

    assertWithMessage(run.err()).that(run.status()).isEqualTo(0);
    assertThat(hashes("played.md5")).hasSize(45);
    assertThat(hashes("played.md5")).isEqualTo(hashes("file.md5"));
  }

  private List<String> hashes(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file)).stream()
        .filter(line -> !line.startsWith("#"))
        .map(line -> line.substring(line.lastIndexOf(' ')))
        .toList();
  }

  @Test
  void theJavaSamplePrintsWhatThePageSays() throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("Loop.java"), DocSamples.in("docs/reference/frames.md", "java").get(0));
    Run run = Run.of(new ProcessBuilder(Run.JAVA, "-cp", CLASS_PATH, source.toString()));
    assertWithMessage(run.err()).that(run.out().strip()).isEqualTo("5000 bytes, whole: true");
  }
}
