package dev.rtpgen.cli.inspect;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.cli.inspect.Traffic.rtp;

import dev.rtpgen.analysis.stream.StreamTable;
import dev.rtpgen.cli.Cli;
import java.io.IOException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is taken for RTP, RTCP and their encrypted forms, and what is not. */
class DetectionTest {
  private static final long SSRC = 0x12345678;
  private static final String QUESTION = "076578616d706c6500 00010001";

  @Test
  void dnsStunAndNoiseAreNoStreams() throws IOException {
    Traffic traffic = new Traffic();
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      // The identifier reads as RTP or RTCP, and the flags as nearby sequence numbers.
      String start = (i % 2 == 0 ? "8060" : "80c8") + (i % 3 == 0 ? "8180" : "8183");
      traffic.send(5300, start + "0001 0000 0000 0000" + QUESTION);
      traffic.send(3478, rtp("0001", 0, 0x2112a442, SSRC) + "0000000000000000");
      byte[] noise = new byte[random.nextInt(200)];
      random.nextBytes(noise);
      traffic.send(4000, HexFormat.of().formatHex(noise));
    }
    Cli result = traffic.inspect("--json");
    assertThat(result.json("streams")).isEqualTo(List.of());
    assertThat(result.json("rtcp")).isEqualTo(List.of());
    assertThat(result.json("other_datagrams")).isEqualTo(6000L);
  }

  @Test
  void interleavedStreamsThatShareAnSsrcOrItsLowBitsStayApart() throws IOException {
    int ports = 300;
    Traffic traffic = new Traffic();
    for (int sequence = 0; sequence < 4; sequence++) {
      for (int port = 0; port < ports; port++) {
        traffic.send(6000 + 2 * port, rtp("8060", sequence, 160L * sequence * 1000, SSRC));
        traffic.send(
            6000 + 2 * port, rtp("8060", sequence, 160L * sequence * 1000, SSRC + 0x10000));
      }
      for (int port = 0; port < ports; port++) {
        traffic.send(6000 + 2 * port, rtp("8060", sequence, 160L * sequence * 1000, SSRC + 1));
      }
    }
    List<?> streams = (List<?>) traffic.inspect("--json").json("streams");
    assertThat(streams.stream().map(stream -> ((Map<?, ?>) stream).get("packets")).toList())
        .isEqualTo(Collections.nCopies(3 * ports, 4L));
  }

  @Test
  void aLonePacketCountsOnlyInTheCompanyOfRtp() throws IOException {
    Cli result =
        new Traffic()
            .send(5004, rtp("8061", 9, 0, 0xaaaaaaaaL))
            .send(6000, rtp("8061", 9, 0, 0xbbbbbbbbL))
            .send(5004, rtp("8060", 1, 0, SSRC))
            .send(5004, rtp("8060", 2, 160, SSRC))
            .inspect("--json");
    assertThat((List<?>) result.json("streams")).hasSize(2);
    assertThat(result.json("streams", 0, "ssrc")).isEqualTo(0xaaaaaaaaL);
    assertThat(result.json("streams", 1, "packets")).isEqualTo(2L);
    assertThat(result.json("other_datagrams")).isEqualTo(1L);
  }

  @Test
  void rtcpSharesAPortWithRtp() throws IOException {
    Cli result =
        new Traffic()
            .send(5004, rtp("80e0", 1, 0, SSRC))
            .send(5004, "80c90001 12345678 81ca0002 12345678 01016100")
            .send(5004, rtp("80e0", 2, 0, SSRC))
            .inspect("--json");
    assertThat(result.json("streams", 0, "packets")).isEqualTo(2L);
    assertThat(result.json("rtcp", 0, "cname")).isEqualTo("a");
    assertThat(result.json("rtcp", 0, "packet_types", "SDES")).isEqualTo(1L);
  }

  @Test
  void brokenRtcpFromAKnownSourceIsAnError() throws IOException {
    Cli result =
        new Traffic()
            .send(5004, rtp("8060", 1, 0, SSRC))
            .send(5004, rtp("8060", 2, 160, SSRC))
            .send(5005, "80c80006 12345678 00000000")
            .inspect("--json");
    assertThat(result.json("rtcp", 0, "violations", 0, "severity")).isEqualTo("error");
    assertThat(result.status()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "80c90001 12345678 9d3f61c2a7e05b14 80000001 5be1c9047d3aa8f21e6b",
        "80c90001 12345678 9d3f61c2a7e05b14 5be1c9047d3aa8f21e6b33d1907c48ae 80000001",
        "16fefd0000 000000000000 0001 01"
      })
  void srtcpOrDtlsExplainsWhatLookedLikeBadPadding(String evidence) throws IOException {
    Traffic traffic =
        new Traffic()
            .send(5004, rtp("a060", 1, 0, SSRC) + "c3f1")
            .send(5004, rtp("a060", 2, 160, SSRC) + "7ad9");
    assertThat(traffic.inspect("--json").json("streams", 0, "violations", 0, "count"))
        .isEqualTo(2L);

    Cli result =
        traffic.send(5004, evidence).send(5004, rtp("a060", 3, 0, SSRC) + "11ee").inspect("--json");
    assertThat(result.json("streams", 0, "encrypted")).isEqualTo(true);
    assertThat(result.json("streams", 0, "violations")).isEqualTo(List.of());
    assertThat(result.status()).isEqualTo(0);
  }

  @Test
  void theLimitOnStreamsIsNamed() throws IOException {
    Traffic traffic = new Traffic();
    for (int i = 0; i <= StreamTable.MAX_STREAMS; i++) {
      traffic
          .send(1000 + i, rtp("8000", 1, 0, SSRC + i))
          .send(1000 + i, rtp("8000", 2, 160, SSRC + i));
    }
    Cli result = traffic.inspect();
    assertThat(result.out()).contains("10000 RTP streams, 0 RTCP senders, 2 other UDP datagrams");
    assertThat(result.err()).contains("the limit of 10000 RTP streams");
  }
}
