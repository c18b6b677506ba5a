package dev.rtpgen.monitor;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.formats.videoxr.VideoStreamMetrics;
import dev.rtpgen.rtp.VoipMetrics;
import dev.rtpgen.rtp.XrBlock;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.SessionBuilder;
import dev.rtpgen.testing.DocSamples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;

class ManualTest {
  private static void inASession(SessionBuilder builder, String sdp) throws IOException {
    MediaStream stream = MediaStream.parse(sdp);
    builder.receivePackets(stream, packet -> {});
    new Monitor().attach(builder, stream).open();
  }

  private static List<XrBlock> fromElsewhere(long ssrc, ByteBuffer datagram, long arrivalNanos) {
    Monitor monitor = new Monitor(Thresholds.DEFAULT.withGmin(8), PerceptualScores.NONE);
    StreamMonitor video = monitor.stream(ssrc, MediaFormat.of("video", 96, "H264", 90000, 1, null));
    video.packet(datagram, arrivalNanos);
    List<XrBlock> blocks = video.finish();
    return blocks;
  }

  @Test
  void theSamplesWork() throws IOException {
    try (Link link = new Link()) {
      inASession(link.builder().listener(link), Link.sdp(Link.APTX, 5004, "voip-metrics"));
      List.of(0, 1, 2).forEach(i -> link.send(Sent.audio(0, i), 5004));
      link.advanceTo(4000 * Sent.MILLI);
      assertThat(Sent.all(VoipMetrics.class, link.blocks())).hasSize(1);
    }
    List<XrBlock> blocks = fromElsewhere(Sent.SSRC, Sent.audio(0, 0).buffer(), 0);
    assertThat(Sent.all(VideoStreamMetrics.class, blocks).get(0).gmin()).isEqualTo(8);
  }

  @Test
  void theManualHasThoseSamples() {
    String source = "runtime/monitor/src/test/java/dev/rtpgen/monitor/ManualTest.java";
    List<String> samples = DocSamples.in("docs/reference/monitor.md", "java");

    assertThat(samples).hasSize(2);
    DocSamples.assertCopiedIn(
        source, samples.stream().map(code -> code.replaceAll("import .*\n", "")).toList());
    for (String name : String.join("", samples).split("import ", -1)) {
      if (!name.isEmpty()) {
        assertDoesNotThrow(() -> Class.forName(name.substring(0, name.indexOf(';'))));
      }
    }
  }
}
