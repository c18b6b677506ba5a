package dev.rtpgen.formats.sdp;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.PacketSize;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.SdpBuilder;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.core.sdp.SessionDescription;
import dev.rtpgen.formats.tetra.Tetra;
import dev.rtpgen.formats.tetra.TetraFormat;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TetraSdpTest {
  private static final PayloadFormats FORMATS = PayloadFormats.installed();
  private static final TetraFormat FORMAT = TetraFormat.INSTANCE;
  private static final String MEDIA = "m=audio 49120 RTP/AVP 99\na=rtpmap:99 TETRA/8000\n";

  private static Payload<Tetra> read(SessionDescription description) {
    return FORMAT.read(description.media().get(0).formats().get(0));
  }

  @Test
  void theExample() {
    SessionDescription description =
        SessionDescription.parse(MEDIA + "a=maxptime:60\na=ptime:60\na=fmtp:99\n");
    assertThat(FORMATS.check(description)).isEmpty();
    Payload<Tetra> payload = read(description);
    assertThat(payload.parameters()).isEqualTo(new Tetra(8000, 1, null, List.of()));
    assertThat(payload.packetSize()).isEqualTo(new PacketSize(2, 40, 480));
    MediaFormat written =
        FORMAT
            .describe(99, payload.parameters())
            .withPtime(payload.ptime().orElseThrow(), payload.maxptime().orElseThrow());
    assertThat(new SdpBuilder().media(49120, List.of(written)).build())
        .isEqualTo(SessionDescription.parse(MEDIA + "a=ptime:60\na=maxptime:60"));
  }

  @ParameterizedTest
  @CsvSource({"ptime,20,1", "ptime,100,3", "maxptime,59,1"})
  void anOddPacketTimeIsAWarningAndRoundedDown(String name, int time, int blocks) {
    SessionDescription description = SessionDescription.parse(MEDIA + "a=" + name + ":" + time);
    assertThat(FORMATS.check(description).toString())
        .isEqualTo(
            "[line 3: " + name + " " + time + ", but for TETRA it should be a multiple of 30]");
    assertThat(read(description).packetSize())
        .isEqualTo(new PacketSize(blocks, 20 * blocks, 240L * blocks));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "16000 | 1 | | clock rate 16000, but for TETRA it must be 8000",
        "8000 | 2 | | channel count 2, but for TETRA it must be 1",
        "8000 | 1 | drgw-fe=0 | drgw-fe=0: must be 1"
      })
  void eachRuleCanBeBroken(int rate, int channels, String fmtp, String message) {
    assertThat(
            assertThrows(
                SdpException.class, () -> FORMAT.parse(rate, channels, Objects.toString(fmtp, ""))))
        .hasMessageThat()
        .isEqualTo(message);
  }

  @Test
  void anAnswerDropsUnknownParameters() {
    Tetra offer = FORMAT.parse(8000, 1, "x=1; drgw-fe=1");
    assertThat(offer.unknown()).containsExactly("x=1");
    assertThat(FORMAT.answer(offer, Tetra.builder().build()).map(FORMAT::format))
        .hasValue("drgw-fe=1");
  }
}
