package dev.rtpgen.cli.inspect;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.cli.inspect.Traffic.rtp;

import dev.rtpgen.analysis.print.Addresses;
import dev.rtpgen.cli.Cli;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectCommandTest {
  private static final long SSRC = 0x87654321L;
  private static final String REPORT = "80c90001 87654321 81ca0002 87654321 01016100";
  private static final String TYPE_200 =
      REPORT + "80cf0005 87654321 c8000003 00000001 00000200 00008000";

  @TempDir Path folder;

  private static Traffic pcmu(int... sequence) throws IOException {
    Traffic traffic = new Traffic();
    for (int number : sequence) {
      traffic.send(5004, rtp("8000", number % 65536, 160L * number, SSRC) + "ff".repeat(160));
    }
    return traffic;
  }

  @Test
  void countsFollowRfc3550AcrossAWrap() throws IOException {
    Cli result = pcmu(65534, 65535, 65537, 65536, 65537, 65541).inspect("--json");
    assertThat(result.json("streams", 0, "source")).isEqualTo("127.0.0.1:40000");
    assertThat(result.json("streams", 0, "ssrc")).isEqualTo(SSRC);
    assertThat(result.json("streams", 0, "packets")).isEqualTo(6L);
    assertThat(result.json("streams", 0, "expected")).isEqualTo(8L);
    assertThat(result.json("streams", 0, "lost")).isEqualTo(2L);
    assertThat(result.json("streams", 0, "duplicates")).isEqualTo(1L);
    assertThat(result.json("streams", 0, "reordered")).isEqualTo(1L);
  }

  @ParameterizedTest
  @CsvSource({"8000, 8000, false", "8060, 48000, true", "8060, 44100, true", "8060, 90000, true"})
  void onePacketEightMillisecondsLateGivesTheJitterOfTheFormula(
      String start, long rate, boolean estimated) throws IOException {
    Traffic traffic = new Traffic();
    for (int i = 0; i < 50; i++) {
      long timestamp = (0xffffff00L + i * rate / 50) % (1L << 32);
      traffic.at(20L * i + (i == 10 ? 8 : 0)).send(5004, rtp(start, i, timestamp, SSRC));
    }
    Cli result = traffic.inspect("--json");
    // 8/16, and then 0.5 + (8 - 0.5)/16 for the packet that is on time again.
    assertThat(result.json("streams", 0, "max_jitter_ms")).isEqualTo(0.969);
    assertThat(result.json("streams", 0, "clock_rate")).isEqualTo(rate);
    assertThat(result.json("streams", 0, "clock_rate_estimated")).isEqualTo(estimated);
  }

  @Test
  void withoutAClockRateThereIsNoJitter() throws IOException {
    Cli result =
        new Traffic()
            .send(5004, rtp("8060", 1, 0, SSRC))
            .send(5004, rtp("8060", 2, 140, SSRC))
            .inspect("--json");
    assertThat(result.json("streams", 0, "max_jitter_ms")).isNull();
  }

  @Test
  void aStaticTypeWithTheSurplusOfAnSrtpTagIsOneWarning() throws IOException {
    for (int surplus : List.of(10, 11)) {
      Traffic traffic = new Traffic();
      for (int number = 1; number <= 5; number++) {
        traffic.send(5004, rtp("8000", number, 160L * number, SSRC) + "5a".repeat(160 + surplus));
      }
      Cli result = traffic.inspect("--json");
      assertThat((List<?>) result.json("streams", 0, "violations")).hasSize(1);
      assertThat(result.json("streams", 0, "violations", 0, "severity"))
          .isEqualTo(surplus == 10 ? "warning" : "error");
    }
  }

  @Test
  void probesAndKeepAlivesCount() throws IOException {
    Cli result =
        pcmu(1)
            .send(5004, rtp("a000", 2, 320, SSRC) + "00000004")
            .send(5004, rtp("8000", 3, 0, SSRC))
            .inspect("--json");
    assertThat(result.json("streams", 0, "packets")).isEqualTo(3L);
    assertThat(result.json("streams", 0, "violations")).isEqualTo(List.of());
  }

  @Test
  void violationsThatDifferInTheirNumbersAreOneGroup() throws IOException {
    Cli result =
        pcmu(1, 2)
            .send(5004, rtp("a000", 3, 480, SSRC) + "09")
            .send(5004, rtp("a000", 4, 640, SSRC) + "63")
            .inspect("--json");
    assertThat((List<?>) result.json("streams", 0, "violations")).hasSize(1);
    assertThat(result.json("streams", 0, "violations", 0, "field")).isEqualTo("padding");
    assertThat(result.json("streams", 0, "violations", 0, "count")).isEqualTo(2L);
    assertThat(result.json("streams", 0, "violations", 0, "first_frame")).isEqualTo(3L);
    assertThat(result.status()).isEqualTo(1);
  }

  @Test
  void packetsAreListedInTheOrderOfTheCapture() throws IOException {
    Traffic traffic = pcmu(1).send(5005, REPORT).send(5004, rtp("8000", 2, 320, SSRC) + "cafe");
    Cli result = traffic.inspect("--packets", "--json");
    assertThat(result.json("packets", 0, "value", "sequence_number")).isEqualTo(1L);
    assertThat(result.json("packets", 1, "value", "packets", 0, "@type"))
        .isEqualTo("ReceiverReport");
    assertThat(result.json("packets", 2, "value", "payload")).isEqualTo("cafe");
    assertThat(result.json("packets", 2, "time")).isEqualTo("1970-01-01T00:00:00.040Z");
    assertThat(traffic.inspect("--packets").out())
        .contains("sequence_number=2 timestamp=320 ssrc=2271560481 payload=cafe");
  }

  @Test
  void anUnknownBlockEverySecondIsOneEntry() throws IOException {
    Traffic traffic = new Traffic();
    for (int second = 0; second < 100; second++) {
      traffic.at(1000L * second).send(5005, TYPE_200);
    }
    Cli result = traffic.inspect();
    assertThat(result.out()).contains("XR type 200: 100 blocks");
    assertThat(result.out().lines().count()).isLessThan(10);
    assertThat(result.err()).isEmpty();
  }

  @Test
  void aSettingMovesABlockType() throws IOException {
    Traffic traffic = new Traffic().send(5005, TYPE_200);
    assertThat(latestBlock(traffic.inspect("--json"), "@type")).isEqualTo("Unknown");
    assertThat(latestBlock(traffic.inspect("--json", "--param", "rfsd=200"), "session_bandwidth"))
        .isEqualTo(512L);
    Cli misspelt = traffic.inspect("--param", "rsfd=200");
    assertThat(misspelt.status()).isEqualTo(2);
    assertThat(misspelt.err()).contains("rsfd");
  }

  @Test
  void aUsersBlockIsDecodedAndValidated() throws IOException {
    Path schema =
        Files.writeString(
            folder.resolve("mine.rtpdl"),
            """
            package com.example;
            import dev.rtpgen.rtp.XrBlock;
            struct Mine extends XrBlock(block_type = setting mine default 199) {
              reserved u8;
              length: u16 = size / 4 - 1;
              ssrc: u32;
              level: u32 in 0..100;
              delay: u32;
            }
            """);
    Cli result =
        new Traffic()
            .send(5005, TYPE_200)
            .inspect("--json", "--schema", schema, "--param", "mine=200");
    assertThat(latestBlock(result, "level")).isEqualTo(512L);
    assertThat(result.json("rtcp", 0, "violations", 0, "field"))
        .isEqualTo("packets[2].blocks[0].level");
  }

  @Test
  void paddingThatReachesIntoTheHeaderIsBlamed() throws IOException {
    Cli result =
        pcmu(1, 2).send(5004, rtp("b000", 3, 480, SSRC) + "bede0000 ff05").inspect("--json");
    assertThat(result.json("streams", 0, "violations", 0, "field")).isEqualTo("padding");
  }

  @Test
  void aCnameCannotCommandTheTerminal() throws IOException {
    Traffic traffic =
        new Traffic().send(5005, "80c90001 87654321 81ca0003 87654321 01051b5b324a0a00");
    String out = traffic.inspect("--packets").out();
    assertThat(out).contains("CNAME \\x1b[2J\\x0a");
    assertThat(out).doesNotContain("\u001b");
  }

  @Test
  void aTruncatedCaptureGivesEverythingUpToTheCut() throws IOException {
    byte[] whole = pcmu(1, 2, 3).bytes();
    Cli result = Cli.runWithInput(Arrays.copyOf(whole, whole.length - 5), "inspect", "-", "--json");
    assertThat(result.json("streams", 0, "packets")).isEqualTo(2L);
    assertThat(result.json("warnings", 0)).isEqualTo("the capture is truncated after frame 2");
    assertThat(result.err()).contains("warning: the capture is truncated");
    assertThat(result.status()).isEqualTo(0);
  }

  @Test
  void damageIsAnErrorAfterTheReport() throws IOException {
    byte[] whole = pcmu(1, 2).bytes();
    byte[] damaged = Arrays.copyOf(whole, whole.length + 16);
    Arrays.fill(damaged, whole.length, damaged.length, (byte) -1);
    Cli result = Cli.runWithInput(damaged, "inspect", "-");
    assertThat(result.out()).contains("2 packets");
    assertThat(result.err()).contains("damaged at byte " + whole.length);
    assertThat(result.status()).isEqualTo(1);
  }

  @Test
  void whatCannotBeOpenedIsStatusTwo() throws IOException {
    Path text = Files.writeString(folder.resolve("call.sdp"), "v=0\r\n");
    assertThat(Cli.run("inspect", text).err()).contains("not a pcap or pcapng capture");
    for (Path path : List.of(text, folder, folder.resolve("missing.pcap"))) {
      assertThat(Cli.run("inspect", path).status()).isEqualTo(2);
    }
  }

  @Test
  void progressAppearsOnceReadingTakesLongAndIsWiped() {
    StringWriter terminal = new StringWriter();
    AtomicLong nanos = new AtomicLong();
    try (ProgressLine progress = new ProgressLine(new PrintWriter(terminal), 1000, nanos::get)) {
      progress.update(2000, 100);
      assertThat(terminal.toString()).isEmpty();
      nanos.set(300_000_000);
      progress.update(4000, 250);
    }
    assertThat(terminal.toString())
        .isEqualTo("\rreading: 25%, 4,000 frames\r" + " ".repeat(26) + "\r");
  }

  @ParameterizedTest
  @CsvSource({"::", "::1", "1::", "2001:db8::1", "1:0:2::3:4", "1::2:0:0:3:4", "1:0:2:3:4:5:6:7"})
  void ipv6AddressesAreShortened(String address) {
    assertThat(Addresses.text(new InetSocketAddress(address, 9))).isEqualTo("[" + address + "]:9");
  }

  private static Object latestBlock(Cli result, String field) {
    return result.json("rtcp", 0, "xr_blocks", 0, "latest", 0, field);
  }
}
