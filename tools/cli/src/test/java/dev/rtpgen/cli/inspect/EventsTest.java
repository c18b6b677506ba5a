package dev.rtpgen.cli.inspect;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.cli.inspect.Call.PCMA;
import static dev.rtpgen.cli.inspect.Call.each;
import static dev.rtpgen.cli.inspect.Call.pcma;
import static dev.rtpgen.cli.inspect.Call.rtp;
import static dev.rtpgen.cli.inspect.Call.u16;
import static dev.rtpgen.cli.inspect.Call.u32;
import static dev.rtpgen.cli.inspect.Call.withTwoLost;

import dev.rtpgen.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Loss, events and verdicts, each against a calculation from the packets' times. */
class EventsTest {
  private final Call call = new Call().signal(PCMA);
  @TempDir Path folder;

  private void send(int from, int to) {
    IntStream.range(from, to).forEach(n -> call.at(20.0 * n).udp(pcma(n)));
  }

  private Map<?, ?> onlyEvent() {
    List<?> events = (List<?>) call.stream().get("events");
    assertThat(events).hasSize(1);
    return (Map<?, ?>) events.get(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 3500, 70_000})
  void anOutageIsLossHoweverLong(int lost) {
    send(0, 50);
    send(50 + lost, 100 + lost);
    assertThat(call.stream())
        .containsAtLeast(
            "lost",
            (long) lost,
            "missing",
            (long) lost,
            "restarts",
            0L,
            "verdict",
            "bad",
            "max_gap_ms",
            20.0 * (lost + 1));
    assertThat(onlyEvent())
        .containsAtLeast(
            "type", "outage", "frame", 53L, "time_s", 0.98, "duration_ms", 20.0 * (lost + 1));
  }

  @Test
  void aRestartIsNoLoss() {
    send(0, 50);
    IntStream.range(50, 100).forEach(n -> call.at(20.0 * n).udp(pcma(n + 20_000)));
    assertThat(call.stream()).containsAtLeast("missing", 0L, "restarts", 1L, "max_jitter_ms", 0.0);
  }

  @Test
  void aStallImpairsThoughNothingIsLost() {
    send(0, 50);
    IntStream.range(50, 200).forEach(n -> call.at(Math.max(20.0 * n, 1503)).udp(pcma(n)));
    assertThat(onlyEvent()).containsAtLeast("type", "stall", "frame", 53L, "duration_ms", 523.0);
    assertThat(call.run("inspect").out()).contains("verdict: impaired, 1 stall of 523 ms");
  }

  @Test
  void aPauseInSpeechIsNoEventEvenAfterALoss() {
    send(0, 50);
    IntStream.range(52, 60)
        .forEach(
            n ->
                call.at(20.0 * n + 5000).udp(rtp("8088", n, 160L * n + 40_000) + "d5".repeat(160)));
    assertThat(call.stream()).containsAtLeast("events", List.of(), "max_gap_ms", 5060.0);
  }

  @ParameterizedTest
  @ValueSource(longs = {900_000_000, -80_000, 4000})
  void aTimestampJumpIsNoJitter(long ticks) {
    send(0, 50);
    IntStream.range(50, 60)
        .forEach(
            n ->
                call.at(20.0 * n)
                    .udp(rtp(n == 50 ? "8088" : "8008", n, 160L * n + ticks) + "d5".repeat(160)));
    assertThat(onlyEvent()).containsAtLeast("type", "timestamp_jump", "frame", 53L, "time_s", 1.0);
    assertThat(call.stream()).containsAtLeast("max_jitter_ms", 0.0, "violations", List.of());
  }

  @Test
  void aHoldThatStopsTheClockIsNoStall() {
    send(0, 50);
    call.at(9000).udp(rtp("8088", 50, 8000) + "d5".repeat(160)).at(9020).udp(pcma(51));
    assertThat(onlyEvent())
        .containsEntry("message", "timestamp jump of -8,000 ms, with the marker bit");
  }

  @Test
  void aTransportStreamWithoutRtpStallsToo() {
    IntStream.range(0, 16)
        .forEach(
            n ->
                call.at(10.0 * n + (n < 8 ? 0 : 513))
                    .udp("4701001" + Integer.toHexString(n) + "00".repeat(184)));
    assertThat(onlyEvent()).containsAtLeast("type", "stall", "duration_ms", 523.0);
    assertThat(call.stream()).containsAtLeast("verdict", "impaired", "max_gap_ms", 523.0);
  }

  @Test
  void aDoubledCaptureHidesNoLoss() {
    withTwoLost().forEach(n -> call.at(20.0 * n).udp(pcma(n)).at(20.0 * n + 0.003).udp(pcma(n)));
    assertThat(call.stream()).containsAtLeast("missing", 2L, "duplicates", 48L);
    Cli result = call.run("inspect");
    assertThat(result.out()).contains("96 packets, 2 missing (4.0%)");
    assertThat(result.out()).contains("verdict: bad, 2 packets missing (4.0%)\n");
    assertThat(result.err()).contains("saw every packet of 1 stream twice");
  }

