package dev.rtpgen.cli.sdp;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.rtpgen.cli.Cli;
import dev.rtpgen.testing.Needs;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SdpCommandTest {
  private static final String OFFER =
      """
      v=0
      o=- 1 1 IN IP4 192.0.2.1
      s=Växjö
      c=IN IP4 192.0.2.1
      t=0 0
      m=audio 5004 RTP/AVP 98 99
      a=rtpmap:98 aptx/48000/2
      a=fmtp:98 variant=enhanced; bitresolution=24; stereo-channel-pairs={1,2}
      a=rtpmap:99 TETRA/8000
      a=rtcp-xr:rcvr-rtt=all:80 x-other
      """;

  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  @Test
  void checkGivesTypedParameters() {
    Cli run = Cli.runWithInput(OFFER, "sdp", "check", "-", "--json");
    assertThat(run.status()).isEqualTo(0);
    assertThat(run.json("media", 0, "formats", 0, "parameters"))
        .isEqualTo(
            Map.of(
                "variant",
                "enhanced",
                "bitresolution",
                24L,
                "stereo-channel-pairs",
                List.of(Map.of("first", 1L, "second", 2L))));
    assertThat(run.json("media", 0, "formats", 0, "packet"))
        .isEqualTo(Map.of("units", 48L, "bytes", 288L, "ticks", 192L));
    assertThat(run.json("media", 0, "formats", 1, "channels")).isEqualTo(1L);
    assertThat(run.json("media", 0, "rtcp_xr", 0, "parameters"))
        .isEqualTo(Map.of("mode", "all", "max_size", 80L));
    assertThat(run.json("media", 0, "rtcp_xr", 1, "text")).isEqualTo("x-other");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "ISO-8859-1"})
  void encodingsGiveTheSameResult(String charset) {
    assertThat(
            Cli.runWithInput(OFFER.getBytes(Charset.forName(charset)), "sdp", "check", "-").out())
        .isEqualTo(Cli.runWithInput(OFFER, "sdp", "check", "-").out());
  }

  @Test
  void aViolationNamesLineParameterValueAndRule() {
    String offer = OFFER.replace("{1,2}", "{1,3}");
    String message = "line 8: channel 3 in stereo-channel-pairs, but the stream has 2 channels";
    Cli check = Cli.runWithInput(offer, "sdp", "check", "-");
    assertThat(check.status()).isEqualTo(1);
    assertThat(check.out()).contains("error: " + message);
    Cli answer = Cli.runWithInput(offer, "sdp", "answer", "-");
    assertThat(answer.status()).isEqualTo(1);
    assertThat(answer.err()).contains(message);
    assertThat(answer.out()).contains("m=audio 5004 RTP/AVP 99\r\n");
  }

  @Test
  void answerTakesWhatIsLocal() throws IOException {
    String local = file("local.sdp", "m=audio 9 RTP/AVP 96\na=rtpmap:96 TETRA/8000\na=ptime:30");
    Cli run =
        Cli.runWithInput(
            OFFER,
            "sdp",
            "answer",
            "-",
            "--local",
            local,
            "--port",
            "7000",
            "--address",
            "192.0.2.2",
            "--direction",
            "recvonly");
    assertThat(run.status()).isEqualTo(0);
    assertThat(run.out())
        .endsWith(
            "c=IN IP4 192.0.2.2\r\nt=0 0\r\nm=audio 7000 RTP/AVP 99\r\na=rtpmap:99 TETRA/8000\r\na=ptime:30\r\na=recvonly\r\na=rtcp-xr\r\n");
  }

  @Test
  void aSchemaFileAddsAFormat() throws IOException {
    Path schema = folder.resolve("beep.rtpdl");
    Files.writeString(
        schema,
        "package a;\r\npayload Beep \"audio/beep\" { fmtp { pitch: int in 1..9; } }",
        StandardCharsets.UTF_16);
    String offer = "m=audio 9 RTP/AVP 96\na=rtpmap:96 beep/8000\na=fmtp:96 pitch=10";
    assertThat(Cli.runWithInput(offer, "sdp", "check", "-").status()).isEqualTo(0);
    assertThat(Cli.runWithInput(offer, "sdp", "check", "-", "--schema", schema.toString()).out())
        .contains("line 3: pitch=10: must be in 1..9");
  }

  @Test
  void wrongInputAndUsageAreExplained() {
    assertThat(Cli.run("sdp", "check", folder.resolve("none").toString()).status()).isEqualTo(2);
    assertThat(Cli.run("sdp").status()).isEqualTo(2);
    assertThat(Cli.runWithInput(OFFER, "sdp", "answer", "-", "--port", "0").err())
        .contains("port 0 is not in 1..65534");
    assertThat(Cli.runWithInput(OFFER, "sdp", "answer", "-", "--address", "a\r\nb").status())
        .isEqualTo(2);
    Cli empty = Cli.runWithInput("", "sdp", "answer", "-");
    assertThat(empty.status()).isEqualTo(1);
    assertThat(empty.err()).contains("this is not SDP");
    assertThat(empty.out()).isEmpty();
  }

  @Test
  void everyMediaSectionOfTheCorpusIsListedAndAnswered() throws IOException {
    try (Stream<Path> files = Files.list(Needs.corpus("sdp"))) {
      for (Path file : files.toList()) {
        int sections =
            (int)
                Files.readString(file, ISO_8859_1)
                    .lines()
                    .filter(line -> line.startsWith("m="))
                    .count();
        Cli check = Cli.run("sdp", "check", file.toString(), "--json");
        assertWithMessage("%s", file).that((List<?>) check.json("media")).hasSize(sections);
        Cli answer = Cli.run("sdp", "answer", file.toString());
        assertWithMessage("%s", file)
            .that(answer.out().lines().filter(line -> line.startsWith("m=")).count())
            .isEqualTo(sections);
      }
    }
  }
}
