package dev.rtpgen.cli.probe;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.cli.Cli;
import dev.rtpgen.cli.Main;
import dev.rtpgen.cli.stream.Child;
import dev.rtpgen.probe.Metric;
import dev.rtpgen.testing.DocSamples;
import dev.rtpgen.testing.Needs;
import dev.rtpgen.testing.Repository;
import dev.rtpgen.testing.Run;
import java.io.IOException;
import java.io.InputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The probe with a real Prometheus, promtool and ffmpeg. */
class PrometheusTest {
  private static final InetAddress HOST = InetAddress.getLoopbackAddress();
  private static final Path SHIPPED = Repository.root().resolve("tools/probe");

  @TempDir Path folder;
  private String api;

  @Test
  void theAlertRulesPassTheirUnitTests() {
    String tests = SHIPPED.resolve("prometheus/alerts-test.yml").toString();

    assertThat(Run.peer("promtool", "test", "rules", tests).out()).contains("SUCCESS");
  }

  @Test
  void queriesReturnExactlyTheInjectedFaults() throws Exception {
    String words = "probe rtp=rtp://127.0.0.1:0 bare=udp://127.0.0.1:0 voice=rtp://127.0.0.1:0";
    try (Child probe = Child.rtpgen(folder, words + " --metrics 0");
        DatagramSocket relay = new DatagramSocket(0, HOST)) {
      String metrics = find(probe, "metrics on http://(127.0.0.1:\\d+)/");
      String config =
          Files.readString(SHIPPED.resolve("prometheus/prometheus.yml"))
              .replace("127.0.0.1:9464", metrics)
              .replace("2s", "500ms")
              .replace("alerts.yml", SHIPPED.resolve("prometheus/alerts.yml").toString());
      Files.writeString(folder.resolve("prometheus.yml"), config);
      String inputs =
          "-v error -nostdin -re -t 6 -f lavfi -i testsrc2=size=176x144 -re -t 6 -f lavfi -i sine=sample_rate=8000";
      String outputs =
          " -map 0 -f rtp_mpegts rtp://127.0.0.1:%d?rtcpport=%1$d -map 0 -f mpegts udp://%s"
              + " -map 1 -c:a pcm_mulaw -f rtp rtp://127.0.0.1:%s?rtcpport=%3$s";
      outputs =
          outputs.formatted(
              relay.getLocalPort(),
              find(probe, "bare on (\\S+)\n"),
              find(probe, "voice on \\S+:(\\d+)\n"));
      // Some builds default to the system's configuration and data.
      String own = "--config.file=prometheus.yml --storage.tsdb.path=data";
      try (Child prometheus = start("prometheus", own + " --web.listen-address=127.0.0.1:0");
          Child ffmpeg = start("ffmpeg", inputs + outputs)) {
        long sent = impair(relay, Integer.parseInt(find(probe, "rtp on \\S+:(\\d+)\n")), ffmpeg);
        api = "http://" + find(prometheus, "Listening on\" address=(\\S+)\n") + "/api/v1/query";
        prometheus.await(() -> !query("rtpgen_stream_up{stream='rtp'} == 0").isEmpty());

        String last = "rtpgen_last_packet_timestamp_seconds{stream='rtp'}";
        String lastUp = "max_over_time((time() * (rtpgen_stream_up{stream='rtp'} == 1))[1m:100ms])";
        assertThat(query(lastUp + " - " + last).get(0)).isLessThan(5);
        assertThat(query("rtpgen_packets_received_total{stream='rtp'}"))
            .containsExactly((double) sent);
        Map.of(
                "packets_lost",
                3.0,
                "packets_duplicated",
                1.0,
                "ts_continuity_errors",
                3.0,
                "ts_transport_errors",
                2.0,
                "ts_sync_byte_errors",
                0.0)
            .forEach(
                (name, count) -> {
                  assertWithMessage(name)
                      .that(query("rtpgen_" + name + "_total{stream='rtp'}"))
                      .containsExactly(count);
                  assertWithMessage(name)
                      .that(query("sum(rtpgen_" + name + "_total{stream!='rtp'})"))
                      .containsExactly(0.0);
                });
        assertThat(query("max_over_time(rtpgen_speech_mos[1m])").get(0)).isWithin(0.01).of(4.41);
        prometheus.await(
            () -> !query("ALERTS{alertname='RtpgenStreamDown',stream='rtp'}").isEmpty());
        runDashboard();
      }
      Path scraped =
          Files.writeString(folder.resolve("metrics"), get("http://" + metrics + "/metrics"));
      ProcessBuilder check =
          new ProcessBuilder(Needs.program("promtool").toString(), "check", "metrics");
      assertThat(Run.of(check.redirectInput(scraped.toFile()))).isEqualTo(new Run(0, "", ""));
    }
  }

