package dev.rtpgen.cli.inspect;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.cli.inspect.Traffic.rtp;

import dev.rtpgen.cli.Cli;
import dev.rtpgen.core.Bytes;
import dev.rtpgen.rtp.XrBlock;
import dev.rtpgen.testing.Needs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code inspect} measures, and the page that shows it. */
class MeasuredTest {
  private static final String HOSTILE = "</p><script>alert('x')</script>{}\u001b[2J\"&";

  @TempDir Path folder;

  private static List<Map<?, ?>> measured(Cli result, int stream, String type) {
    return ((List<?>) result.json("streams", stream, "measured"))
        .stream().<Map<?, ?>>map(Map.class::cast).filter(b -> type.equals(b.get("@type"))).toList();
  }

  private static String ts(int counter) {
    return String.format(Locale.ROOT, "4701001%x%02x", counter % 16, counter) + "00".repeat(183);
  }

  private static String senderReport(int ssrc, String cname) {
    String name = HexFormat.of().formatHex(cname.getBytes(StandardCharsets.UTF_8));
    String item = String.format(Locale.ROOT, "01%02x%s", name.length() / 2, name);
    item += "0".repeat(8 - item.length() % 8);
    return String.format(
        Locale.ROOT,
        "80c80006%08xe0000000%s81ca%04x%08x%s",
        ssrc,
        "00".repeat(16),
        1 + item.length() / 8,
        ssrc,
        item);
  }

  /** The reports come first, as ffmpeg's do. The video is 120 ms late, and loses frame 20. */
  private Traffic call() throws IOException {
    Traffic traffic = new Traffic();
    traffic.at(0).send(5005, senderReport(1, HOSTILE)).at(0).send(5007, senderReport(2, HOSTILE));
    for (int i = 0; i < 50; i++) {
      traffic.at(40L * i).send(5004, rtp("8000", i, 320L * i, 1) + "ff".repeat(320));
      if (i != 20) {
        String slice = i == 0 ? "6588" : "419a";
        traffic.at(40L * i + 120).send(5006, rtp("80e0", i, 3600L * i, 2) + slice);
      }
    }
    return traffic;
  }

  private Path sdp() throws IOException {
    return Files.writeString(
        folder.resolve("call.sdp"),
        "v=0\no=- 1 1 IN IP4 127.0.0.2\ns="
            + HOSTILE
            + "\nc=IN IP4 127.0.0.2\nt=0 0\nm=audio 5004 RTP/AVP 0\n"
            + "m=video 5006 RTP/AVP 96\nb=AS:300\na=rtpmap:96 H264/90000\n");
  }

  @Test
  void audioAndVideoAreMeasuredAndCompared() throws IOException {
    Cli result = call().inspect("--json", "--sdp", sdp(), "--threshold", "gmin=4");

    assertThat(measured(result, 0, "VoipMetrics").get(0).get("gmin")).isEqualTo(4L);
    assertThat(measured(result, 0, "StatisticsSummary").get(0).get("max_ttl")).isEqualTo(64L);
    assertThat(measured(result, 1, "AudioVideoSync").get(0).get("audio_lead")).isEqualTo(120L);
    assertThat(measured(result, 1, "FlowsSyncDelay").get(0).get("session_bandwidth"))
        .isEqualTo(300L);
    assertThat(measured(result, 1, "VideoStatsSummary").get(0))
        .containsAtLeast("frame_type", "unspecified", "lost_frames", 1L);
    assertThat(result.json("streams", 1, "video_frames"))
        .isEqualTo(Map.of("I", 1L, "P", 48L, "B", 0L, "unspecified", 0L));
  }

  @Test
  void withoutSdpTheClockRateTellsVideoFromAudio() throws IOException {
    Cli result = call().inspect("--json");

    assertThat(measured(result, 1, "AudioVideoSync").get(0).get("audio_lead")).isEqualTo(120L);
    assertThat(measured(result, 1, "VideoStatsSummary")).isEmpty();
  }

  @Test
  void everyMeasuredBlockIsTheValueThatDecodeGives() throws IOException {
    Traffic traffic = call();
    for (int i = 0; i < 3; i++) {
      traffic.send(5008, rtp("8021", i, 900L * i, 3) + ts(2 * i));
    }
    Cli result = traffic.inspect("--json", "--sdp", sdp());
    Set<Object> types = new HashSet<>();

    for (Object stream : (List<?>) result.json("streams")) {
      for (Object block : (List<?>) ((Map<?, ?>) stream).get("measured")) {
        if (types.add(((Map<?, ?>) block).get("@type"))) {
          String union = XrBlock.class.getName();
          String hex = Cli.runWithInput(json(block), "encode", union).out().strip();
          assertThat(Cli.run("decode", union, hex, "--json").json("value")).isEqualTo(block);
        }
      }
    }
    assertThat(types).hasSize(16);
  }

