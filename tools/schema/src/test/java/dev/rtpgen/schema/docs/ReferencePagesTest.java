package dev.rtpgen.schema.docs;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.schema.docs.ReferencePages.Format;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReferencePagesTest {
  private static final Set<Format> BOTH = EnumSet.allOf(Format.class);
  private static final String FRAME =
      """
      /// One frame. It has samples.
      @spec("RFC 3550", "5.1")
      struct Frame {
        version:   u2 = 2;
        has_level: bool;
        mode:      Mode;
        reserved u3;
        /// How loud it is
        level:     i8 in -90..0 meaningful if has_level else error unit "dB";
        length:    u8 = size(samples);
        samples:   bytes[length];
        check:     u16;
        require mode != data || length > 1 && check != 0 else warning "{length} is short";
        example "a8 fd 02 0102 0007" { level: -3 }
        example "a8 fd 09" error;
      }
      enum Mode: u2 {
        /// Speech.
        voice = 0;
        data = 1;
      }
      """;

  @TempDir Path folder;

  @Test
  void markdownHasEveryPart() {
    Map<String, String> files = pages(FRAME).files(BOTH);
    assertThat(files.keySet())
        .containsExactly("Frame.md", "README.md", "Frame.html", "index.html", "rtpgen.css");
    assertThat(files.get("README.md")).contains("| [Frame](Frame.md) | struct | One frame. |");
    assertThat(files.get("Frame.md").lines().toList())
        .containsAtLeast(
            "`Frame` · [RFC 3550, section 5.1](https://www.rfc-editor.org/rfc/rfc3550#section-5.1)",
            "|V=2|L| M |  R  |     level     |    length     |    samples    :",
            "| `level` | 8 | 8 bits | dB | -90 to 0 | How loud it is. Reported only if `has_level`"
                + " is true. Otherwise it is sent as 0, and anything else is an error. |",
            "| `samples` | 24 | `length` bytes |  | any |  |",
            "| `check` | after `samples` | 16 bits |  | 0 to 65535 |  |",
            "| `voice` | 0 | Speech. |",
            "| If `mode` is `data`, then `length` is more than 1 and `check` is not 0. |"
                + " Warning: `{length}` is short |",
            "a8fd0201 020007",
            "| `mode` | `data` |",
            "| `level` | -3 dB |",
            "Error in `samples`: samples needs 9 bytes, but 0 are present.")
        .inOrder();
  }

  @Test
  void noTwoFlagsShareALetter() {
    String page =
        pages("struct A { has_top: bool; has_tail: bool; has_tip: bool; count: u5; }")
            .files(BOTH)
            .get("A.md");
    assertThat(page).contains("|T|A|I|  count  |");
    assertThat(page).contains("| `has_tail` (A) | 1 |");
  }

  @Test
  void svgBoxesAreToScale() {
    assertThat(pages(FRAME).files(BOTH).get("Frame.html"))
        .contains("<title>level</title><rect x=\"224\" y=\"22\" width=\"224\"");
  }

  @Test
  void textFromASchemaStaysText() {
    Map<String, String> files =
        pages(
                """
                /// # <script>alert(1)</script> *a* _b_ [c](d) &amp; `<i>|` snake_case
                ///
                /// 1. not a list
                @spec("javascript:alert(1)\\" <b>")
                struct A {
                  /// x | y `a|b`
                  a: u8 unit "<u>|";
                  require a > 0 else "</td>|";
                }
                """)
            .files(BOTH);
    assertThat(files.get("A.md"))
        .contains(
            "\\# &lt;script&gt;alert(1)&lt;/script&gt; \\*a\\* \\_b\\_ \\[c\\](d) &amp;amp; `<i>|` snake_case\n\n1\\. not");
    assertThat(files.get("A.md")).contains("| &lt;u&gt;\\| | 0 to 255 | x \\| y `a\\|b`. |");
    for (String page : new String[] {"A.html", "index.html"}) {
      assertThat(files.get(page))
          .doesNotContainMatch("<(script|i|u|b)>|href=\"javascript|</td>\\|");
      assertThat(files.get(page)).contains("&lt;script&gt;");
    }
  }

  @Test
  void pagesWithOneNameAreKeptApart() {
    ReferencePages pages =
        pages(
            "package a; struct Frame { x: u8; } struct Index { x: u8; }",
            "package b; struct Frame { y: a.Frame; }");
    Map<String, String> files = pages.files(Set.of(Format.MARKDOWN));
    assertThat(files.keySet())
        .containsExactly("README.md", "a.Frame.md", "b.Frame.md", "Index-2.md");
    assertThat(files.get("b.Frame.md")).contains("[Frame](a.Frame.md)");
  }

  @Test
  void changedMissingAndLeftoverPagesAreStale() throws IOException {
    Set<Format> markdown = Set.of(Format.MARKDOWN);
    pages("struct A { x: u8; } struct B { x: u8; } struct C { x: u8; }").write(folder, markdown);
    Files.writeString(folder.resolve("notes.md"), "mine");
    assertThat(ReferencePages.formatsIn(folder)).isEqualTo(markdown);

    ReferencePages next = pages("struct A { x: u8; } struct B { x: u16; } struct D { x: u8; }");
    assertThat(next.staleIn(folder, markdown)).containsExactly("B.md", "C.md", "D.md", "README.md");
    next.write(folder, markdown);
    assertThat(next.staleIn(folder, markdown)).isEmpty();
    assertThat(Files.exists(folder.resolve("C.md"))).isFalse();
    assertThat(Files.readString(folder.resolve("notes.md"))).isEqualTo("mine");
  }

  @Test
  void aHandWrittenFileIsNeverReplaced() throws IOException {
    Files.writeString(folder.resolve("README.md"), "mine");
    assertThrows(FileAlreadyExistsException.class, () -> pages(FRAME).write(folder, BOTH));
    assertThat(Files.readString(folder.resolve("README.md"))).isEqualTo("mine");
    assertThat(Files.exists(folder.resolve("Frame.md"))).isFalse();
  }

  private static ReferencePages pages(String... texts) {
    Schema schema =
        SchemaCompiler.compile(
                Stream.of(texts).map(t -> new SchemaSource(t.length() + ".rtpdl", t)).toList())
            .schema();
    return ReferencePages.of(schema, schema.ownPackages());
  }
}
