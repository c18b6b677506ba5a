package dev.rtpgen.formats.protection;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.formats.protection.Link.Sent;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.Fate;
import dev.rtpgen.rtp.session.Statistics;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Packets that the session's own sender never makes: unusual, broken or hostile. */
class OtherSendersTest {
  private final Link link =
      new Link(
          """
          a=group:FEC 1 2
          m=audio 5004 RTP/AVP 97 0 5 98
          a=rtpmap:97 red/8000
          a=rtpmap:98 ulpfec/8000
          a=mid:1
          m=application 5006 RTP/AVP 98
          a=rtpmap:98 ulpfec/8000
          a=mid:2
          """);

  /** Packet n of a PCMU stream has two samples, both n. */
  private static String pcmu(int n) {
    return header(0, n, 2 * n) + String.format("%02x%02x", n % 256, n % 256);
  }

  private static String header(int type, int sequence, int timestamp) {
    return String.format("80%02x%04x%08x00000002", type, sequence, timestamp);
  }

  private String heard() {
    return Link.HEX.formatHex(link.heard.toByteArray());
  }

  @Test
  void placesACopyThatIsTwoPacketsOld() throws IOException {
    link.receive(Link.spaced(pcmu(1), pcmu(2), header(97, 6, 12) + "80001002 00 0404 0606"));
    assertThat(heard()).isEqualTo("0101" + "0202" + "ffff" + "0404" + "ffff" + "0606");
  }

  @Test
  void playsACopyOnceThoughItTookTheNumberOfLostParity() throws IOException {
    // Number 4 was parity. The copy of packet 3 goes there, and then packet 3 itself arrives.
    link.receive(
        Link.spaced(pcmu(1), pcmu(2), header(97, 5, 8) + "80000802 00 0303 0404", pcmu(3)));
    assertThat(heard()).isEqualTo("0101020203030404");
  }

  @Test
  void aCopyInAnotherFormatRepairsNothingForASink() throws IOException {
    Statistics counted =
        link.receive(Link.spaced(pcmu(1), pcmu(2), header(97, 4, 8) + "85000802 00 0303 0404"));
    assertThat(heard()).isEqualTo("01010202ffff0404");
    assertThat(counted.count(Counter.LOST_AFTER_REPAIR)).isEqualTo(1);
  }

  @Test
  void overlappingGroupsRepairTwoLossesInARow() throws IOException {
    link.receive(
        Link.spaced(
            pcmu(1),
            pcmu(2),
            header(98, 5, 8) + "0000 0003 0000000e 0000 0002 c000 0707",
            header(98, 6, 8) + "0000 0002 00000002 0000 0002 c000 0101"));
    assertThat(heard()).isEqualTo("0101020203030404");
  }

  @Test
  void keepsCsrcsExtensionAndPaddingThroughRedAndParity() throws IOException {
    String rest = "00000009" + "bede000110aa0000";
    link.receivePackets(
        Link.spaced(
            pcmu(1),
            pcmu(2),
            "b1e10004 00000008 00000002" + rest + "00" + "0404" + "0002",
            // All but the payload and the timestamp cancels out.
            header(98, 5, 8) + "0000 0003 0000000e 0000 0010 c000" + "00".repeat(12) + "07070000"));
    assertThat(link.packets.subList(2, 4))
        .containsExactly(
            "b18000030000000600000002" + rest + "03030002",
            "b18000040000000800000002" + rest + "04040002")
        .inOrder();
  }

  @ParameterizedTest
  @CsvSource({
    "97, 800008ff 00 0303, the blocks of RED packet 5 run past its end",
    "97, 80000800 80000800, the blocks of RED packet 5 run past its end",
    "97, 61 00 0303, RED packet 5 has RED inside it",
    "98, 0000 0003 00000006, 8 bytes of parity are not a header and whole levels",
    "98, 0000 0003 00000006 0002, 10 bytes of parity are not",
    "98, 0000 0003 00000006 0002 ffff 8000 0303, 16 bytes of parity are not",
    "98, 4000 0003 00000006 0002 0002 8000 0303, 16 bytes of parity are not",
    "98, 0000 7003 00000006 0002 0002 8000 0303, the parity from packet 28675 is far",
    "98, 0000 0003 00000006 0001 0002 8000 0303, the parity for packet 3 does not match"
  })
  void dropsBrokenRepairsWithAReason(int type, String payload, String reason) throws IOException {
    Statistics counted =
        link.receive(Link.spaced(pcmu(1), pcmu(2), pcmu(4), header(type, 5, 8) + payload, pcmu(6)));

    assertThat(heard()).isEqualTo("01010202ffff0404ffff0606");
    assertThat(counted.count(Counter.REPAIR_DROPPED)).isEqualTo(1);
    assertThat(link.warnings.get(0)).contains(reason);
  }

  @Test
  void aLengthBeyondTheParityOrAnotherSsrcRebuildsNothing() throws IOException {
    List<Sent> sent =
        Link.spaced(
            pcmu(1), pcmu(2), pcmu(4), header(98, 5, 8) + "0000 0003 00000006 ffff 0002 8000 0303");
    sent.add(new Sent("806200010000000800000007" + "00000003000000060002000280000303", 5006, 0));

    assertThat(link.receive(sent).count(Fate.RECOVERED)).isEqualTo(0);
    assertThat(heard()).isEqualTo("01010202ffff0404");
  }

  @Test
  void aFloodOfRandomRepairsLeavesWhatArrivesAsItIs() throws IOException {
    Random random = new Random(5109);
    List<Sent> sent = new ArrayList<>();
    StringBuilder expected = new StringBuilder();
    for (int n = 1; n <= 3000; n++) {
      byte[] noise = new byte[random.nextInt(6)];
      random.nextBytes(noise);
      int base = Math.floorMod(n + random.nextInt(400) - 300, 65536);
      String parity =
          String.format(
              "%04x%04x%08x%04x%04x%04x%s",
              random.nextInt(0x4000),
              base,
              random.nextInt(),
              random.nextInt(8),
              noise.length,
              random.nextInt(0x10000),
              Link.HEX.formatHex(noise));
      String block = String.format("e200%04x", parity.length() / 2);
      String samples = pcmu(n).substring(24);
      long time = n * 250_000L;
      sent.add(new Sent(header(97, n, 2 * n) + block + "00" + parity + samples, Link.MEDIA, time));
      String cut = parity.substring(0, parity.length() - 2 * random.nextInt(3));
      sent.add(new Sent(header(98, n, 2 * n) + cut, Link.REPAIR, time));
      expected.append(samples);
    }

    Statistics counted = link.receive(sent);

    assertThat(heard()).isEqualTo(expected.toString());
    assertThat(counted.count(Counter.REPAIR_DROPPED)).isGreaterThan(1000);
    assertThat(link.warnings).hasSize(1);
  }
}
