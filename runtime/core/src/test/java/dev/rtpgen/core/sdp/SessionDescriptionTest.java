package dev.rtpgen.core.sdp;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.core.EncodeException;
import dev.rtpgen.testing.Needs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SessionDescriptionTest {
  private static final String CLEAN =
      """
      v=0
      s=x
      c=IN IP4 233.252.0.1/64
      t=0 0
      a=recvonly
      m=audio 5004 RTP/AVP 96 0
      a=rtpmap:96 L24/48000/2
      a=fmtp:96 ab=1,2; cd=2
      a=ptime:0.125
      """
          .replace("\n", "\r\n");

  private static MediaDescription media(String text) {
    return SessionDescription.parse(text).media().get(0);
  }

  @Test
  void aSectionInheritsFromTheSession() {
    MediaDescription media = media(CLEAN);
    assertThat(media.connection()).hasValue(new Connection("233.252.0.1", false, 64, 1));
    assertThat(media.direction()).isEqualTo(Direction.RECVONLY);
    assertThat(media.rtcpPort()).isEqualTo(5005);
    assertThat(media.formats().get(0))
        .isEqualTo(
            new MediaFormat(
                "audio",
                96,
                "L24",
                48000,
                2,
                "ab=1,2; cd=2",
                Duration.ofNanos(125_000),
                null,
                new MediaFormat.Lines(6, 7, 8, 9, 0)));
  }

  @Test
  void aSectionOverridesTheSession() {
    MediaDescription media =
        media(CLEAN + "c=IN IP6 ff0e::1/2\na=inactive\na=rtcp:9 IN IP4 192.0.2.9\na=rtcp-mux");
    assertThat(media.connection()).hasValue(new Connection("ff0e::1", true, -1, 2));
    assertThat(media.connection().orElseThrow().isMulticast()).isTrue();
    assertThat(media.direction()).isEqualTo(Direction.INACTIVE);
    assertThat(media.rtcpPort()).isEqualTo(9);
    assertThat(media.rtcpConnection()).hasValue(Connection.of("192.0.2.9"));
    assertThat(media.rtcpMux()).isTrue();
  }

  static Stream<String> savedAndPasted() {
    return Stream.of(
        CLEAN.replace("\r\n", "\n"),
        CLEAN.replace("\r\n", "\r"),
        CLEAN.replace("\r\n", "\r\r\n"),
        CLEAN.replace("\r\n", " \t\r\n\r\n"),
        CLEAN.replace("\r\n", "\r\n  \u00a0"),
        CLEAN.strip(),
        CLEAN + "\u001a",
        "\uFEFF" + CLEAN,
        CLEAN.replace("\na=", "\nA = "),
        CLEAN.replace("; cd", ";\r\n     cd"),
        CLEAN.replace("; cd", "; \\\r\ncd"),
        CLEAN.replace("1,2", "1,\r\n 2"),
        CLEAN.replace("96 ab", "96\r\n ab"));
  }

  @ParameterizedTest
  @MethodSource("savedAndPasted")
  void givesTheCleanFile(String text) {
    SessionDescription read = SessionDescription.parse(text.getBytes(UTF_8));
    assertThat(read.toString()).isEqualTo(CLEAN);
    assertThat(read.violations()).isEmpty();
  }

  @Test
  void linesMayComeInAnyOrder() {
    SessionDescription read =
        SessionDescription.parse(
            "t=0 0\nv=0\nm=audio 1 RTP/AVP 96\na=fmtp:96 x=1\ns=late\na=rtpmap:96 L8/8000");
    assertThat(read.violations()).isEmpty();
    assertThat(read.value('s')).hasValue("late");
    MediaFormat format = read.media().get(0).formats().get(0);
    assertThat(format.rtpmap() + " " + format.fmtp()).isEqualTo("L8/8000 x=1");
  }

  @Test
  void keepsUnknownLinesInTheirOrder() {
    String text =
        "# note\r\nv=0\r\ny=1\r\nm=audio 1 RTP/AVP 0\r\na=fmtp:0 x=1;\r\nsome prose\r\na=zz\r\nf=2\r\n";
    SessionDescription read = SessionDescription.parse(text);
    assertThat(read.toString()).isEqualTo(text);
    assertThat(read.violations().stream().map(SdpViolation::line).toList())
        .containsExactly(1, 3, 6, 8);
    assertThat(read.violations().stream().anyMatch(SdpViolation::isError)).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a=rtpmap:0 PCMU        | line 10: a=rtpmap:0 PCMU: expected encoding/clock rate
          a=rtpmap:0 PCMU/8k     | line 10: a=rtpmap:0 PCMU/8k: the clock rate "8k" is not in 1..2147483647
          a=rtpmap:0 PCMU/8000/0 | line 10: a=rtpmap:0 PCMU/8000/0: the channel count "0" is not in 1..2147483647
          a=fmtp:128 x           | line 10: a=fmtp:128 x: expected a payload type in 0..127 first
          a=fmtp:8 x             | line 10: a=fmtp:8 x: the m= line has no payload type 8
          a=fmtp:96 x            | line 10: a=fmtp:96 x: ignored, since payload type 96 already has such a line
          a=maxptime:-4          | line 10: a=maxptime:-4: expected milliseconds, above 0 and up to an hour
          a=maxptime:0.1         | line 9: ptime 0.125 is above maxptime 0.1, which limits the packets
          c=IN IP7 x             | line 10: c=IN IP7 x: expected IN, then IP4 or IP6, then an address
          m=audio 70000 udp 0    | line 10: m=audio 70000 udp 0: port 70000 is not a number in 0..65535
          m=audio 1 RTP/AVP 99   | line 10: m=audio 1 RTP/AVP 99: dynamic payload type 99 has no a=rtpmap line
          m=audio                | line 10: m=audio: expected media, port, protocol and formats
          """)
  void aBadLineLeavesTheOthersUsable(String line, String message) {
    SessionDescription read = SessionDescription.parse(CLEAN + line);
    assertThat(read.violations().toString()).isEqualTo("[" + message + "]");
    assertThat(read.media().get(0).formats().get(0).rtpmap()).isEqualTo("L24/48000/2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0-15", "96/96", "5006 IN IP4 203.0.113.12"})
  void anFmtpLineWithoutKeysStaysText(String text) {
    FormatReport report =
        PayloadFormats.none()
            .examine(media("m=audio 1 RTP/AVP 0\na=fmtp:0 " + text).formats().get(0));
    assertThat(report.format().fmtp()).isEqualTo(text);
    assertThat(report.parameters()).isEmpty();
    assertThat(report.violations()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"\u00e9", "\u010a", "\u013d", "\ud83c\udfb5", "\ud83c", "a\tb\0c"})
  void noCharacterMovesOrEndsALine(String name) {
    String text = CLEAN.replace("s=x", "s=" + name);
    SessionDescription description = SessionDescription.parse(text);
    assertThat(description.toString()).isEqualTo(text);
    assertThat(description.value('s')).hasValue(name);
    assertThat(description.media().get(0).formats()).isEqualTo(media(CLEAN).formats());
  }

  @Test
  void aTextMayEndAnywhere() {
    for (int length = 0; length <= CLEAN.length(); length++) {
      String text = CLEAN.substring(0, length);
      assertThat(SessionDescription.parse(text).lines().stream().map(SdpLine::toString).toList())
          .isEqualTo(text.lines().map(String::strip).toList());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"maxptimes:8", "xmaxptime:8", "maxptim:8", "maxptime 8", "sendonly:1"})
  void anAttributeThatOnlyResemblesAKnownOneIsLeftAlone(String attribute) {
    SessionDescription description = SessionDescription.parse(CLEAN + "a=" + attribute);
    assertThat(description.violations()).isEmpty();
    assertThat(description.media().get(0).formats().get(0).maxptime()).isNull();
    assertThat(description.media().get(0).direction()).isEqualTo(Direction.RECVONLY);
  }

  @Test
  void otherTextIsOneError() {
    assertThat(SessionDescription.parse("<html>\n</html>").violations().toString())
        .isEqualTo("[line 1: this is not SDP: it has neither a v= line nor an m= line]");
  }

  @Test
  void refusesEndlessInput() {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return 'a';
          }

          @Override
          public int read(byte[] bytes, int offset, int length) {
            Arrays.fill(bytes, offset, offset + length, (byte) 'a');
            return length;
          }
        };
    assertThat(assertThrows(SdpException.class, () -> SessionDescription.read(endless)))
        .hasMessageThat()
        .contains("too long");
    assertThrows(SdpException.class, () -> SessionDescription.parse("m=a 0 b c\n".repeat(1025)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"x\r\na=sendonly", "x\ny", "x\ry", "x\0"})
  void aValueCannotBecomeAnotherLine(String value) {
    SdpBuilder builder = new SdpBuilder().line('v', "0");
    assertThrows(EncodeException.class, () -> builder.line('s', value));
    assertThrows(EncodeException.class, () -> builder.attribute("tool", value));
    assertThrows(EncodeException.class, () -> builder.attribute(value));
    assertThrows(
        EncodeException.class,
        () -> builder.media(1, List.of(MediaFormat.of("audio", 96, "L8", 8000, 0, value))));
    assertThrows(EncodeException.class, () -> Connection.of(value));
    assertThrows(EncodeException.class, () -> XrToken.of(value));
    assertThat(builder.build().toString()).isEqualTo("v=0\r\n");
  }

  @Test
  void aValueCannotBecomeAnotherField() {
    assertThrows(
        EncodeException.class,
        () -> new SdpBuilder().media(1, List.of(MediaFormat.of("audio", 96, "L8/1", 8000, 0, ""))));
    assertThrows(EncodeException.class, () -> new SdpBuilder().attribute("ptime:4"));
    assertThrows(EncodeException.class, () -> XrToken.of("one two"));
  }

  @Test
  void theCorpusLosesNothing() throws IOException {
    List<Path> files;
    try (Stream<Path> listed = Files.list(Needs.corpus("sdp"))) {
      files = listed.toList();
    }
    assertThat(files).hasSize(47);
    for (Path file : files) {
      List<String> lines =
          Files.readString(file, ISO_8859_1)
              .lines()
              .map(String::strip)
              .filter(line -> !line.isEmpty())
              .toList();
      SessionDescription read = SessionDescription.read(file);
      assertWithMessage("%s", file)
          .that(Arrays.stream(read.toString().split("\r\n")).map(String::strip).toList())
          .isEqualTo(lines);
      assertWithMessage("%s", file)
          .that(read.media().stream().map(media -> media.lines().get(0).toString()).toList())
          .isEqualTo(lines.stream().filter(line -> line.startsWith("m=")).toList());
    }
  }
}
