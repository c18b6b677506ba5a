package dev.rtpgen.formats.sdp;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.PacketSize;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.SdpBuilder;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.core.sdp.SdpViolation;
import dev.rtpgen.core.sdp.SessionDescription;
import dev.rtpgen.core.sdp.spi.PayloadBody;
import dev.rtpgen.formats.aptx.Aptx;
import dev.rtpgen.formats.aptx.AptxFormat;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AptxSdpTest {
  private static final PayloadFormats FORMATS = PayloadFormats.installed();
  private static final AptxFormat FORMAT = AptxFormat.INSTANCE;
  private static final Aptx STEREO =
      new Aptx(
          48000,
          2,
          Aptx.Variant.ENHANCED,
          24,
          List.of(new Aptx.Pair(1, 2)),
          List.of(1),
          List.of(2),
          List.of());

  private static Payload<Aptx> read(String text) {
    SessionDescription description = SessionDescription.parse(text);
    assertThat(FORMATS.check(description)).isEmpty();
    return FORMAT.read(description.media().get(0).formats().get(0));
  }

  private static String written(Payload<Aptx> payload) {
    MediaFormat format =
        FORMAT
            .describe(payload.payloadType(), payload.parameters())
            .withPtime(payload.description().ptime(), null);
    return new SdpBuilder().media(5004, List.of(format)).build().toString().replace("\r\n", "\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", " "}) // Copies of the draft have this example on one line.
  void firstExample(String lineEnd) {
    String text =
        "m=audio 5004 RTP/AVP 98\na=rtpmap:98 aptx/44100/2\na=fmtp:98 variant=standard; bitresolution=16;\na=ptime:4\n";
    Payload<Aptx> payload = read(text.replace("\n", lineEnd));
    assertThat(payload.parameters())
        .isEqualTo(
            Aptx.builder()
                .rate(44100)
                .channels(2)
                .variant(Aptx.Variant.STANDARD)
                .bitresolution(16)
                .build());
    assertThat(payload.packetSize()).isEqualTo(new PacketSize(44, 176, 176));
    assertThat(written(payload)).isEqualTo(text.replace("16;", "16"));
  }

  @Test
  void secondExample() {
    String text =
        """
        m=audio 5004 RTP/AVP 98
        a=rtpmap:98 aptx/48000/2
        a=fmtp:98 variant=enhanced; bitresolution=24;
        stereo-channel-pairs={1,2}; embedded-autosync-channels=1;
        embedded-aux-channels=2
        a=ptime:4
        """;
    assertThat(read(text).parameters()).isEqualTo(STEREO);
    assertThat(read(text).packetSize()).isEqualTo(new PacketSize(48, 288, 192));
    assertThat(written(read(text))).isEqualTo(text.replace(";\n", "; "));
  }

  @Test
  void thirdExample() {
    String text =
        """
        m=audio 5004 RTP/AVP 98
        a=rtpmap:98 aptx/44100/6
        a=fmtp:98 variant=enhanced; bitresolution=24;
        stereo-channel-pairs={1,2},{3,4}; embedded-autosync-channels=1,3;
        embedded-aux-channels=2,4
        a=ptime:6
        """;
    List<Aptx.Pair> pairs = List.of(new Aptx.Pair(1, 2), new Aptx.Pair(3, 4));
    assertThat(read(text).parameters())
        .isEqualTo(
            new Aptx(
                44100,
                6,
                Aptx.Variant.ENHANCED,
                24,
                pairs,
                List.of(1, 3),
                List.of(2, 4),
                List.of()));
    assertThat(read(text).packetSize()).isEqualTo(new PacketSize(66, 1188, 264));
    assertThat(written(read(text))).isEqualTo(text.replace(";\n", "; "));
  }

  @ParameterizedTest
  @CsvSource({
    "48000/6,24,,48,864,192",
    "11025,16,,11,22,44",
    "22050/2,16,,22,88,88",
    "48000/2,16,a=maxptime:2,24,96,96"
  })
  void theDefaultPtimeIsFourMillisecondsRoundedDown(
      String stream, int bits, String more, int blocks, int bytes, int ticks) {
    String text =
        "m=audio 1 RTP/AVP 96\na=rtpmap:96 aptx/"
            + stream
            + "\na=fmtp:96 variant=enhanced;bitresolution="
            + bits;
    assertThat(read(text + "\n" + Objects.toString(more, "")).packetSize())
        .isEqualTo(new PacketSize(blocks, bytes, ticks));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bitresolution=16 | variant is required, but a=fmtp gives no value for it
          variant=standard | bitresolution is required, but a=fmtp gives no value for it
          variant=hd; bitresolution=16 | variant=hd: expected one of standard, enhanced
          variant=enhanced; bitresolution=20 | bitresolution=20: must be 16 or 24
          variant=standard; bitresolution=24 | variant=standard, bitresolution=24: standard apt-X is 16 bits only
          +stereo-channel-pairs={1,5} | channel 5 in stereo-channel-pairs, but the stream has 4 channels
          +stereo-channel-pairs={0,1} | channel 0 in stereo-channel-pairs, but the stream has 4 channels
          +stereo-channel-pairs={2,2} | channel 2 in stereo-channel-pairs is paired with itself
          +stereo-channel-pairs={1,2},{1,3} | channel 1 in stereo-channel-pairs is in more than one pair
          +stereo-channel-pairs={1,2},{2,3} | channel 2 in stereo-channel-pairs is in more than one pair
          +stereo-channel-pairs={1,2},{3,2} | channel 2 in stereo-channel-pairs is in more than one pair
          +stereo-channel-pairs={1,2},{3,4 | stereo-channel-pairs={1,2},{3,4: expected "}" at the end
          +stereo-channel-pairs=1,2 | stereo-channel-pairs=1,2: expected "{"
          +embedded-autosync-channels=5 | channel 5 in embedded-autosync-channels, but the stream has 4 channels
          +embedded-aux-channels=1,0 | channel 0 in embedded-aux-channels, but the stream has 4 channels
          +stereo-channel-pairs={1,2}; embedded-autosync-channels=2 | channel 2 in embedded-autosync-channels, but a pair must be named by its first channel
          +stereo-channel-pairs={1,2}; embedded-aux-channels=1 | channel 1 in embedded-aux-channels, but a pair must be named by its second channel
          """)
  void eachRuleCanBeBroken(String fmtp, String message) {
    String line = fmtp.replace("+", "variant=enhanced; bitresolution=24; ");
    SessionDescription description =
        SessionDescription.parse(
            "m=audio 1 RTP/AVP 96 97\na=rtpmap:96 aptx/48000/4\na=fmtp:96 "
                + line
                + "\na=rtpmap:97 TETRA/8000");
    assertThat(FORMATS.check(description).toString()).isEqualTo("[line 3: " + message + "]");
    List<MediaFormat> formats = description.media().get(0).formats();
    assertThrows(SdpException.class, () -> FORMATS.payload(formats.get(0)));
    assertThat(FORMATS.payload(formats.get(1)).encoding()).isEqualTo("TETRA");
  }

  @Test
  void theMediaIsAudioAndThePayloadTypeDynamic() {
    SessionDescription description =
        SessionDescription.parse(
            "m=video 1 RTP/AVP 8\na=rtpmap:8 aptx/48000\na=fmtp:8 variant=standard;bitresolution=16");
    assertThat(
            FORMATS.check(description).stream()
                .filter(SdpViolation::isError)
                .map(SdpViolation::toString)
                .toList())
        .containsExactly(
            "line 1: m=video, but the media type of aptx is audio",
            "line 2: payload type 8, but aptx needs a dynamic one, in 96..127");
    assertThrows(EncodeException.class, () -> FORMAT.describe(8, STEREO));
  }

  @Test
  void maxptimeIsAnAttributeOfItsOwn() {
    SessionDescription description =
        SessionDescription.parse(
            "m=audio 1 RTP/AVP 96\na=rtpmap:96 aptx/48000\na=fmtp:96 variant=standard;bitresolution=16;maxptime=2");
    assertThat(FORMATS.check(description).toString())
        .isEqualTo("[line 3: maxptime=2 has no effect in a=fmtp; it belongs in a=maxptime]");
  }

  @Test
  void letterCaseDoesNotMatterInAnyLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr"));
    try {
      String text =
          "M=AUDIO 1 rtp/avp 96\nA=RTPMAP:96 APTX/48000/2\nA=FMTP:96 VARIANT=ENHANCED;BITRESOLUTION=24;"
              + "STEREO-CHANNEL-PAIRS={ 1, 2 };Embedded-Autosync-Channels = 1;EMBEDDED-AUX-CHANNELS=2\nA=PTIME:8";
      assertThat(read(text).parameters()).isEqualTo(STEREO);
      assertThat(read(text).ptime()).hasValue(Duration.ofMillis(8));
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void unknownParametersAreKeptAndNamesMatchWhole() {
    String text = "variant=standard; bitresolution=16; x-variant=enhanced; Flag";
    Aptx parameters = FORMAT.parse(48000, 2, text + ";");
    assertThat(parameters.unknown()).containsExactly("x-variant=enhanced", "Flag").inOrder();
    assertThat(FORMAT.format(parameters)).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"x=1\r\na=sendonly", "x=1\n", "x=1; bitresolution=16", "Variant=standard", " "})
  void aValueCannotBecomeAnotherLineOrParameter(String item) {
    assertThrows(
        EncodeException.class,
        () -> FORMAT.format(STEREO.toBuilder().unknown(List.of(item)).build()));
  }

  @Test
  void writingChecksTheRules() {
    assertThat(
            assertThrows(
                EncodeException.class,
                () -> FORMAT.format(STEREO.toBuilder().bitresolution(8).build())))
        .hasMessageThat()
        .isEqualTo("bitresolution=8: must be 16 or 24");
    assertThat(FORMAT.validate(STEREO.toBuilder().variant(Aptx.Variant.STANDARD).build()))
        .hasSize(1);
  }

  @Test
  void anAnswerRepeatsEverythingOrDropsTheFormat() {
    Aptx plain =
        new Aptx(48000, 2, Aptx.Variant.ENHANCED, 24, List.of(), List.of(), List.of(), List.of());
    assertThat(FORMAT.answer(STEREO, plain)).hasValue(STEREO);
    assertThat(FORMAT.answer(STEREO, plain.toBuilder().bitresolution(16).build())).isEmpty();
    assertThat(FORMAT.answer(STEREO, plain.toBuilder().rate(44100).build())).isEmpty();
    assertThat(FORMAT.matches(STEREO, STEREO)).isTrue();
    assertThat(FORMAT.matches(STEREO, plain)).isFalse();
  }

  @Test
  void aPayloadIsAnyNumberOfWholeBlocks() {
    PayloadBody body = FORMAT.newBody(STEREO).orElseThrow();
    assertThat(body.validate(ByteBuffer.allocate(18), 0, 18)).isEmpty();
    assertThat(body.ticks(ByteBuffer.allocate(18), 0, 18)).isEqualTo(12);
    assertThat(body.validate(ByteBuffer.allocate(18), 0, 15).get(0).isError()).isTrue();
  }
}
