package dev.rtpgen.it;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.testing.DocSamples;
import dev.rtpgen.testing.Needs;
import dev.rtpgen.testing.Run;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The README's schema gives the README's Java, and its command sends VP8. */
class ReadmeSampleTest {
  private static final String SCRIPT =
      """
      set -e
      rtpgen() { "$JAVA" -XX:TieredStopAtLevel=1 dev.rtpgen.cli.Main "$@"; }
      rtpgen generate vp8.rtpdl --out src
      "${JAVA}c" -proc:none -d classes Sample.java $(find src -name '*.java')
      "$JAVA" -ea -cp "classes:$CLASSPATH" Sample
      ffmpeg -v error -f lavfi -i testsrc -frames:v 3 -c:v libvpx clip.ivf
      """;

  @Test
  void theFirstScreenWorks(@TempDir Path folder) throws IOException {
    Needs.program("ffmpeg");
    Files.writeString(folder.resolve("vp8.rtpdl"), DocSamples.in("README.md", "rtpdl").get(0));
    Files.writeString(
        folder.resolve("Sample.java"),
        "import com.example.video.*; class Sample { public static void main(String[] a) {"
            + DocSamples.in("README.md", "java").get(0)
            + "}}");
    try (DatagramSocket player = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      String send = DocSamples.in("README.md", "console").get(0).substring(2);
      ProcessBuilder shell =
          new ProcessBuilder(
              "bash", "-c", SCRIPT + send.replace("5004", "" + player.getLocalPort()));
      shell.environment().put("JAVA", Run.JAVA);
      shell.environment().put("CLASSPATH", System.getProperty("java.class.path"));
      Run run = Run.of(shell.directory(folder.toFile()));
      assertWithMessage(run.err()).that(run.status()).isEqualTo(0);

      byte[] first = new byte[1500];
      player.setSoTimeout(1000);
      player.receive(new DatagramPacket(first, first.length));
      // After RTP's header: a descriptor with S set, the frame tag, and a key frame's start code.
      assertThat(HexFormat.of().formatHex(first, 12, 19)).matches("10.{6}9d012a");
    }
  }
}