  @Test
  void aStreamIsNamedByAllItsEncodings() {
    send(0, 20);
    call.signal("m=audio 5004 RTP/AVP 96\r\na=rtpmap:96 opus/48000/2\r\n");
    IntStream.range(20, 50)
        .forEach(n -> call.at(20.0 * n).udp(rtp("8060", n, 960L * n) + "f8fffe"));
    assertThat(call.stream())
        .containsAtLeast(
            "encodings",
            List.of("PCMA", "opus"),
            "encoding",
            "opus",
            "clock_rate",
            48000L,
            "max_jitter_ms",
            0.0);
    assertThat(onlyEvent()).containsAtLeast("type", "codec_change", "frame", 25L);
    assertThat(call.run("inspect").out())
        .contains("\n  opus, 48000 Hz, 2 channels\n  also PCMA, 8000 Hz");
  }

  @Test
  void eachKeyPressIsOneEvent() {
    send(0, 10);
    int n = 10;
    for (String key : List.of("05", "05", "0b")) {
      long start = 160L * n;
      for (String rest : List.of("0a00a0", "0a0140", "8a0320", "8a0320", "8a0320")) {
        call.at(20.0 * n).udp(rtp(start == 160L * n ? "80e5" : "8065", n++, start) + key + rest);
      }
    }
    send(n, n + 5);
    assertThat(each(call.stream(), "events", "message"))
        .containsExactly(
            "key press 5, for 100 ms", "key press 5, for 100 ms", "key press #, for 100 ms")
        .inOrder();
    assertThat(call.stream())
        .containsAtLeast("verdict", "good", "encodings", List.of("PCMA", "telephone-event"));
  }

  @Test
  void aWrongRateInTheSdpIsFlaggedAndNotUsed() {
    call.signal("m=audio 5004 RTP/AVP 9\r\na=rtpmap:9 G722/16000\r\n");
    IntStream.range(0, 50)
        .forEach(n -> call.at(20.0 * n).udp(rtp("8009", n, 160L * n) + "fa".repeat(160)));
    assertThat(call.stream()).containsAtLeast("clock_rate", 8000L, "max_jitter_ms", 0.0);
    assertThat(each(call.stream(), "violations", "field")).containsExactly("sdp");
  }

  @Test
  void meanJitterAndMosFollowTheirFormulas() {
    call.at(0).udp(pcma(0)).at(36).udp(pcma(1)).at(56).udp(pcma(2));
    // The jitter is 16/16 ms and then 15/16 of that. G.711 with no loss has R = 93.2.
    assertThat(call.stream()).containsEntry("mean_jitter_ms", 0.969);
    assertThat((Double) call.stream().get("mos")).isWithin(0.01).of(4.41);
    assertThat(call.json("--codec-impairment", "PCMA=5").err()).contains("give two numbers");
    assertThat((Double) call.stream("--codec-impairment", "PCMA=23.2,10").get("mos"))
        .isWithin(0.01)
        .of(3.60);
  }

  @Test
  void percentagesComeFromTheCounts() throws IOException {
    IntStream.range(0, 297)
        .filter(n -> n != 50 && (n < 200 || n > 202))
        .forEach(n -> call.at(20.0 * n).udp(pcma(n)));
    Path page = folder.resolve("page.html");
    // One of the 294 packets outside the burst is lost.
    assertThat(call.run("inspect", "--html", page).out())
        .containsMatch("bursts of 60 ms with 100.0% lost, between .* with 0.34% lost");
    assertThat(Files.readString(page))
        .containsMatch(
            "(?s)loss rate</th><td>1.3%<.*burst density</th><td>100.0%<.*gap density</th><td>0.34%<");
  }

  @Test
  void aLongReportPutsTheWorstFirstAndStaysShort() throws IOException {
    for (int n = 0; n < 100; n++) {
      for (int stream = 0; stream < 50; stream++) {
        if (n < 10 || n >= 10 + (stream == 44 ? 30 : stream == 20 ? 2 : 0)) {
          call.at(20.0 * n).udp(6000, 7000 + stream, "8008" + u16(n) + u32(160L * n) + u32(stream));
        }
      }
    }
    Path page = folder.resolve("page.html");
    String out = call.run("inspect", "--html", page).out();
    assertThat(out).startsWith("50 streams, the worst first: 2 bad, 48 good\n\nRTP 0x0000002c");
    assertThat(out).contains("and 20 more streams; --all shows everything");
    assertThat(out.lines().count()).isLessThan(130);
    assertThat(call.run("inspect", "--all").out().split("verdict:", -1)).hasLength(51);
    assertThat(Files.readString(page))
        .containsMatch("(?s)stream-1\">.*?:7044.*?class=\"outage\".*?stream-2\">.*?:7020");
  }
}
