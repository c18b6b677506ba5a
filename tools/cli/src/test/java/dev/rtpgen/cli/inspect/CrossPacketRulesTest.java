package dev.rtpgen.cli.inspect;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** TETRA pairs that are split over two packets. */
class CrossPacketRulesTest {
  private static final String SPEECH = "00".repeat(19);
  // The first byte is I, F, five control bits and C.
  private static final String FIRST = "86" + SPEECH;
  private static final String SECOND = "06" + SPEECH;
  private static final String OTHER_SECOND = "08" + SPEECH;

  @TempDir Path folder;
  private final Traffic traffic = new Traffic();

  CrossPacketRulesTest() throws IOException {}

  private void send(int sequence, long timestamp, String blocks) throws IOException {
    traffic.send(5004, Traffic.rtp("80e0", sequence, timestamp, 7) + blocks);
  }

  private Cli inspect() throws IOException {
    Path sdp =
        Files.writeString(
            folder.resolve("tetra.sdp"), "m=audio 5004 RTP/AVP 96\na=rtpmap:96 TETRA/8000\n");
    return traffic.inspect("--json", "--sdp", sdp.toString());
  }

  private static List<?> violations(Cli run) {
    return (List<?>) run.json("streams", 0, "violations");
  }

  @Test
  void halvesThatDisagreeAreAnErrorAlsoWhereTheNumbersWrap() throws IOException {
    send(65534, 4294966576L, FIRST);
    send(65535, 4294966816L, SECOND + FIRST);
    send(0, 0, OTHER_SECOND);
    Cli run = inspect();
    assertThat(run.status()).isEqualTo(1);
    assertThat(violations(run)).hasSize(1);
    assertThat((Map<?, ?>) violations(run).get(0))
        .containsAtLeast(
            "severity",
            "error",
            "field",
            "payload.blocks[0]",
            "count",
            1L,
            "first_frame",
            3L,
            "message",
            "the control bits differ from those of the pair's first block, in the packet before");
  }

  @Test
  void blocksAroundALossOrASilenceAreNoPair() throws IOException {
    send(0, 0, FIRST);
    send(3, 720, OTHER_SECOND);
    send(4, 960, FIRST);
    send(5, 9600, OTHER_SECOND);
    assertThat(violations(inspect())).isEmpty();
  }

  @Test
  void aFaultOfOneBlockCountsOnce() throws IOException {
    send(0, 0, FIRST);
    send(1, 240, "06" + "00".repeat(18) + "01");
    send(2, 480, FIRST);
    Cli run = inspect();
    assertThat(violations(run)).hasSize(1);
    assertThat((Map<?, ?>) violations(run).get(0))
        .containsAtLeast("severity", "warning", "count", 1L);
  }
}
