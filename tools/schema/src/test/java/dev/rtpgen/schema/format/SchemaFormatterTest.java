package dev.rtpgen.schema.format;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SchemaFormatterTest {
  private static final String CANONICAL =
      """
      // A licence.
      package a.b;

      import c.*;
      import d.E;

      /// A frame.
      @spec("RFC 1", "2")
      struct Frame(n: int in -3..3 default -1) extends Block(kind = setting k default 7) {
        /// First.
        first:        bool; // trailing
        reserved u7;
        frame_number: u8 = first ? n - 1 : -(n * 2) /* why */ unit "ms";

        list: Item(n, !first)[until !it.more] if (n in 1..2);
        rows: uint(n)[n][..];
        /* several
         * lines */
        require any(i in list: list[i].x > 0)
            || first
          else "no";
        example(n = 1) "00" {
          list: [
            { x: -1 },
          ],
          rows: []
        }
        example "01" error;
        // last
      }

      enum Framing: u1 { a = 0; b = 1; }
      struct Empty {}

      payload Aptx "audio/aptx" {
        fmtp {
          variant:        enum { standard, enhanced };
          "stereo-pairs": list(",") of { "{" first: int ["," second: int] "}" } optional;
        }
        ptime default 4;
      }

      xr Token "x" for Frame {
        "=" mode: enum { all, sender } [":" size: int]
        require size > 0 else "no";
      }
      """;

  @Test
  void canonicalTextStays() {
    assertThat(SchemaFormatter.format(CANONICAL)).isEqualTo(CANONICAL);
    assertThat(SchemaFormatter.format(" \n")).isEmpty();
  }

  @Test
  void indentationSpacingAndLineEndsAreMended() {
    String messy =
        CANONICAL
            .replaceAll("(?m)^ +(?=[^ *])", "\t")
            .replaceAll(": +", " :")
            .replace(" = ", "=")
            .replace("\n\n", "\n\n\n\n")
            .replace("\n", "\r\n");
    assertThat(SchemaFormatter.format(messy)).isEqualTo(CANONICAL);
  }

  @Test
  void statementsGetTheirOwnLines() {
    assertThat(
            SchemaFormatter.format(
                "package p;import q.*;struct A\n{\n\na:u8;long_name:u8\n;\n\n}struct B{b:u8;}"))
        .isEqualTo(
            """
            package p;

            import q.*;

            struct A {
              a:         u8;
              long_name: u8;
            }

            struct B { b: u8; }
            """);
  }

  @Test
  void commentsAndBreaksAnywhereSurviveAndASecondRunChangesNothing() {
    List<String> tokens = new Tokens(CANONICAL).texts();
    List<String> gaps =
        List.of(" ", " ", " ", " ", "\n", "\n\n", " /* c */ ", " // c\n", "\n/* c\n*/");
    Random random = new Random(1);
    for (int round = 0; round < 500; round++) {
      StringBuilder text = new StringBuilder();
      int choices = round % 2 == 0 ? gaps.size() : 1;
      for (String token : tokens) {
        boolean rare = random.nextInt(20) == 0;
        String gap = gaps.get(random.nextInt(rare ? gaps.size() : choices));
        text.append(token).append(token.startsWith("//") ? "\n" : gap);
      }
      String once = SchemaFormatter.format(text.toString());
      assertThat(new Tokens(once).texts()).isEqualTo(new Tokens(text.toString()).texts());
      assertWithMessage("%s", text).that(SchemaFormatter.format(once)).isEqualTo(once);
    }
  }
}
