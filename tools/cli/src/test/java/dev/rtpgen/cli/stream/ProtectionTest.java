package dev.rtpgen.cli.stream;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.cli.Cli;
import dev.rtpgen.cli.Main;
import dev.rtpgen.testing.DocSamples;
import dev.rtpgen.testing.Run;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --protect}, and the samples of its page. */
class ProtectionTest {
  private static final String PAGE = "docs/reference/protection.md";

  @TempDir Path folder;

  private static Cli send(String words) {
    return Cli.run((Object[]) ("send " + words).split(" ", -1));
  }

  private Path input(String name, int size) throws Exception {
    byte[] bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    return Files.write(folder.resolve(name), bytes);
  }

  @ParameterizedTest
  @CsvSource({"fec, 0", "red, 1", "fec-in-red, 2"})
  void theFlagsStandForTheSdpOfThePage(String way, int sample) {
    String sdp = send("--dry-run --to 127.0.0.1 --format PCMU --protect " + way).out();
    assertThat(sdp.replace("\r", "")).endsWith(DocSamples.in(PAGE, "sdp").get(sample));
  }

  @ParameterizedTest
  @CsvSource({
    "--protect parity, '--protect is red, fec, fec-inline or fec-in-red, not parity'",
    "'--protect fec,fec-inline', one kind of parity",
    "--protect red --red-copies 9, '--red-copies is 0 to 8, not 9'",
    "--protect fec --fec-group 49 --in -, 'is 49, not in 0..48'"
  })
  void namesAWrongFlag(String flags, String message) {
    Cli run = send("--to 127.0.0.1 --format PCMU " + flags);
    assertThat(run.err()).contains(message);
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void leavesOutADefaultPtimeThatCannotFit() {
    assertThat(send("--dry-run --to 127.0.0.1 --format L24/48000/2").out())
        .endsWith("L24/48000/2\r\n");
  }

  @Test
  void tsharkReadsTheBlocks() throws Exception {
    Path pcap = folder.resolve("red.pcap");
    try (DatagramSocket peer = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      String flags =
          "--format PCMU --rtcp-mux --protect red --red-copies 2 --in %s --pcap %s --to 127.0.0.1:%d";
      Cli run = send(flags.formatted(input("in", 3 * 160 + 40), pcap, peer.getLocalPort()));
      assertWithMessage("%s", run.err()).that(run.status()).isEqualTo(0);
      String words =
          "-r %s -d udp.port==%d,rtp -d rtp.pt==96,rtp_rfc2198 -Y rtp.p_type -T fields -E separator=;"
              + " -e rtp.p_type -e rtp.follow -e rtp.timestamp-offset -e rtp.block-length";
      Run read = Run.peer("tshark", words.formatted(pcap, peer.getLocalPort()).split(" ", -1));

      assertThat(read.out().lines().toList())
          .containsExactly(
              "96,0;0;;",
              "96,0,0;1,0;160;160",
              "96,0,0,0;1,1,0;320,160;160,160",
              "96,0,0,0;1,1,0;320,160;160,160")
          .inOrder();
    }
  }

  @Test
  void theShellSampleRepairsEveryLoss() throws Exception {
    Path in = input("in.aptx", 250 * 192);
    // On a busy machine the receiver may need longer than the sample allows.
    String script =
        """
        set -e
        rtpgen() { '%s' %s "$@" 2>>log; }
        sleep() { until grep -qs listening log; do command sleep 0.05; done; }
        """
            .formatted(Run.JAVA, Main.class.getName());
    Child.runSample(folder, "sh", "-c", script + DocSamples.in(PAGE, "sh").get(0));

    String log = Files.readString(folder.resolve("log"));
    assertWithMessage("%s", log).that(Files.mismatch(in, folder.resolve("out.aptx"))).isEqualTo(-1);
    assertThat(log)
        .containsMatch("(?s)on request: ([1-9][0-9]*) dropped.*repair [1-9][0-9]* -> 0 lost");
    String json = Files.readString(folder.resolve("figures.json"));
    assertThat(json).containsMatch("\"lost_before_repair\" ?: ?[1-9]");
    assertThat(json).containsMatch("\"lost_after_repair\" ?: ?0");
  }
}
