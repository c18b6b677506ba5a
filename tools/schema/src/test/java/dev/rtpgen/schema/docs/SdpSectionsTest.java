package dev.rtpgen.schema.docs;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.schema.docs.ReferencePages.Format;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class SdpSectionsTest {
  private static final String SCHEMA =
      """
      struct Samples(channels: int) { blocks: u16[channels][..]; }

      payload Studio "audio/x-studio" {
        rate 32000, 48000;
        channels 1..8;
        fmtp {
          /// The codec.
          variant: enum { standard, enhanced };
          depth:   int in 16, 24;
          pairs:   list(",") of Pair { "{" first: int "," second: int "}" } optional answer own;
          require variant == enhanced else "only enhanced is in use";
          require depth == 24 else "too shallow";
        }
        body Samples(channels);
      }

      payload Impossible "audio/x-none" { require rate < 0 else "never"; }

      struct Delay { millis: u32; }

      xr Token "x-rtt" for Delay { "=" mode: enum { all, sender } [":" max_size: int] }
      """;

  @Test
  void aPayloadHasItsTableGrammarAndAnExampleThatKeepsTheRules() {
    String page = page("Studio.md");
    assertThat(page)
        .contains("| `variant` | `standard`, `enhanced` | an error | the same | The codec. |");
    assertThat(page)
        .contains(
            """
            parameters = [ parameter *( ";" *SP parameter ) ]
            parameter  = variant
                       / depth
                       / pairs
            variant    = "variant=" ( "standard" / "enhanced" )
            depth      = "depth=" 1*DIGIT
            pairs      = "pairs=" pair *( "," pair )
            pair       = "{" first "," second "}"
            first      = 1*DIGIT
            second     = 1*DIGIT
            """);
    assertThat(page).contains("a=fmtp:96 variant=enhanced; depth=24; pairs={");
    assertThat(page).contains("| `blocks` | 0 |");
  }

  @Test
  void aBlockHasItsToken() {
    assertThat(page("Delay.md")).contains("x-rtt    = \"x-rtt\" \"=\" mode [ \":\" max-size ]");
    assertThat(page("Delay.md")).contains("a=rtcp-xr:x-rtt=all:201");
  }

  @Test
  void noExampleIsShownThatBreaksARule() {
    assertThat(page("Impossible.md")).doesNotContain("a=rtpmap");
  }

  private static String page(String name) {
    Schema schema = SchemaCompiler.compile(List.of(new SchemaSource("a.rtpdl", SCHEMA))).schema();
    return ReferencePages.of(schema, schema.ownPackages()).files(Set.of(Format.MARKDOWN)).get(name);
  }
}