  /**
   * Passes ffmpeg's packets on with faults, each in a packet that holds video alone, so that a loss
   * breaks the continuity of one PID. Returns how many it sent.
   */
  private static long impair(DatagramSocket relay, int port, Child ffmpeg) throws IOException {
    byte[] bytes = new byte[2000];
    relay.setSoTimeout(100);
    long sent = 0;
    for (int video = 0; ; ) {
      DatagramPacket packet = new DatagramPacket(bytes, bytes.length);
      boolean ended = !ffmpeg.process.isAlive();
      try {
        relay.receive(packet);
      } catch (SocketTimeoutException e) {
        if (ended) {
          return sent;
        }
        continue;
      }
      boolean isVideo =
          packet.getLength() == 12 + 7 * 188
              && IntStream.range(0, 7)
                  .allMatch(i -> (ByteBuffer.wrap(bytes).getShort(13 + 188 * i) & 0x1fff) == 0x100);
      int step = isVideo ? ++video : 0;
      bytes[13] |= (byte) (step == 25 || step == 35 ? 0x80 : 0);
      int copies = step == 10 || step == 20 || step == 30 ? 0 : step == 15 ? 2 : 1;
      for (int i = 0; i < copies && bytes[1] != (byte) 200; i++, sent++) {
        relay.send(new DatagramPacket(bytes, packet.getLength(), HOST, port));
      }
    }
  }

  private void runDashboard() throws IOException {
    String dashboard = Files.readString(SHIPPED.resolve("grafana/dashboard.json"));
    List<?> panels = (List<?>) ((Map<?, ?>) Cli.parseJson(dashboard)).get("panels");
    assertThat(panels).isNotEmpty();
    for (Object panel : panels) {
      for (Object target : (List<?>) ((Map<?, ?>) panel).get("targets")) {
        String expression = (String) ((Map<?, ?>) target).get("expr");
        expression = expression.replace("$__rate_interval", "1m").replaceAll("\\$\\w+", ".*");
        List<Double> values = query("last_over_time((" + expression + ")[1m:500ms])");
        // The streams here have no H.264, and no sender with both audio and video.
        assertWithMessage(expression)
            .that(values.isEmpty())
            .isEqualTo(expression.matches(".*(video_frames|audio_lead).*"));
      }
    }
    String rules = Files.readString(SHIPPED.resolve("prometheus/alerts.yml"));
    assertThat(Stream.of(Metric.values()).map(Metric::key).toList())
        .containsAtLeastElementsIn(
            Pattern.compile("(?<!:)rtpgen_(\\w+)")
                .matcher(dashboard + rules)
                .results()
                .map(name -> name.group(1))
                .distinct()
                .toList());
  }

  /** In a network namespace, since the pages name fixed ports and multicast groups. */
  @Test
  void theCommandsOfThePagesWork() throws Exception {
    Stream.of("ffmpeg", "prometheus", "curl").forEach(Needs::program);
    Path copies = Files.createDirectories(folder.resolve("tools/probe/prometheus"));
    for (String file : List.of("prometheus.yml", "alerts.yml")) {
      Files.copy(SHIPPED.resolve("prometheus").resolve(file), copies.resolve(file));
    }
    String page = "docs/how-to/watch-iptv-channels.md";
    String script =
        "rtpgen() { '%s' \"$@\"; }\n%s%s"
            .formatted(
                String.join("' '", Child.java(Main.class, "probe")).replaceFirst("' 'probe$", ""),
                String.join("", DocSamples.in(page, "sh")) + "echo finished\n",
                String.join("", DocSamples.in("docs/reference/probe.md", "sh"))
                        .replace("9464", "9465")
                    + "echo both; wait");
    Files.writeString(folder.resolve("pages.sh"), script);
    List<String> command =
        Child.inNamespace("ip route add 224.0.0.0/4 dev lo", List.of("sh", "-e", "pages.sh"));
    try (Child shell = new Child(folder, Map.of(), command)) {
      shell.await(() -> shell.out().contains("both\n"));

      List<String> shown = DocSamples.in(page, "text");
      assertThat(shell.out()).containsMatch("news +up +MP2T +[0-9.]+ +[0-9]+ +0 ");
      assertThat(shell.out()).contains(shown.get(0).lines().toList().get(2));
      assertThat(shell.out()).contains(shown.get(1) + "finished");
      assertThat(Files.readString(folder.resolve("probe.jsonl")))
          .contains("\"stream\":\"news\",\"type\":\"up\"");
    }
  }

  private Child start(String program, String arguments) throws IOException {
    Stream<String> words = Stream.of(arguments.split(" "));
    return new Child(
        folder,
        Map.of(),
        Stream.concat(Stream.of(Needs.program(program).toString()), words).toList());
  }

  private static String find(Child child, String pattern) throws Exception {
    child.await(() -> Pattern.compile(pattern).matcher(child.err()).find());
    return Pattern.compile(pattern)
        .matcher(child.err())
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }

  private List<Double> query(String expression) {
    Map<?, ?> answer =
        (Map<?, ?>) Cli.parseJson(get(api + "?query=" + URLEncoder.encode(expression, UTF_8)));
    return ((List<?>) ((Map<?, ?>) answer.get("data")).get("result"))
        .stream()
            .map(
                series ->
                    Double.valueOf((String) ((List<?>) ((Map<?, ?>) series).get("value")).get(1)))
            .toList();
  }

  private static String get(String url) {
    try (InputStream body = URI.create(url).toURL().openStream()) {
      return new String(body.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new AssertionError(url, e);
    }
  }
}
