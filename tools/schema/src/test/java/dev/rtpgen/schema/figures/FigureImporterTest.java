package dev.rtpgen.schema.figures;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.schema.figures.FigureImporter.Draft;
import dev.rtpgen.schema.figures.FigureImporter.Warning;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FigureImporterTest {
  private static final String SPEC =
      """
      Request for Comments: 9999

      3.1.  Link Quality Block

          0                   1                   2                   3
          0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1
         +-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+
         |     BT=99     |U|  SdpDeclaration |   |         block length          |
         |               |R|  level  |rsv|                               |
         |               |G|         |   |                               |
         +-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+
         |                                                               |
         +                        station address        +-+-+-+-+-+-+-+-+
         |                                               |   Frames...   |
         +-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+


      Author                       Standards Track                    [Page 4]
      \f
      RFC 9999                      Link Quality                     June 2030


         |         ...dropped            |           kind=TBD            |
         +-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+
         |           sample 1            |           sample 2            |
         +-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+
         :                              ...                              :
         +-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+

                         Figure 1: Report Block Structure

         Block Type (BT): 8 bits

            Identified by the constant 98. This sentence is not copied.

         SdpDeclaration level: 6 bits
      """;

  @Test
  void readsAFigureAcrossAPageBreak() {
    Draft draft = FigureImporter.draft(SPEC, "spec.txt", "com.example");
    assertThat(draft.schema())
        .isEqualTo(
            """
            package com.example;

            // From the figure at line 7.
            @spec("RFC 9999", "3.1")
            struct LinkQualityBlock {
              // TODO: "BT" is 99 in the figure, but 98 in the text; the draft follows the figure
              block_type:      u8 = 99;
              urg:             bool;
              // TODO: "SdpDeclaration level" has 5 bits in the figure, but 6 in the text; the draft follows the figure
              signal_level:    u5;
              reserved u2;
              block_length:    u16 = size / 4 - 1;
              station_address: u56;
              frames_dropped:  u24;
              // TODO: give the value, which the figure has as TBD
              kind:            u16;
              // TODO: the figure gives no length; check that this runs to the end
              sample:          u16[..];
            }
            """);
    assertThat(draft.warnings().stream().map(Warning::line).toList()).containsExactly(32, 36);
  }

  @Test
  void lineEndsMakeNoDifference() {
    assertThat(FigureImporter.draft(SPEC.replace("\n", "\r\n"), "spec", ""))
        .isEqualTo(FigureImporter.draft(SPEC, "spec", ""));
  }

  @Test
  void collapsedSpacesAreReportedAndNotGuessedAt() {
    Draft draft = FigureImporter.draft(SPEC.replaceAll(" +", " "), "spec", "");
    assertThat(draft.figures()).isEqualTo(0);
    assertThat(draft.warnings().get(0).message()).contains("lost its spacing");
  }

  @Test
  void damagedFiguresStillGiveDraftsThatCompile() {
    Random random = new Random(1);
    String noise = "|+-=:. ~0x(\"\\\n";
    for (int round = 0; round < 300; round++) {
      StringBuilder text = new StringBuilder(SPEC);
      for (int i = 0; i < 12; i++) {
        text.setCharAt(random.nextInt(text.length()), noise.charAt(random.nextInt(noise.length())));
      }
      String schema = FigureImporter.draft(text.toString(), "spec", "").schema();
      assertWithMessage("%s", text)
          .that(SchemaCompiler.compile(List.of(new SchemaSource("draft", schema))).report())
          .isEmpty();
    }
  }
}
