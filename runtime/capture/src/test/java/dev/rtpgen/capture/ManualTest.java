package dev.rtpgen.capture;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.capture.Captures.pcap;
import static dev.rtpgen.capture.Captures.record;
import static dev.rtpgen.capture.Captures.udp4;

import dev.rtpgen.testing.DocSamples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the sample of docs/reference/capture.md, which is the body of {@link #copy}. */
class ManualTest {
  private static void copy(Path from, Path to) throws IOException {
    try (CaptureReader reader = CaptureReader.open(from).openUdpTunnels();
        PcapWriter writer = PcapWriter.create(to)) {
      while (reader.next()) {
        CapturedPacket packet = reader.packet();
        if (packet.isUdp() && packet.payloadSize() == packet.originalSize()) {
          writer.write(
              packet.timeNanos(),
              packet.flow().source(),
              packet.flow().destination(),
              ByteBuffer.wrap(packet.buffer(), packet.payloadOffset(), packet.payloadSize()));
        }
      }
    }
  }

  @Test
  void theSampleCopiesWholeDatagrams(@TempDir Path folder) throws IOException {
    String file = pcap(101, record(udp4("cafe")), record(0, udp4("beef"), 29));
    copy(Files.write(folder.resolve("in"), Captures.bytes(file)), folder.resolve("out"));
    assertThat(Captures.read(CaptureReader.open(folder.resolve("out"))).payloads())
        .containsExactly("cafe");
  }

  @Test
  void theManualHasThatSample() {
    List<String> samples = DocSamples.in("docs/reference/capture.md", "java");
    assertThat(samples.get(0)).contains("CaptureReader.open");
    DocSamples.assertCopiedIn(
        "runtime/capture/src/test/java/dev/rtpgen/capture/ManualTest.java",
        List.of(samples.get(0).replaceAll("import .*;", "")));
  }
}
