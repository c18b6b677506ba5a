package dev.rtpgen.generator;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.sdp.Answerer;
import dev.rtpgen.core.sdp.Connection;
import dev.rtpgen.core.sdp.FormatReport;
import dev.rtpgen.core.sdp.MediaDescription;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.PacketSize;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.SessionDescription;
import dev.rtpgen.core.sdp.Units;
import dev.rtpgen.core.sdp.XrToken;
import dev.rtpgen.core.sdp.spi.PayloadBody;
import dev.rtpgen.core.sdp.spi.PayloadFormat;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.interpret.sdp.InterpretedFormats;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.testing.Javac;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each case holds for generated formats, found as services, and for interpreted ones. */
class SdpClassesTest {
  private static URLClassLoader loader;
  private static PayloadFormats generated;
  private static PayloadFormats interpreted;

  @TempDir static Path folder;

  @BeforeAll
  static void compile() throws IOException {
    byte[] text;
    try (InputStream in = SdpClassesTest.class.getResourceAsStream("/sdp.rtpdl")) {
      text = in.readAllBytes();
    }
    Schema schema = SchemaCompiler.compile(List.of(SchemaSource.of("sdp.rtpdl", text))).schema();
    GeneratedCode code = JavaGenerator.generate(schema, false);
    List<String> arguments =
        new ArrayList<>(List.of("-Xlint:all,-path", "-Werror", "-d", folder.toString()));
    for (GeneratedSource source : code.sources()) {
      arguments.add(write(source.path(), source.text()).toString());
    }
    for (Map.Entry<String, String> file : code.serviceFiles().entrySet()) {
      write(file.getKey(), file.getValue());
    }
    Javac.compile(arguments);

    loader =
        new URLClassLoader(
            new URL[] {folder.toUri().toURL()}, SdpClassesTest.class.getClassLoader());
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(loader);
    try {
      generated = PayloadFormats.installed();
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
    interpreted = PayloadFormats.none().with(new InterpretedFormats(schema));
  }

  @AfterAll
  static void release() throws IOException {
    loader.close();
  }

  private static Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text, UTF_8);
  }

  private static List<PayloadFormats> both() {
    return List.of(generated, interpreted);
  }

  private static SessionDescription offer(String rtpmap, String fmtp) {
    String kind = rtpmap.endsWith("/90000") ? "video" : "audio";
    return SessionDescription.parse(
        "m=" + kind + " 9 RTP/AVP 96\na=rtpmap:96 " + rtpmap + "\na=fmtp:96 " + fmtp);
  }

  private static MediaFormat format(String rtpmap, String fmtp) {
    return offer(rtpmap, fmtp).media().get(0).formats().get(0);
  }

  private static <P> String written(Payload<P> payload) {
    return payload.format().format(payload.parameters());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          telephone-event/8000 | 66, 0-2,3;     | {events=[0, 1, 2, 3, 66]} | 0-3,66
          RED/8000             | 96/96          | {formats=[96, 96]}        | 96/96
          smpte291/90000 | DID_SDID={0x61,0x02};key=0A0000000001;DID_SDID={0x41,0x5} | {DID_SDID=[{did=97, sdid=2}, {did=65, sdid=5}], key=10995116277761, quality=low, boost=false} | DID_SDID={0x61,0x2}; DID_SDID={0x41,0x5}; key=a0000000001
          L16/8000             | Emphasis=50-15 | {emphasis=50-15}          | emphasis=50-15
          opus/48000/2 | sprop-stereo=1;x=y | {stereo=false, sprop-stereo=true, x=y} | sprop-stereo=1; x=y
          opus/48000/2 | maxaveragebitrate=5000000000;stereo | {stereo=true, sprop-stereo=false, maxaveragebitrate=5000000000} | stereo=1; maxaveragebitrate=5000000000
          H264/90000 | profile-level-id=4D401F;sprop-parameter-sets=Z00=,aO48gA;interlace | {profile-level-id={profile=77, constraints=64, level=31}, packetization-mode=0, sprop-parameter-sets=[674d, 68ee3c80], interlace=true} | profile-level-id=4d401f; sprop-parameter-sets=Z00=,aO48gA==; interlace
          """)
  void readsAndWrites(String rtpmap, String fmtp, String values, String canonical) {
    for (PayloadFormats formats : both()) {
      FormatReport report = formats.examine(format(rtpmap, fmtp));
      assertThat(report.violations()).isEmpty();
      assertThat(report.parameters().toString()).isEqualTo(values);
      assertThat(written(report.payload())).isEqualTo(canonical);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          telephone-event/8000 | 0-256 | ERROR | line 3: events=0-256: 256 must be in 0..255
          telephone-event/8000 | 9-3   | ERROR | line 3: events=9-3: 9-3 is not an ascending range within 0..65535
          red/8000   | 96/97 | WARNING | line 3: 2 formats differ
          opus/48000 | stereo=1 | WARNING | line 2: channel count 1, but for opus it must be 2
          opus/48000/2 | stereo=2 | ERROR | line 3: stereo=2: expected 0 or 1
          AMR/8000   | mode-set=0,8 | ERROR | line 3: mode-set=0,8: 8 must be in 0..7
          smpte291/90000 | DID_SDID={0x1,0x1};DID_SDID={0x100,0x1} | ERROR | line 3: DID_SDID={0x100,0x1}: 100 must be in 0..255
          smpte291/90000 | quality=high;limit=3 | WARNING | line 3: quality=high, limit=3, no DID_SDID: 5 words without captions
          smpte291/90000 | limit=5 | WARNING | line 3: quality=low, limit=5: no body of smpte291 applies, so its packets cannot be read or checked
          AMR/8000   | crc=1;crc=0 | ERROR | line 3: crc=0: crc=1 was given before
          H264/90000 | sprop-parameter-sets= | WARNING | line 3: sprop-parameter-sets has an empty value
          H264/90000 | profile-level-id=TeAo | WARNING | line 3: profile-level-id=TeAo: expected 2 hex digits
          H264/90000 | interop=00 | ERROR | line 3: interop=00: it has 1 bytes, and that number must be 6
          H264/90000 | size=4x3@2 | ERROR | line 3: size=4x3@2: only landscape
          H264/90000 | scan=mixed | ERROR | line 3: scan=mixed, interlace=0: mixed scan is interlaced
          H264/90000 | packetization-mode=2 | WARNING | line 3: packetization-mode=2, no sprop-parameter-sets: 2 needs parameter sets: false
          """)
  void reports(String rtpmap, String fmtp, Severity severity, String message) {
    for (PayloadFormats formats : both()) {
      FormatReport report = formats.examine(format(rtpmap, fmtp));
      assertThat(report.violations().toString()).isEqualTo("[" + message + "]");
      assertThat(report.violations().get(0).severity()).isEqualTo(severity);
      assertThat(report.payload() == null).isEqualTo(severity == Severity.ERROR);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          AMR/8000 | mode-set=0,2,7;max-red=80 | mode-set=7,5,2;max-red=0 | mode-set=2,7; max-red=0
          AMR/8000 | mode-set=0 | mode-set=1 | dropped
          smpte291/90000 | lines=9,10 | lines=10,9,9 | lines=9,10
          smpte291/90000 | lines=9,10 | lines=9 | dropped
          smpte291/90000 | quality=high | lines=9;quality=mid | lines=9; quality=mid
          smpte291/90000 | DID_SDID={0x61,0x1};DID_SDID={0x61,0x2} | DID_SDID={0x61,0x2} | DID_SDID={0x61,0x2}
          smpte291/90000 | DID_SDID={0x61,0x1} | quality=low | dropped
          smpte291/90000 | limit=1 | limit=2;quality=high;boost | boost=1; limit=4
          smpte291/90000 | limit=1 | limit=5;quality=high | dropped
          AMR/8000 | octet-align=1 | crc=0 | dropped
          AMR/8000 | octet-align=0;x=1 | mode-set=1 | mode-set=1; x=1
          telephone-event/8000 | 0-15,66 | 10-70 | 10-15,66
          opus/48000/2 | stereo=1;x=1 | sprop-stereo=1 | sprop-stereo=1
          H264/90000 | profile-level-id=42e01f;sprop-parameter-sets=AA== | profile-level-id=42e00d | profile-level-id=42e00d
          H264/90000 | profile-level-id=42e01f | profile-level-id=64001f | dropped
          """)
  void answersByPolicy(String rtpmap, String offered, String local, String expected) {
    for (PayloadFormats formats : both()) {
      assertThat(answer(formats.payload(format(rtpmap, offered)), local)).isEqualTo(expected);
    }
  }

  private static <P> String answer(Payload<P> offer, String local) {
    PayloadFormat<P> format = offer.format();
    Optional<P> answer =
        format.answer(offer.parameters(), format.parse(offer.clockRate(), offer.channels(), local));
    answer.ifPresent(agreed -> assertThat(format.matches(offer.parameters(), agreed)).isTrue());
    return answer.map(format::format).orElse("dropped");
  }

  @Test
  void anOmittedParameterMatchesItsStatedDefault() {
    for (PayloadFormats formats : both()) {
      Payload<?> offer = formats.payload(format("H264/90000", "packetization-mode=0"));
      assertThat(matches(offer, "")).isTrue();
      assertThat(matches(offer, "packetization-mode=1")).isFalse();
      assertThat(matches(offer, "profile-level-id=42001f")).isFalse();
    }
  }

  private static <P> boolean matches(Payload<P> offer, String answer) {
    return offer.format().matches(offer.parameters(), offer.format().parse(90000, 1, answer));
  }

  @Test
  void extensionsAreCheckedAndAnswered() {
    SessionDescription offer =
        SessionDescription.parse(
            """
            m=audio 9 RTP/AVP 10
            a=extmap:1 urn:example:gain max=many
            a=extmap:2 urn:example:gain max=13
            a=extmap:3/sendonly urn:example:gain:old max=5 db
            a=extmap:4 urn:example:other
            """);
    for (PayloadFormats formats : both()) {
      assertThat(
              formats.check(offer).stream()
                  .filter(v -> v.parameter().equals("extmap"))
                  .map(Object::toString)
                  .toList())
          .containsExactly(
              "line 2: urn:example:gain max=many: expected a number at \"many\"",
              "line 3: max=13: that is unlucky");
      var answer =
          new Answerer(formats, Connection.of("127.0.0.1"), 5004).answer(offer).media().get(0);
      assertThat(answer.attributes("extmap"))
          .containsExactly("3/recvonly urn:example:gain:old max=5 db");
      var gain = formats.extension("urn:example:gain").orElseThrow();
      assertThat(gain.idIn(answer)).isEqualTo(3);
      ByteBuffer data = ByteBuffer.wrap(new byte[] {3, 0, 4, 0});
      assertThat(gain.newBody().validate(data, 0, 2)).isEmpty();
      assertThat(gain.newBody().validate(data, 2, 2)).hasSize(1);
    }
  }

  @Test
  void anAuxiliaryFormatIsNotAcceptedAlone() {
    for (PayloadFormats formats : both()) {
      Answerer answerer = new Answerer(formats, Connection.of("127.0.0.1"), 5004);
      assertThat(answerer.answer(offer("telephone-event/8000", "0-15")).media().get(0).port())
          .isEqualTo(0);
    }
  }

  @Test
  void staticTypesNeedNoRtpmap() {
    for (PayloadFormats formats : both()) {
      List<MediaDescription> media =
          SessionDescription.parse("m=audio 9 RTP/AVP 10\nm=video 9 RTP/AVP 33").media();
      Payload<?> linear = formats.payload(media.get(0).formats().get(0));
      assertThat(linear.toString()).isEqualTo("L16/44100/2");
      assertThat(linear.packetSize()).isEqualTo(new PacketSize(882, 3528, 882));
      assertThat(formats.payload(media.get(1).formats().get(0)).units())
          .hasValue(new Units(188, 0, 90000));
    }
  }

  @Test
  void parametersChooseTheBodyAfterTheirDefaultsAreFilledIn() {
    for (PayloadFormats formats : both()) {
      PayloadBody aligned =
          formats.payload(format("AMR/8000", "octet-align=1")).newBody().orElseThrow();
      assertThat(aligned.ticks(ByteBuffer.allocate(70), 6, 64)).isEqualTo(320);
      PayloadBody tight = formats.payload(format("AMR/8000", "")).newBody().orElseThrow();
      assertThat(tight.type() + tight.arguments()).isEqualTo("com.example.signals.Tight[0]");
      assertThat(tight.ticks(ByteBuffer.allocate(64), 0, 64)).isEqualTo(-1);
      PayloadBody linear = formats.payload(format("L16/8000/3", "")).newBody().orElseThrow();
      assertThat(linear.ticks(ByteBuffer.allocate(12), 0, 12)).isEqualTo(2);
      assertThat(linear.validate(ByteBuffer.allocate(12), 0, 10)).hasSize(1);
    }
  }

  @Test
  void readsTheTokensOfLaterRfcs() {
    String tokens =
        "pkt-dly-var,pdv=1,npc=9.5,pthr=50.0 mos-metric=calg:1=G107 mosref=l,calg:2/sendonly=P.863 video-loss-concealment";
    for (PayloadFormats formats : both()) {
      SessionDescription sdp =
          SessionDescription.parse("m=audio 9 RTP/AVP 10\na=rtcp-xr:" + tokens);
      assertThat(formats.check(sdp)).isEmpty();
      List<XrToken> read = formats.rtcpXr(sdp.media().get(0));
      assertThat(read.stream().map(token -> token.parameters().toString()).toList())
          .containsExactly(
              "{kind=1, low=npc, below=9.5, high=pthr, above=50}",
              "{algorithms=[{id=1, name=G107, reference=l}, {id=2, direction=sendonly, name=P.863}]}",
              "{}")
          .inOrder();
      assertThat(read.stream().map(XrToken::text).collect(Collectors.joining(" ")))
          .isEqualTo(tokens.replace("video-loss-concealment", "vlc"));
    }
  }

  @Test
  void damagedTextNeverThrowsAndBothAgree() {
    String clean =
        """
        v=0
        c=IN IP4 192.0.2.1
        a=rtcp-xr:pkt-dly-var,pdv=1,npc=9.5,pthr=50.0 mos-metric=calg:1=G107 mosref=l,calg:2=x vlc
        m=audio 9 RTP/AVP 96 97 98 10
        a=rtpmap:96 AMR/8000/1
        a=fmtp:96 mode-set=0,2;octet-align=1;max-red=2
        a=rtpmap:97 telephone-event/8000
        a=fmtp:97 0-15,66
        a=rtpmap:98 red/8000
        a=fmtp:98 96/96
        a=ptime:20.5
        m=video 9/2 RTP/AVP 96
        a=rtcp:11 IN IP6 ::1
        a=rtpmap:96 H264/90000
        a=fmtp:96 profile-level-id=42e01f;sprop-parameter-sets=Z00=,aO48gA==;size=4x3@1;class=a;scan=mixed;interlace
        """;
    String alphabet = "\0\r\n\t ;=,:/-.@\\0019ax\u00a0\u0130";
    Random random = new Random(3);
    for (int round = 0; round < 3000; round++) {
      StringBuilder text = new StringBuilder(clean);
      for (int edit = 0; edit < 4; edit++) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(4),
            String.valueOf(alphabet.charAt(random.nextInt(alphabet.length()))));
      }
      SessionDescription sdp = SessionDescription.parse(text.toString());
      assertWithMessage("%s", text).that(generated.check(sdp)).isEqualTo(interpreted.check(sdp));
      List<SessionDescription> answers =
          both().stream()
              .map(
                  formats ->
                      new Answerer(formats, Connection.of("::1"), 5004).sessionId(1).answer(sdp))
              .toList();
      assertWithMessage("%s", text).that(answers.get(0)).isEqualTo(answers.get(1));
      assertWithMessage("%s", text).that(answers.get(0).media()).hasSize(sdp.media().size());
      assertWithMessage("%s", text).that(SessionDescription.parse(sdp.toString())).isEqualTo(sdp);
    }
  }
}
