package dev.rtpgen.schema.figures;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.schema.figures.FigureImporter.Draft;
import dev.rtpgen.schema.figures.FigureImporter.Warning;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FigureImporterTest {
  private static final String SPEC =
      """
      Request for Comments: 9999

      3.1.  Link Quality Block

          0                   1                   2                   3
          0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1
         +-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+
         |     BT=99     |U|  Signal |   |         block length          |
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

         Signal level: 6 bits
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
              // TODO: it is 99 in the figure, but 98 in the text; the draft follows the figure (line 32)
              block_type:      u8 = 99;
              // TODO: check the width: it is not one closed box with a label on one line
              urg:             bool;
              // TODO: it has 5 bits in the figure, but 6 in the text; the draft follows the figure (line 36)
              signal_level:    u5;
              // TODO: check the width: it is not one closed box with a label on one line
              reserved u2;
              block_length:    u16 = size / 4 - 1;
              // TODO: check the width: it is not one closed box with a label on one line
              station_address: u56;
              // TODO: check the width: it is not one closed box with a label on one line
              frames_dropped:  u24;
              // TODO: give the value, which the figure has as TBD
              kind:            u16;
              // TODO: the figure gives no length; check that this runs to the end
              sample:          u16[..];
            }
            """);
    assertThat(draft.warnings().stream().map(Warning::line).distinct().toList())
        .containsExactly(8, 12, 14, 23, 25);
  }

  /** Draws rows under a ruler of 16 bits, between some text before and after. */
  private static String spec(String before, String after, String... rows) {
    String border = "      +-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+\n";
    return "1.  Radio\n\n   "
        + before
        + "\n\n       0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5\n"
        + border
        + Stream.of(rows)
            .map(row -> " ".repeat(6 - row.indexOf('|')) + row + "\n" + border)
            .collect(Collectors.joining())
        + "\n   "
        + after
        + "\n";
  }

  private static Draft draft(String text) {
    Draft draft = FigureImporter.draft(text, "spec", "");
    assertThat(SchemaCompiler.compile(List.of(new SchemaSource("draft", draft.schema()))).report())
        .isEmpty();
    assertThat(draft.schema().split("// TODO", -1)).hasLength(draft.warnings().size() + 1);
    return draft;
  }

  @Test
  void onlyAPlainFigureGoesUnmarked() {
    String plain = "|A|B|   mode    |    length     |";
    assertThat(draft(spec("The header:", "", plain)).warnings()).isEmpty();
    for (String text :
        List.of(
            spec("For example:", "", plain),
            spec("A packet has one or more of these:", "", plain),
            spec("", "The length field is present only when A is set.", plain),
            spec("", "The presence of the length depends on the session.", plain),
            spec("", "length: 8 bits. If present, it counts octets.", plain),
            spec("", "The length is a 16-bit field.", plain),
            spec("", "length: 8 bits. A signed number.", plain),
            spec("", "B: When set, this header is followed by a CRC.", plain),
            spec("", "...", plain),
            spec("", "", plain + " - N times"),
            spec("", "", "|A|B|   mode    |  length (o)   |"),
            spec("", "", "|A|B|   mode    |    speech     |"),
            spec("", "", "|A|B|  mode=5   |    length     |"),
            spec("", "", "|A|B| gain lo   |A|B|  length   |"),
            spec("", "", "|  frame data   |    length     |"),
            spec("", "", "|    gain 1     |    gain 2     |", "|           length              |"),
            spec("Values are little-endian.", "", "|            length             |"),
            spec("", "", plain).replaceAll(".*0 1 2.*", ""),
            spec("", "", plain).replace("+-+", "---").replace("-+", "--"))) {
      assertWithMessage(text).that(draft(text).warnings()).isNotEmpty();
    }
  }

  @Test
  void aFlagInTheMarginIsACondition() {
    String schema =
        draft(
                spec(
                    "",
                    "",
                    "|A|B|          length           |",
                    "A: |     level     |     type      |",
                    "A/B: |             count             |"))
            .schema()
            .replaceAll(" +", " ");
    assertThat(schema).contains("type: u8 if a;");
    assertThat(schema).contains("count: u16 if a || b;");
  }

  @Test
  void examplesAndTablesGiveNoConstantsAndNoStructs() {
    String values = "|A|B|  mode=5   |    length     |";
    assertThat(draft(spec("For example:", "", values)).schema()).doesNotContain("= 5");
    assertThat(draft(spec("", "Table 1: Modes", values)).figures()).isEqualTo(0);
    assertThat(draft(spec("", "", values) + spec("", "Figure 2: An example", values)).figures())
        .isEqualTo(1);
  }

  @Test
  void aRegistrationBecomesAPayload() {
    String registration =
        """
           Type name: audio

           Subtype name: X-Radio

           Required parameters:

              rate: The clock rate MUST be 16000.

              frameSize: An integer between 10 and 60.

           Optional parameters:
              max-red, mode-set: See above.
              crc: Permissible values are 0 and 1.

                 Note: not a parameter.

           Encoding considerations: framed

           Contact: nobody
        """;
    assertThat(draft(registration).schema().replaceAll("//.*", "").replaceAll("\\s+", " ").strip())
        .isEqualTo(
            "@spec(\"spec\") payload XRadio \"audio/X-Radio\" { rate 16000; fmtp {"
                + " frame_size \"frameSize\": int in 10..60; \"max-red\": text optional;"
                + " \"mode-set\": text optional; crc: int in 0..1 optional; } }");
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
    assertThat(draft.schema()).contains("lost its spacing");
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
