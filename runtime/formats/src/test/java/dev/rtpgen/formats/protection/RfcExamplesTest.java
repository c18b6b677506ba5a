package dev.rtpgen.formats.protection;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.formats.protection.Link.HEX;

import dev.rtpgen.formats.protection.Link.Sent;
import dev.rtpgen.rtp.session.Counter;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The worked examples of RFC 5109 section 10, with its errata, and of RFC 2198 section 7. */
class RfcExamplesTest {
  private static final String SEPARATE =
      """
      a=group:FEC 1 2
      m=audio 5004 RTP/AVP 11 18
      a=mid:1
      m=application 5006 RTP/AVP 127
      a=rtpmap:127 ulpfec/44100
      a=mid:2
      """;
  private static final int[] SIZES = {200, 140, 100, 340, 160};
  private static final List<String> A_TO_D =
      List.of(
          "808b00080000000300000002" + payload(0),
          "801200090000000500000002" + payload(1),
          "808b000a0000000700000002" + payload(2),
          "8012000b0000000900000002" + payload(3));

  /** Figures 8 and 9. */
  private static final String PARITY =
      "00000008000000080174" + "0154f000" + sum(0, 340, 0, 1, 2, 3);

  private static String payload(int packet) {
    return HEX.formatHex(Link.random(SIZES[packet]));
  }

  private static String sum(int from, int to, int... packets) {
    BigInteger sum = BigInteger.ZERO;
    for (int packet : packets) {
      byte[] padded = Arrays.copyOf(Link.random(SIZES[packet]), to);
      sum = sum.xor(new BigInteger(1, Arrays.copyOfRange(padded, from, to)));
    }
    return String.format("%0" + 2 * (to - from) + "x", sum);
  }

  private static List<Sent> send(Link link, int... types) throws IOException {
    link.options = builder -> builder.firstSequence(8).firstTimestamp(3);
    return link.sendPackets(
        session -> {
          for (int i = 0; i < types.length; i++) {
            session.send(
                types[i], ByteBuffer.wrap(Link.random(SIZES[i])), 2L * i, i == 0 || i == 2);
          }
        });
  }

  /** Two packets that validate the source, A to D without one, and that parity. */
  private static List<Sent> without(int lost, String... parity) {
    List<String> media = new ArrayList<>(A_TO_D);
    media.remove(lost);
    media.addAll(0, List.of("801200060000000100000002", "801200070000000200000002"));
    List<Sent> sent = Link.spaced(media.toArray(String[]::new));
    for (String packet : parity) {
      sent.add(new Sent(packet, Link.REPAIR, 6_000_000));
    }
    return sent;
  }

  @Test
  void sendsTheParityOfOneLevel() throws IOException {
    List<Sent> sent = send(new Link(SEPARATE), 11, 18, 11, 18);

    assertThat(sent.stream().limit(4).map(Sent::hex).toList()).isEqualTo(A_TO_D);
    assertThat(sent.get(4).port()).isEqualTo(Link.REPAIR);
    // Figure 7, whose sequence number is the sender's choice.
    assertThat(sent.get(4).hex()).matches("807f....0000000900000002" + PARITY);
    assertThat(sent).hasSize(5);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void rebuildsAnyPacketFromIt(int lost) throws IOException {
    Link link = new Link(SEPARATE);
    link.receivePackets(without(lost, "807f00010000000900000002" + PARITY));

    assertThat(link.packets.subList(2, link.packets.size())).isEqualTo(A_TO_D);
  }

  /** The levels reach 160 bytes, so B and C come back, but A and D only in part. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void rebuildsFromTwoLevelsOnlyWhatTheyCoverWhole(int lost) throws IOException {
    String first =
        "80ff00010000000500000002" + "00990008000000060044" + "0046c000" + sum(0, 70, 0, 1);
    String second =
        "80ff00020000000900000002"
            + "009900080000000e0130"
            + ("00463000" + sum(0, 70, 2, 3))
            + ("005af000" + sum(70, 160, 0, 1, 2, 3));
    List<String> expected = new ArrayList<>(A_TO_D);
    expected.removeIf(packet -> SIZES[lost] > 160 && packet.equals(A_TO_D.get(lost)));

    for (List<Sent> sent : List.of(without(lost, first, second), without(lost, second, first))) {
      Link link = new Link(SEPARATE);
      assertThat(link.receivePackets(sent).count(Counter.REPAIR_DROPPED)).isEqualTo(0);
      assertThat(link.packets.subList(2, link.packets.size())).isEqualTo(expected);
    }
  }

  @Test
  void sendsParityAsARedundantBlock() throws IOException {
    Link link =
        new Link(
            """
            m=audio 5004 RTP/AVP 100 11 127
            a=rtpmap:100 red/44100
            a=rtpmap:127 ulpfec/44100
            a=fmtp:100 11/127
            """);
    List<Sent> sent = send(link, 11, 11, 11, 11, 11);

    assertThat(sent.get(1).hex()).isEqualTo("806400090000000500000002" + "0b" + payload(1));
    // Figure 22, in the order of blocks that the erratum for figure 21 gives.
    assertThat(sent.get(4).hex())
        .isEqualTo("8064000c0000000b00000002" + "ff000162" + "0b" + PARITY + payload(4));

    sent.remove(2);
    link.receivePackets(sent);
    assertThat(link.packets.get(2)).isEqualTo(A_TO_D.get(2));
  }

  @Test
  void readsARedundantBlockOfAnotherFormat() throws IOException {
    String lpc = "11".repeat(14);
    String dvi = "22".repeat(84);
    Link link = new Link("m=audio 5004 RTP/AVP 121 5 7\na=rtpmap:121 red/8000/1\na=fmtp:121 5/7");
    link.receivePackets(
        Link.spaced(
            "80050001 000000a0 00000002" + dvi,
            "80050002 00000140 00000002" + dvi,
            "80790004 00000280 00000002 8702800e 05" + lpc + dvi));

    assertThat(link.packets.subList(2, 4))
        .containsExactly("80070003000001e000000002" + lpc, "800500040000028000000002" + dvi)
        .inOrder();
  }
}
