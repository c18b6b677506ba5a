package dev.rtpgen.it;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.testing.DocSamples;
import dev.rtpgen.testing.Javac;
import dev.rtpgen.testing.Needs;
import dev.rtpgen.testing.Run;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the guide to using the codecs without a session. */
class PipelineGuideTest {
  private static final String GUIDE = "docs/how-to/your-own-pipeline.md";

  @ParameterizedTest
  @ValueSource(strings = {"NioReceiver", "NettyReceiver"})
  void theReceiverGetsFfmpegsTenPictures(String main, @TempDir Path folder) throws IOException {
    Needs.program("ffmpeg");
    String classPath = folder + File.pathSeparator + System.getProperty("java.class.path");
    List<String> javac = new ArrayList<>(List.of("-cp", classPath));
    for (String source : DocSamples.in(GUIDE, "java")) {
      javac.add(Files.writeString(folder.resolve("S" + javac.size() + ".java"), source).toString());
    }
    Javac.compile(javac);
    String port;
    try (DatagramSocket free = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      port = Integer.toString(free.getLocalPort());
    }

    Process receiver =
        new ProcessBuilder(Run.JAVA, "-cp", classPath, main, port)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    // Ends a read that would otherwise wait for ever.
    CompletableFuture.delayedExecutor(1, TimeUnit.MINUTES).execute(receiver::destroy);
    try (BufferedReader printed = receiver.inputReader()) {
      assertThat(printed.readLine()).isEqualTo("listening");
      String send = DocSamples.in(GUIDE, "sh").get(0).replace("5004", port);
      Run ffmpeg = Run.of(new ProcessBuilder("sh", "-c", send));
      assertWithMessage(ffmpeg.err()).that(ffmpeg.status()).isEqualTo(0);
      assertThat(printed.lines().limit(10).filter(line -> line.endsWith("whole: true")))
          .hasSize(10);
    } finally {
      receiver.destroy();
    }
  }
}
