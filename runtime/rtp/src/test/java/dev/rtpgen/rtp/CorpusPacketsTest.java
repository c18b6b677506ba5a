package dev.rtpgen.rtp;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.Map.entry;

import dev.rtpgen.core.Violation;
import dev.rtpgen.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Packets from other projects' test suites. */
class CorpusPacketsTest {
  /** The invalid ones, each with the field at fault. */
  private static final Map<String, String> INVALID =
      Map.ofEntries(
          // Each count announces more than the length leaves room for.
          entry("aiortc-rtcp-bye-invalid.bin", "packets[0].sources"),
          entry("aiortc-rtcp-rr-invalid.bin", "packets[0].reports"),
          entry("aiortc-rtcp-sr-invalid.bin", "packets[0].ntp_seconds"),
          // Feedback without its media source.
          entry("aiortc-rtcp-psfb-invalid.bin", "packets[0]"),
          entry("aiortc-rtcp-rtpfb-invalid.bin", "packets[0]"),
          entry("aiortc-rtcp-sdes-item-truncated.bin", "packets[0].chunks[0].items[0]"),
          entry("aiortc-rtcp-sdes-source-truncated.bin", "packets[1]"),
          // The padding flag is set, but the count, which includes itself, is zero.
          entry("pion-rtcp-twcc-3.bin", "packets[0].padding"));

  /** Its made-up scores are out of range, which a receiver ignores and a sender never writes. */
  private static final String MADE_UP_XR = "pion-rtcp-xr-blocks-1-7.bin";

  private static byte[] read(String name) throws IOException {
    return Files.readAllBytes(Needs.corpus("packets/" + name));
  }

  private static List<String> names(String part) throws IOException {
    try (Stream<Path> files = Files.list(Needs.corpus("packets"))) {
      return files.map(f -> f.getFileName().toString()).filter(n -> n.contains(part)).toList();
    }
  }

  @Test
  void everyRtpPacketIsValidAndEncodesBack() throws IOException {
    assertThat(names("-rtp").size()).isAtLeast(8);
    for (String name : names("-rtp").stream().filter(n -> !n.contains("-rtcp-")).toList()) {
      byte[] bytes = read(name);
      assertWithMessage(name).that(RtpPacket.validate(bytes)).isEmpty();
      assertWithMessage(name).that(RtpPacket.decode(bytes).encode()).isEqualTo(bytes);
    }
  }

  @Test
  void everyValidRtcpPacketEncodesBack() throws IOException {
    assertThat(names("-rtcp-")).containsAtLeastElementsIn(INVALID.keySet());
    for (String name : names("-rtcp-")) {
      if (!INVALID.containsKey(name) && !name.equals(MADE_UP_XR)) {
        byte[] bytes = read(name);
        // Most are single packets, so the rules on a compound's make-up warn.
        assertWithMessage(name).that(faults(bytes)).isEmpty();
        assertWithMessage(name).that(RtcpCompound.decode(bytes).encode()).isEqualTo(bytes);
      }
    }
  }

  @Test
  void everyInvalidRtcpPacketIsAnErrorAtItsFault() throws IOException {
    for (Map.Entry<String, String> invalid : INVALID.entrySet()) {
      Violation fault = faults(read(invalid.getKey())).get(0);
      assertWithMessage(invalid.getKey()).that(fault.isError()).isTrue();
      assertWithMessage(invalid.getKey()).that(fault.field()).startsWith(invalid.getValue());
    }
  }

  @Test
  void madeUpXrNumbersAreWarningsAndOnlyTheScoresChange() throws IOException {
    byte[] bytes = read(MADE_UP_XR);
    assertThat(faults(bytes).stream().filter(Violation::isError).toList()).isEmpty();
    RtcpCompound compound = RtcpCompound.decode(bytes);
    List<XrBlock> blocks = ((ExtendedReport) compound.packets().get(0)).blocks();
    assertThat(blocks.stream().map(Object::getClass).toList())
        .containsExactly(
            LossRle.class,
            DuplicateRle.class,
            PacketReceiptTimes.class,
            ReceiverReferenceTime.class,
            DelaySinceLastRr.class,
            StatisticsSummary.class,
            VoipMetrics.class)
        .inOrder();
    VoipMetrics voip = (VoipMetrics) blocks.get(6);
    assertThat(voip.rFactor()).isEqualTo(0x55);
    assertThat(voip.mosLq()).isNull();

    // The external R factor and both opinion scores come back as "unavailable".
    bytes[197] = bytes[198] = bytes[199] = 127;
    assertThat(compound.encode()).isEqualTo(bytes);
  }

  @Test
  void fieldsHaveTheValuesInTheBytes() throws IOException {
    RtpPacket mixed = RtpPacket.decode(read("aiortc-rtp-with-csrc.bin"));
    assertThat(mixed.csrcs()).containsExactly(0xabcdef01L, 0xdeadbeefL).inOrder();
    assertThat(mixed.sequenceNumber()).isEqualTo(0x3ed2);
    assertThat(mixed.payload().size()).isEqualTo(160);

    SenderReport report = SenderReport.decode(read("aiortc-rtcp-sr.bin"));
    assertThat(report.ntpSeconds()).isEqualTo(0xde46475bL);
    assertThat(report.packetCount()).isEqualTo(269);
    assertThat(report.reports())
        .containsExactly(new ReceptionReport(0x8ef891edL, 0, 0, 246, 127, 0, 0));

    SourceDescription description = SourceDescription.decode(read("aiortc-rtcp-sdes.bin"));
    assertThat(description.chunks().get(0).items())
        .containsExactly(new SdesCname("{63f459ea-41fe-4474-9d33-9707c9ee79d1}"));
  }

  /** Violations other than the warnings about the compound as a whole. */
  private static List<Violation> faults(byte[] bytes) {
    return RtcpCompound.validate(bytes).stream()
        .filter(violation -> violation.isError() || !violation.field().equals("packets"))
        .toList();
  }
}
