package dev.rtpgen.formats.protection;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.formats.protection.Link.Sent;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.Fate;
import dev.rtpgen.rtp.session.JitterBufferSettings;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.Statistics;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** An apt-X stream of 4 ms packets, whose last is shorter, through each kind of protection. */
class AptxRepairTest {
  private static final int PACKETS = 483;
  private static final byte[] CODED = Link.random(PACKETS * 192 - 100);
  private static final String APTX =
      "a=rtpmap:96 aptx/48000/2\na=fmtp:96 variant=standard;bitresolution=16\n";
  private static final String RED_MAP = "a=rtpmap:97 red/48000/2\n";
  private static final String FEC_MAP = "a=rtpmap:98 ulpfec/48000\n";

  enum Way {
    SEPARATE("96", ""),
    SEPARATE_OVER_RED("97 96", RED_MAP),
    INLINE("96 98", FEC_MAP),
    RED_PRIMARY("97 96 98", RED_MAP + FEC_MAP),
    RED_SECONDARY("97 96 98", RED_MAP + FEC_MAP + "a=fmtp:97 96/98\n"),
    COPY_AND_PARITY("97 96 98", RED_MAP + FEC_MAP + "a=fmtp:97 96/96/98\n"),
    TWO_COPIES("97 96", RED_MAP + "a=fmtp:97 96/96/96\n");

    private final String media;

    Way(String types, String lines) {
      media = "m=audio 5004 RTP/AVP " + types + "\n" + APTX + lines;
    }

    Link link(String more) {
      // The repair stream comes first, and must not be taken for the media.
      String repair = "a=group:FEC m r\nm=application 5006 RTP/AVP 98\n" + FEC_MAP + "a=mid:r\n";
      return new Link((name().startsWith("SEPARATE") ? repair : "") + media + "a=mid:m\n" + more);
    }
  }

  /** Without the media packets of those indices. */
  private static List<Sent> lose(List<Sent> sent, IntPredicate lost) {
    List<Sent> left = new ArrayList<>();
    int index = 0;
    for (Sent packet : sent) {
      boolean parity =
          packet.type() == 98 || (packet.type() == 97 && packet.hex().startsWith("62", 24));
      if (parity || !lost.test(index++)) {
        left.add(packet);
      }
    }
    return left;
  }

  private static void assertLoss(Statistics counted, int before, int after) {
    assertThat(counted.count(Counter.LOST_BEFORE_REPAIR)).isEqualTo(before);
    assertThat(counted.count(Counter.LOST_AFTER_REPAIR)).isEqualTo(after);
  }

