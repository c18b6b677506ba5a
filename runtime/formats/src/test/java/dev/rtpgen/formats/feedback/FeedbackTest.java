package dev.rtpgen.formats.feedback;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.core.Bytes;
import dev.rtpgen.core.EncodeException;
import dev.rtpgen.rtp.RtcpPacket;
import dev.rtpgen.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class FeedbackTest {
  private static byte[] hex(String text) {
    return Bytes.fromHex(text).toByteArray();
  }

  private static TransportFeedback transport(String text) {
    return (TransportFeedback) RtcpPacket.decode(hex(text));
  }

  @Test
  void aNackThatCrosses65535IsReadModulo65536() {
    GenericNack nack = (GenericNack) RtcpPacket.decode(hex("81cd0003 00000007 00000009 fffe8007"));
    assertThat(Nacks.lost(nack.entries())).containsExactly(65534, 65535, 0, 1, 14).inOrder();
  }

  @Test
  void aNackThatCrosses65535IsWrittenModulo65536() {
    List<NackEntry> entries = Nacks.entries(List.of(65534, 65535, 0, 0, 1, 14, 15));
    assertThat(entries)
        .containsExactly(new NackEntry(65534, 0x8007), new NackEntry(15, 0))
        .inOrder();
    assertThat(Nacks.entries(List.of(131071L, 131072L))).containsExactly(new NackEntry(65535, 1));
    assertThat(Nacks.lost(Nacks.entries(List.of(9, 3, 4)))).containsExactly(9, 3, 4);
  }

  @Test
  void arrivalsAddUpFromTheReferenceTimeAcrossTheWrap() {
    // A vector (small, lost, large, small, and three lost), then two large.
    TransportFeedback feedback =
        transport("8fcd0007 00000007 00000009 fffe0009 0000102a d240 4002 04ff3810 01000200");
    assertThat(PacketArrival.listOf(feedback))
        .containsExactly(
            new PacketArrival(65534, 1_025_000),
            new PacketArrival(0, 975_000),
            new PacketArrival(1, 979_000),
            new PacketArrival(5, 1_043_000),
            new PacketArrival(6, 1_171_000))
        .inOrder();
  }

  @Test
  void feedbackAboutNoPacketsHasNoChunks() {
    assertThat(PacketArrival.listOf(transport("8fcd0004 00000007 00000009 00050000 00000000")))
        .isEmpty();
  }

  @Test
  void symbolsBeyondTheStatusCountHaveNoDelta() {
    byte[] packet = hex("8fcd0005 00000007 00000009 00050002 00000000 bfff 0102");
    assertThat(RtcpPacket.validate(packet)).isEmpty();
    assertThat(PacketArrival.listOf((TransportFeedback) RtcpPacket.decode(packet)))
        .containsExactly(new PacketArrival(5, 250), new PacketArrival(6, 750));
  }

  @Test
  void chunksThatDisagreeWithTheStatusCountAreNotWritten() {
    TransportFeedback feedback =
        transport("8fcd0005 00000007 00000009 00050002 00000000 2002 0102");
    TransportFeedback longer = feedback.toBuilder().statusCount(3).build();
    assertThat(assertThrows(EncodeException.class, longer::encode))
        .hasMessageThat()
        .contains("total(chunks[index].packets) >= status_count");
  }

  /** Quadratic work would be four thousand million steps here. */
  @Test
  void theLargestFeedbackIsRead() {
    byte[] packet =
        hex(
            "8fcdc004 00000007 00000009 0000ffff 00000000"
                + "2001".repeat(65535)
                + "01".repeat(65535)
                + "000000");
    assertThat(RtcpPacket.validate(packet)).isEmpty();
    TransportFeedback feedback = (TransportFeedback) RtcpPacket.decode(packet);
    assertThat(PacketArrival.listOf(feedback).get(65534))
        .isEqualTo(new PacketArrival(65534, 65535 * 250L));
    assertThat(feedback.encode()).isEqualTo(packet);
  }

  @Test
  void theCorpussTransportFeedbackIsValidAndEncodesBack() throws IOException {
    for (int i : List.of(1, 4)) {
      byte[] packet = corpus(i);
      assertWithMessage("packet %s", i).that(RtcpPacket.validate(packet)).isEmpty();
      assertThat(((TransportFeedback) RtcpPacket.decode(packet)).encode()).isEqualTo(packet);
    }
  }

  /** In one, the padding takes a delta's bytes; in the other, it claims a length of 0. */
  @Test
  void theCorpussMalformedTransportFeedbackIsBlamedAtItsFault() throws IOException {
    assertThat(RtcpPacket.validate(corpus(2)).get(0).field())
        .isEqualTo("deltas[0].values[1].large");
    assertThat(RtcpPacket.validate(corpus(3)).get(0).field()).isEqualTo("padding");
  }

  private static byte[] corpus(int number) throws IOException {
    return Files.readAllBytes(Needs.corpus("packets/pion-rtcp-twcc-" + number + ".bin"));
  }

  @Test
  void anEstimateTooLargeFor64BitsIsCapped() {
    assertThat(new RembView().wrap(hex("52454d42 011a20df 00000009")).bitrate())
        .isEqualTo(8_927_168L);
    assertThat(new RembView().wrap(hex("52454d42 01ffffff 00000009")).bitrate())
        .isEqualTo(Long.MAX_VALUE);
  }
}
