package dev.rtpgen.fuzz;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.sdp.Answerer;
import dev.rtpgen.core.sdp.Connection;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.SessionDescription;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.formats.aptx.Aptx;
import dev.rtpgen.formats.aptx.AptxFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Small inputs that a target would fail on without a fix, written out afresh, since the corpus and
 * what a fuzzer makes of it cannot be committed. Large ones are in the tests of limits.
 */
class FindingsTest {
  @Test
  void undeclaredParametersThatWouldMergeWhenWrittenTogether() {
    String fmtp = "a={1; variant=standard; bitresolution=16; stereo-channel-pairs={1,2}; b=2}";
    MediaFormat format = MediaFormat.of("audio", 96, "aptx", 48000, 2, fmtp);
    assertThat(AptxFormat.INSTANCE.examine(format).violations().toString())
        .contains("opens a brace that a later one closes");
    Aptx value = AptxFormat.INSTANCE.read(format).parameters();
    assertThat(value.unknown()).containsExactly("a={1", "b=2}");
    assertThrows(EncodeException.class, () -> AptxFormat.INSTANCE.format(value));
  }

  @Test
  void aMulticastFormatWhoseParametersCannotBeRepeated() {
    String offer =
        """
        v=0
        o=- 1 1 IN IP4 127.0.0.1
        s=-
        c=IN IP4 233.252.0.1/1
        t=0 0
        m=audio 5004 RTP/AVP 96 0
        a=rtpmap:96 AMR-WB/16000
        a=fmtp:96 x\0y=1
        """;
    SessionDescription answer =
        new Answerer(PayloadFormats.installed(), Connection.of("127.0.0.1"), 5004)
            .answer(SessionDescription.parse(offer));
    assertThat(answer.media().get(0).formatNames()).containsExactly("0");
  }

  @Test
  void aLabelLongerThanANameMayBe() throws Exception {
    String border = " +" + "-+".repeat(32) + "\n";
    String row = " | " + "word ".repeat(12) + "  |\n";
    String figure = border + row + row.replace("word", "more") + border;
    assertThat(Targets.run(new ImporterTarget(), figure.getBytes(UTF_8))).isTrue();
  }

  @Test
  void aWordThatTouchesATopBorder() throws Exception {
    String figure = " word+=+=+=+=+\n     |   a   |\n     +-+-+-+-+\n";
    assertThat(Targets.run(new ImporterTarget(), figure.getBytes(UTF_8))).isFalse();
  }

  @Test
  void aLengthInWordsAfterAFieldOfNoFixedSize() throws Exception {
    String border = " +" + "-+".repeat(32) + "\n";
    String figure =
        (border + " |     type      |      ...      |            length             |\n" + border)
            + "\n length: 16 bits\n    The length in 32-bit words minus one.\n";
    assertThat(Targets.run(new ImporterTarget(), figure.getBytes(UTF_8))).isTrue();
  }

  @Test
  void anOptionalFieldThatTakesNothingWhileElementsFollow() {
    String text = "struct None {} struct E { a: u8; b: None optional; } struct S { es: E[..]; }";
    assertThat(SchemaCompiler.compile(List.of(new SchemaSource("a.rtpdl", text))).report())
        .contains("es[].b is optional and can be empty");
  }

  @Test
  void anAllocationByAnUncheckedLengthWouldBeFound() {
    Target careless =
        new Target() {
          @Override
          public List<byte[]> seeds() {
            return List.of();
          }

          @Override
          public boolean run(byte[] input) {
            return new byte[input[0] << 16].length > 0;
          }

          @Override
          public long allowance(int inputSize) {
            return new DecoderTarget().allowance(inputSize);
          }
        };
    assertThat(assertThrows(AssertionError.class, () -> Targets.run(careless, new byte[] {9})))
        .hasMessageThat()
        .startsWith("1 bytes of input allocated");
  }
}