  @ParameterizedTest
  @CsvSource({
    "SEPARATE, 4", "SEPARATE, 3", "SEPARATE, 16", "SEPARATE, 17", "SEPARATE, 48",
    "INLINE, 4", "INLINE, 48", "RED_PRIMARY, 5", "RED_PRIMARY, 20", "RED_SECONDARY, 4",
    "RED_SECONDARY, 48", "SEPARATE_OVER_RED, 4", "COPY_AND_PARITY, 4"
  })
  void oneLossInEachGroupComesOutWhole(Way way, int group) throws IOException {
    Link link = way.link("");
    JitterBufferSettings buffer = JitterBufferSettings.of(Duration.ofMillis(group < 16 ? 60 : 250));
    link.options = builder -> builder.fecGroup(group).jitterBuffer(buffer);
    List<Sent> sent = link.send(CODED);
    // The place moves from group to group. A group's first packet may carry the parity before it.
    int skipped = way == Way.RED_SECONDARY || way == Way.COPY_AND_PARITY ? 1 : 0;
    List<Sent> left =
        lose(
            sent,
            i -> {
              int size = Math.min(group, PACKETS - i / group * group);
              return i % group == skipped + i / group % (size - skipped);
            });

    Statistics counted = link.receive(left);

    int groups = (PACKETS + group - 1) / group;
    assertThat(sent.size() - left.size()).isEqualTo(groups);
    assertThat(link.heard.toByteArray()).isEqualTo(CODED);
    assertLoss(counted, groups, 0);
    assertThat(link.warnings).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void theFirstAndLastPacketsAndReorderingCostNothing(Way way) throws IOException {
    Link link = way.link("");
    boolean parity = way != Way.TWO_COPIES;
    List<Sent> sent = lose(link.send(CODED), i -> i == 0 || (parity && i == PACKETS - 1));
    for (int i = 20; i < sent.size() - 20; i += 7) {
      Collections.swap(sent, i, i + 2);
    }

    Statistics counted = link.receive(sent);

    assertThat(link.heard.toByteArray()).isEqualTo(CODED);
    assertLoss(counted, parity ? 2 : 1, 0);
    assertThat(counted.count(Fate.DUPLICATE)).isEqualTo(0);
  }

  @Test
  void twoCopiesBridgeTwoLossesButNotThree() throws IOException {
    Link link = Way.TWO_COPIES.link("");
    Statistics counted =
        link.receive(lose(link.send(CODED), i -> i == 5 || i == 6 || (i >= 20 && i <= 22)));

    byte[] expected = CODED.clone();
    ByteBuffer.wrap(expected).put(20 * 192, new byte[192]);
    assertThat(link.heard.toByteArray()).isEqualTo(expected);
    assertLoss(counted, 5, 1);
  }

  @Test
  void lostParityIsNoLostMedia() throws IOException {
    Link link = Way.INLINE.link("");
    List<Sent> sent = link.send(CODED);
    // The third parity packet alone, and the fifth with the packet before it.
    sent.subList(23, 25).clear();
    sent.remove(14);

    Statistics counted = link.receive(sent);

    assertThat(counted.count(Counter.MISSING)).isEqualTo(3);
    assertLoss(counted, 1, 1);
  }

  @Test
  void reportsLossAfterRepairWhenAsked() throws IOException {
    Link link = Way.SEPARATE.link("a=rtcp-xr:post-repair-loss-rle post-repair-loss-count");
    link.receive(lose(link.send(Link.random(40 * 192)), i -> i == 2 || i == 20 || i == 22));

    // 65530 to 33: 2 lost and 1 repaired; a run of 20, then 010 and twelve ones, then a run of 5.
    String count = "21000003" + "00000002" + "fffa0022" + "00020001";
    String trace = "0a000004" + "00000002" + "fffa0022" + "4014" + "afff" + "4005" + "0000";
    assertThat(link.reports.get(0)).endsWith(count + trace);
  }

  @Test
  void thinsTheTraceToItsSizeAndSendsNoneUnasked() throws IOException {
    Link link = Way.SEPARATE.link("a=rtcp-xr:post-repair-loss-rle=16");
    List<Sent> sent = lose(link.send(Link.random(40 * 192)), i -> i == 20 || i == 22);
    link.receive(sent);
    // Of the 20 even numbers, the 11th and 12th are lost.
    assertThat(link.reports.get(0))
        .endsWith("0a010003" + "00000002" + "fffa0022" + "ffe7" + "4005");

    Link silent = Way.SEPARATE.link("");
    silent.receive(sent);
    assertThat(silent.reports.get(0)).doesNotContain("80cf");
  }

  @Test
  void saysWhenTheJitterBufferIsShorterThanAGroup() throws IOException {
    Link link = Way.SEPARATE.link("");
    link.options = builder -> builder.fecGroup(40);

    assertLoss(link.receive(lose(link.send(CODED), i -> i == 41)), 1, 1);
    assertThat(link.warnings)
        .containsExactly(
            "packet 35 was rebuilt after its turn; the jitter buffer must outlast a group of parity");
  }

  @ParameterizedTest
  @EnumSource
  void packetsOfAnyLengthUpToTheLimitFitTheMtuAndComeBack(Way way) throws IOException {
    Link link = way.link("");
    link.options = builder -> builder.mtu(900);
    List<String> payloads = new ArrayList<>();
    List<Sent> sent =
        link.sendPackets(
            session -> {
              int most = session.maxPayloadSize() / 4;
              long ticks = 0;
              for (int i = 0; i < 60; i++) {
                int blocks = i % 7 < 3 ? most : 1 + i * 37 % most;
                ByteBuffer payload = ByteBuffer.wrap(Link.random(4 * blocks));
                payloads.add(Link.hex(payload));
                session.send(payload, ticks, false);
                ticks += 4L * blocks;
              }
            });

    link.receive(lose(sent, i -> i % 4 == 2));

    int largest = sent.stream().mapToInt(Sent::size).max().orElseThrow();
    assertThat(largest).isAtMost(900 - 28);
    assertThat(largest).isAtLeast(900 - 28 - 16);
    assertThat(Link.HEX.formatHex(link.heard.toByteArray())).isEqualTo(String.join("", payloads));
  }

  @Test
  void namesThePtimeThatLeavesRoomForCopies() {
    Link link = Way.TWO_COPIES.link("a=ptime:12");
    assertThat(assertThrows(SdpException.class, () -> link.send(CODED)))
        .hasMessageThat()
        .contains("a packet of 1777 bytes, beyond the MTU of 1500; ptime 10 would fit");
  }

  @Test
  void aDefaultPtimeYieldsToTheMtu() throws IOException {
    Link link = new Link("m=audio 5004 RTP/AVP 96 98\na=rtpmap:96 L24/48000/2\n" + FEC_MAP);
    // 5 ms, and not the default of 20.
    assertThat(link.send(new byte[28800]).get(0).size()).isEqualTo(12 + 5 * 48 * 6);
  }

  @Test
  void aPauseLetsOutTheParityOfAShortGroup() throws IOException {
    List<Sent> sent =
        Way.SEPARATE.link("").sendPackets(s -> s.send(ByteBuffer.allocate(192), 0, false));

    assertThat(sent.get(1).port()).isEqualTo(Link.REPAIR);
    assertThat(sent.get(1).nanos()).isEqualTo(24_000_000);
  }

  @Test
  void theRepairStreamMovesWithItsMedia() throws IOException {
    String sdp =
        "a=group:FEC 1 2\nm=audio %d RTP/AVP 0\na=mid:1\nm=audio %d RTP/AVP 98\na=mid:2\n"
            + FEC_MAP;
    InetSocketAddress moved = new InetSocketAddress(InetAddress.getLoopbackAddress(), 7000);
    for (int[] ports : new int[][] {{5004, 5010, 7006}, {5004, 5004, 7002}, {0, 2, 7002}}) {
      MediaStream stream = MediaStream.parse(sdp.formatted(ports[0], ports[1])).at(moved);
      assertThat(stream.repairStream().orElseThrow().address())
          .isEqualTo(new InetSocketAddress(moved.getAddress(), ports[2]));
    }
  }

  @Test
  void refusesARepairStreamOnTheMediasPort() {
    Link link =
        new Link(
            "a=group:FEC 1 2\nm=audio 5004 RTP/AVP 0\na=mid:1\nm=audio 5004 RTP/AVP 98\na=mid:2\n"
                + FEC_MAP);
    assertThat(assertThrows(SdpException.class, () -> link.send(CODED)))
        .hasMessageThat()
        .startsWith("line 6: the repair stream needs an address of its own");
  }
}
