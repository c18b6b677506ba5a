package dev.rtpgen.cli.inspect;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.cli.Cli;
import dev.rtpgen.testing.Needs;
import dev.rtpgen.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real captures, against tshark. */
class CorpusCapturesTest {
  @TempDir Path folder;

  private static List<Map<?, ?>> list(Cli result, String name) {
    return ((List<?>) result.json(name)).stream().<Map<?, ?>>map(Map.class::cast).toList();
  }

  private static List<Object> column(Cli result, String name, String field) {
    return list(result, name).stream().<Object>map(row -> row.get(field)).toList();
  }

  @Test
  void packetsPerSsrcAgreeWithTshark() throws IOException {
    List<Path> captures;
    try (Stream<Path> files = Files.list(Needs.corpus("captures"))) {
      captures = files.filter(file -> file.toString().contains(".pcap")).sorted().toList();
    }
    assertThat(captures.size()).isAtLeast(25);
    for (Path capture : captures) {
      Map<Long, Long> ours = new TreeMap<>();
      for (Map<?, ?> stream : list(Cli.run("inspect", capture, "--json"), "streams")) {
        // tshark finds RFC 4571 only when it is told the port.
        if (stream.get("protocol").equals("rtp") && !"TCP".equals(stream.get("carrier"))) {
          ours.merge((Long) stream.get("ssrc"), (Long) stream.get("packets"), Long::sum);
        }
      }
      Map<Long, Long> theirs = new TreeMap<>();
      tshark(capture, "-Y", "rtp.ssrc", "-T", "fields", "-e", "rtp.ssrc")
          .forEach(ssrc -> theirs.merge(Long.decode(ssrc), 1L, Long::sum));
      if (capture.endsWith("srtp-webrtc-ipv6.pcapng")) {
        theirs.merge(0L, probesThatTsharkMisses(capture), Long::sum);
      }
      assertWithMessage(capture.toString()).that(ours).isEqualTo(theirs);
    }
  }

  /**
   * These are padded SRTP probes. tshark takes the last byte for the padding's length, and refuses
   * a packet that is shorter than that, but in SRTP the byte belongs to the authentication tag. The
   * sequence numbers bear this out: with these packets, neither stream of probes has a gap.
   */
  private static long probesThatTsharkMisses(Path capture) {
    for (Map<?, ?> stream : list(Cli.run("inspect", capture, "--json"), "streams")) {
      if (stream.get("ssrc").equals(0L)) {
        assertThat(stream.get("packets")).isEqualTo(stream.get("expected"));
      }
    }
    String filter = "!rtp && udp.payload[0:1] == b0 && udp.payload[8:6] == 00:00:00:00:be:de";
    return tshark(capture, "-Y", filter).count();
  }

  @Test
  void realTrafficHasNoErrors() throws IOException {
    try (Stream<Path> files = Files.list(Needs.corpus("captures"))) {
      for (Path capture : files.filter(file -> file.toString().contains(".pcap")).toList()) {
        Cli result = Cli.run("inspect", capture);
        assertWithMessage("%s: %s", capture, result.out()).that(result.status()).isEqualTo(0);
      }
    }
  }

  @Test
  void jitterAgreesWithTshark() {
    for (String name : List.of("sip-pcmu.pcap", "pcma-rtcp.pcap")) {
      Path capture = Needs.corpus("captures/" + name);
      String row =
          tshark(capture, "-q", "-z", "rtp,streams")
              .filter(line -> line.contains(" 0x"))
              .findFirst()
              .orElseThrow();
      // The maximum jitter is the last number of the row.
      double theirs = Double.parseDouble(row.replaceAll(".* ([0-9.]+)[ X]*$", "$1"));
      Object ours = Cli.run("inspect", capture, "--json").json("streams", 0, "max_jitter_ms");
      assertWithMessage(name).that((Double) ours).isWithin(0.002).of(theirs);
    }
  }

  @Test
  void baresipsCallIsTwoWholeStreams() {
    Cli result = Cli.run("inspect", Needs.corpus("captures/baresip-aptx.pcap"), "--json");
    assertThat(column(result, "streams", "packets")).containsExactly(479L, 483L);
    assertThat(column(result, "streams", "lost")).containsExactly(0L, 0L);
    assertThat(column(result, "streams", "clock_rate")).containsExactly(48000L, 48000L);
    assertThat(result.status()).isEqualTo(0);
  }

  @Test
  void packetsCutByASnapLengthStillCount() {
    Path cut = folder.resolve("cut.pcapng");
    Run.peer(
        "editcap",
        "-s",
        "54",
        Needs.corpus("captures/baresip-aptx.pcap").toString(),
        cut.toString());
    Cli result = Cli.run("inspect", cut, "--json");
    assertThat(column(result, "streams", "packets")).containsExactly(479L, 483L);
    assertThat(column(result, "streams", "cut_packets")).containsExactly(479L, 483L);
    assertThat(result.status()).isEqualTo(0);
  }

  @Test
  void webRtcIsRecognizedAsEncrypted() {
    Cli result = Cli.run("inspect", Needs.corpus("captures/srtp-webrtc-ipv6.pcapng"), "--json");
    for (String list : List.of("streams", "rtcp")) {
      assertThat(column(result, list, "encrypted").stream().distinct().toList())
          .containsExactly(true);
      assertThat(column(result, list, "violations").stream().distinct().toList())
          .containsExactly(List.of());
    }
  }

  @Test
  void encryptionWithANonceInPlaceOfTheIndexIsNoViolation() {
    Cli result = Cli.run("inspect", Needs.corpus("captures/rtp-mixed-vlan.pcapng"), "--json");
    assertThat(column(result, "streams", "encrypted"))
        .containsExactly(false, false, true, true, true, false)
        .inOrder();
    assertThat(result.status()).isEqualTo(0);
  }

  @Test
  void burstsOfVideoDoNotMisleadTheClockEstimate() {
    Cli result = Cli.run("inspect", Needs.corpus("captures/h264-with-audio.pcap"), "--json");
    assertThat(result.json("streams", 1, "clock_rate")).isEqualTo(90000L);
  }

  private static Stream<String> tshark(Path capture, String... more) {
    Stream<String> common =
        Stream.of("-n", "-r", capture.toString(), "--enable-heuristic", "rtp_udp");
    return Run.peer("tshark", Stream.concat(common, Stream.of(more)).toArray(String[]::new))
        .out()
        .lines();
  }
}
