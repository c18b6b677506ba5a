package dev.rtpgen.cli.manual;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.core.sdp.attribute.Crypto;
import dev.rtpgen.core.sdp.attribute.CryptoSuite;
import dev.rtpgen.rtp.io.PcmFormat;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.io.Sinks;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.RtpSession;
import dev.rtpgen.testing.DocSamples;
import dev.rtpgen.testing.Javac;
import dev.rtpgen.testing.Needs;
import dev.rtpgen.testing.Run;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the Java samples of the pages on sessions and on protection, each with its own imports. */
class SessionPagesTest {
  private static final String HOST = "c=IN IP4 127.0.0.1\n";
  private static final String APTX =
      "a=rtpmap:96 aptx/48000/2\na=fmtp:96 variant=standard; bitresolution=16\n";

  @TempDir Path folder;

  /** An even port that is free, as is the next. */
  private static int freePort() throws IOException {
    MediaStream any = MediaStream.parse(HOST + "m=audio 0 RTP/AVP 0");
    try (RtpSession session = RtpSession.builder().receive(any, Sinks.discard()).open()) {
      return session.localAddress().getPort();
    }
  }

  private void sdp(String name, String media) throws IOException {
    Files.writeString(folder.resolve(name), HOST + media.formatted(freePort()));
  }

  private void writeInputs() throws IOException {
    sdp("link.sdp", "m=audio %d RTP/AVP 96\n" + APTX);
    sdp(
        "h264.sdp",
        "m=video %d RTP/AVP 96\na=rtpmap:96 H264/90000\na=fmtp:96 packetization-mode=1");
    for (String name : List.of("local.sdp", "remote.sdp")) {
      Crypto key = Crypto.generate(1, CryptoSuite.AEAD_AES_128_GCM);
      sdp(name, "m=audio %d RTP/SAVP 96\n" + APTX + "a=crypto:" + key.valueWithKeys());
    }
    String parity = DocSamples.in("docs/reference/protection.md", "sdp").get(0);
    sdp("fec.sdp", parity.replace("5004", "%d").replace("5006", String.valueOf(freePort())));
    byte[] noise = new byte[8000];
    new Random(1).nextBytes(noise);
    Files.write(folder.resolve("in.aptx"), noise);
    Files.write(folder.resolve("in.ulaw"), noise);
    try (Sink wav = Sinks.wav(folder.resolve("in.wav"), new PcmFormat(48_000, 2, 16))) {
      wav.start();
      wav.write(ByteBuffer.allocate(38_400));
    }
  }

  @Test
  void theSamplesRun() throws IOException {
    Needs.program("ffmpeg");
    writeInputs();
    List<String> samples = new ArrayList<>(DocSamples.in("docs/reference/runtime.md", "java"));
    samples.addAll(DocSamples.in("docs/reference/protection.md", "java"));
    String classPath = System.getProperty("java.class.path") + File.pathSeparator + folder;
    List<String> javac = new ArrayList<>(List.of("-cp", classPath));
    StringBuilder calls = new StringBuilder();
    for (int i = 0; i < samples.size(); i++) {
      String[] parts = samples.get(i).split("\n\n", 2);
      String source =
          "%s class S%d { static void run() throws Exception {\n%s}}"
              .formatted(parts[0], i, parts[1]);
      javac.add(Files.writeString(folder.resolve("S" + i + ".java"), source).toString());
      calls.append("S").append(i).append(".run();");
    }
    String main =
        "class All { public static void main(String[] a) throws Exception {" + calls + "}}";
    javac.add(Files.writeString(folder.resolve("All.java"), main).toString());
    Javac.compile(javac);

    Run run =
        Run.of(
            new ProcessBuilder(Run.JAVA, "-ea", "-cp", classPath, "All")
                .directory(folder.toFile()));
    assertWithMessage("%s", run.err()).that(run.status()).isEqualTo(0);
    assertThat(Files.mismatch(folder.resolve("in.aptx"), folder.resolve("out.aptx"))).isEqualTo(-1);
    assertThat(Files.mismatch(folder.resolve("in.ulaw"), folder.resolve("out.ulaw"))).isEqualTo(-1);
    assertThat(Files.size(folder.resolve("out.wav"))).isAtLeast(38_000);
  }
}