  private static String json(Object value) {
    List<String> parts = new ArrayList<>();
    if (value instanceof Map<?, ?> map) {
      map.forEach((key, item) -> parts.add(json(key) + ":" + json(item)));
      return "{" + String.join(",", parts) + "}";
    }
    if (value instanceof List<?> list) {
      return list.stream().map(MeasuredTest::json).toList().toString();
    }
    return value instanceof String ? "\"" + value + "\"" : String.valueOf(value);
  }

  @Test
  void thePageIsSelfContainedAndACapturesTextStaysText() throws IOException {
    Path file = folder.resolve("page.html");

    Cli result = call().inspect("--sdp", sdp(), "--html", file);

    String page = Files.readString(file);
    String shown = "&lt;/p&gt;&lt;script&gt;alert(&#39;x&#39;)&lt;/script&gt;{}\\x1b[2J&quot;&amp;";
    assertThat(page).contains("CNAME " + shown);
    assertThat(page).contains("session " + shown);
    assertThat(page).doesNotContainMatch("<script|<link|<img|src=|url\\(|http:|https:|\u001b");
    assertThat(page).contains("1 packet missing (2.0%); audio leads video by 120 ms");
    assertThat(page).containsMatch("(?s)badge bad.*badge impaired");
    assertThat(page.split("<svg", -1)).hasLength(1 + 2 * 4);
    assertThat(page).contains("<title>1 at 0.");
    assertThat(page).containsMatch("max loss duration</th><td>40 ms</td>");
    assertThat(result.out()).contains("measured: 1 I, 48 P and 0 B frames");
    assertThat(result.out()).doesNotContain("\u001b");
  }

  @Test
  void thePageNeverReplacesAnInputAndABadThresholdIsNamed() throws IOException {
    Path capture = Files.write(folder.resolve("call.pcap"), call().bytes());

    assertThat(Cli.run("inspect", capture, "--html", capture).err()).contains("the capture");
    assertThat(Files.readAllBytes(capture)).isEqualTo(call().bytes());
    for (String wrong : List.of("gmin=0", "gmin=1.5", "pcr=40", "pts-repetition=-1")) {
      Cli result = Cli.run("inspect", capture, "--threshold", wrong);
      assertThat(result.status()).isEqualTo(2);
      assertThat(result.err()).contains(wrong);
    }
  }

  @Test
  void aTransportStreamInUdpIsFoundAndOneLookalikeIsNot() throws IOException {
    Traffic traffic = new Traffic().send(53, ts(0));
    for (int counter : List.of(0, 2, 6, 8)) {
      traffic.send(1234, ts(counter) + ts(counter + 1));
    }
    traffic.send(1234, "80" + ts(10).substring(2) + ts(11));

    Cli result = traffic.inspect("--json");

    assertThat((List<?>) result.json("streams")).hasSize(1);
    assertThat(result.json("streams", 0, "protocol")).isEqualTo("ts");
    assertThat(result.json("other_datagrams")).isEqualTo(1L);
    assertThat(measured(result, 0, "Decodability").get(0))
        .containsAtLeast("ts_packets", 10L, "continuity_errors", 1L, "sync_byte_errors", 1L);
    assertThat((Map<?, ?>) result.json("streams", 0, "pids", 0))
        .containsAtLeast("pid", 256L, "continuity_errors", 1L);
    assertThat(((Map<?, ?>) result.json("streams", 0)).keySet())
        .isEqualTo(((Map<?, ?>) call().inspect("--json").json("streams", 0)).keySet());
  }

  @Test
  void aFileFindsItsBoundariesAgainAfterBytesAreAdded() {
    StringBuilder file = new StringBuilder("0102");
    for (int i = 0; i < 60; i++) {
      file.append(i == 20 ? "aabbcc" : "").append(i == 50 ? "00" + ts(i).substring(2) : ts(i));
    }

    Cli result =
        Cli.runWithInput(Bytes.fromHex(file + "47").toByteArray(), "inspect", "-", "--json");

    assertThat(measured(result, 0, "Decodability").get(0))
        .containsAtLeast("sync_losses", 1L, "sync_byte_errors", 3L, "continuity_errors", 0L);
    assertThat(result.json("warnings"))
        .isEqualTo(
            List.of(
                "5 bytes between packets had to be skipped", "the file ends 1 byte into a packet"));
  }

  @Test
  void aRealFileIsCleanByTheDefaultThresholdsAndNotByStricterOnes() throws IOException {
    Path file = Needs.corpus("captures/ts-h264-bars.ts");
    Path page = folder.resolve("page.html");

    assertThat(Cli.run("inspect", file, "--html", page).out())
        .contains("10493 TS packets on 6 PIDs, no TR 101 290 faults");
    assertThat(Files.readString(page)).contains("badge good");
    assertThat(Cli.run("inspect", file, "--threshold", "pcr-repetition=10").out())
        .contains("PCR repetition errors");
  }
}
