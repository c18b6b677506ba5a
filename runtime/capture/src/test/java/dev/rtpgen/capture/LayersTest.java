package dev.rtpgen.capture;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.capture.Captures.bytes;
import static dev.rtpgen.capture.Captures.ipv4;
import static dev.rtpgen.capture.Captures.ipv6;
import static dev.rtpgen.capture.Captures.pcap;
import static dev.rtpgen.capture.Captures.read;
import static dev.rtpgen.capture.Captures.record;
import static dev.rtpgen.capture.Captures.size;
import static dev.rtpgen.capture.Captures.udp;
import static dev.rtpgen.capture.Captures.udp4;

import dev.rtpgen.capture.Captures.Result;
import dev.rtpgen.capture.Captures.Seen;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayersTest {
  private static final int MORE = 0x2000;
  private static final String PAYLOAD = "000102030405060708090a0b0c0d0e0f1011";
  private static final String FIRST = udp(PAYLOAD).substring(0, 32);
  private static final String SECOND = udp(PAYLOAD).substring(32, 48);
  private static final String THIRD = udp(PAYLOAD).substring(48);

  @ParameterizedTest
  @CsvSource({
    "1, 020000000001 020000000002 0800",
    "1, 020000000001 020000000002 88a8 0064 8100 0065 0800",
    "113, 0000 0001 0006 0200000000010000 0800",
    "276, 0800 0000 00000001 0001 00 06 0200000000010000",
    "0, 02000000",
    "108, 00000002",
    "101, ''",
    "228, ''"
  })
  void everyLinkTypeLeadsToTheDatagram(int linkType, String header) throws IOException {
    // The bytes after the packet are a link layer's padding.
    Seen packet = read(pcap(linkType, record(header + udp4("cafe") + "0000"))).packets().get(0);
    assertThat(packet.payload()).isEqualTo("cafe");
    assertThat(packet.originalSize()).isEqualTo(2);
    assertThat(packet.ttl()).isEqualTo(63);
    assertThat(packet.flow().source()).isEqualTo(new InetSocketAddress("192.0.2.1", 5004));
    assertThat(packet.flow().destination()).isEqualTo(new InetSocketAddress("192.0.2.2", 5006));
  }

  @Test
  void ipv6ExtensionHeadersArePassedOver() throws IOException {
    String chain =
        "3c00 010400000000" + "3301 010c000000000000000000000000" + "1101 0000 00000001 00000001";
    Seen packet = read(pcap(0, record("1e000000" + ipv6(0, chain + udp("cafe"))))).packets().get(0);
    assertThat(packet.payload()).isEqualTo("cafe");
    assertThat(packet.ttl()).isEqualTo(62);
    assertThat(packet.flow().reversed().source())
        .isEqualTo(new InetSocketAddress("2001:db8::2", 5006));
  }

  @Test
  void tcpSegmentsComeOnlyWithData() throws IOException {
    String header = "022ac000 fffffff0 00000000 6018ffff 00000000 01010101";
    String file = pcap(101, record(ipv4(6, 0, 0, header)), record(ipv4(6, 0, 0, header + "cafe")));
    try (CaptureReader reader = CaptureReader.open(new ByteArrayInputStream(bytes(file)))) {
      assertThat(reader.next()).isTrue();
      assertThat(reader.packet().frame()).isEqualTo(2);
      assertThat(reader.packet().isUdp()).isFalse();
      assertThat(reader.packet().tcpSequence()).isEqualTo(0xfffffff0L);
      assertThat(reader.packet().payloadSize()).isEqualTo(2);
    }
  }

  @Test
  void aSnapLengthKeepsTheOriginalSize() throws IOException {
    Result result = read(pcap(101, record(0, udp4(PAYLOAD), 30), record(0, udp4(PAYLOAD), 24)));
    assertThat(result.payloads()).containsExactly("0001");
    assertThat(result.packets().get(0).originalSize()).isEqualTo(18);
    assertThat(result.warnings())
        .containsExactly("skipped 1 frame: the snap length cut the link, IP, UDP or TCP header");
  }

  @Test
  void whatIsLeftOutIsOneWarningOfEachKind() throws IOException {
    assertThat(read(pcap(147, record("00"), record("00"))).warnings())
        .containsExactly("skipped 2 frames: link type 147 is not supported");
    assertThat(read(pcap(101, record(ipv4(17, 0, 0, "138c138e00070000")))).warnings())
        .containsExactly("skipped 1 frame: the link, IP, UDP or TCP header is malformed");
  }

  @Test
  void fragmentsMayBeReorderedRepeatedAndInterleaved() throws IOException {
    Result result =
        read(
            pcap(
                101,
                record(ipv4(17, 7, 3, THIRD)),
                record(ipv4(17, 8, MORE + 2, "ffffffffffffffff")),
                record(ipv4(17, 7, MORE, FIRST)),
                record(ipv4(17, 7, MORE, FIRST)),
                record(ipv4(17, 7, MORE + 2, SECOND))));
    assertThat(result.payloads()).containsExactly(PAYLOAD);
    assertThat(result.packets().get(0).frame()).isEqualTo(5);
    assertThat(result.warnings())
        .containsExactly("skipped 1 fragmented packet: a fragment is missing");
  }

  @Test
  void ipv6FragmentsAreJoined() throws IOException {
    String first = record(ipv6(44, "1100 0001 00000007" + FIRST));
    String rest = record(ipv6(44, "1100 0010 00000007" + SECOND + THIRD));
    assertThat(read(pcap(101, rest, first)).payloads()).containsExactly(PAYLOAD);
  }

  @Test
  void fragmentsCutByASnapLengthStillMakeAPacket() throws IOException {
    String first = record(0, ipv4(17, 7, MORE, FIRST), 30);
    Seen packet = read(pcap(101, first, record(ipv4(17, 7, 2, SECOND + THIRD)))).packets().get(0);
    assertThat(packet.payload()).isEqualTo("0001");
    assertThat(packet.originalSize()).isEqualTo(18);
  }

  @Test
  void anOldFragmentIsNotJoinedToALaterPacket() throws IOException {
    String rest = ipv4(17, 7, 2, SECOND + THIRD);
    assertThat(
            read(pcap(101, record(ipv4(17, 7, MORE, FIRST)), record(31, rest, size(rest))))
                .packets())
        .isEmpty();
  }

  @Test
  void theLimitOnUnfinishedPacketsIsNamed() throws IOException {
    String[] starts =
        IntStream.range(0, 130)
            .mapToObj(id -> record(ipv4(17, id, MORE, FIRST)))
            .toArray(String[]::new);
    Result result = read(pcap(101, starts) + record(ipv4(17, 129, 2, SECOND + THIRD)));
    assertThat(result.payloads()).containsExactly(PAYLOAD);
    assertThat(result.warnings())
        .contains("skipped 2 fragmented packets: the limit of 128 unfinished packets was reached");
  }
}
