package dev.rtpgen.schema.figures;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.dsl.Compilation;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.schema.figures.FigureImporter.Draft;
import dev.rtpgen.schema.figures.FigureImporter.Warning;
import dev.rtpgen.testing.Needs;
import dev.rtpgen.testing.Repository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Imports RFCs as they were published. */
class PublishedFiguresTest {
  /**
   * Every fixed-size XR block figure: its RFC, and the widths that the RFC's text and errata give.
   * RFC 6679 draws its header and its entries apart.
   */
  private static final List<String> FIXED_XR_FIGURES =
      List.of(
          "3611: 8 8 16 64",
          "3611: 8 1 1 1 2 3 16 32 16 16 32 32 32 32 32 32 8 8 8 8",
          "3611: 8 8 16 32 8 8 8 8 16 16 16 16 8 8 8 8 8 8 8 8 8 8 16 16 16",
          "5093: 8 8 16 16 16 16 16 32 16 16 8 24 8 24 8 24 8 24",
          "6332: 8 8 16 32 16 16",
          "6679: 8 8 16",
          "6679: 32 32 32 16 16 16 16",
          "6776: 8 8 16 32 16 16 32 32 32 64",
          "6798: 8 2 4 2 16 32 16 16 16 16 16 16",
          "6843: 8 2 6 16 32 32 32 32 64",
          "6958: 8 2 1 5 16 32 8 24 24 24 12 36",
          "6990: 8 8 16 32 16 16 32 32 32 32 32 32 32 32 32",
          "7002: 8 2 2 4 16 32 32",
          "7003: 8 2 6 16 32 8 24 24 8",
          "7004: 8 2 6 16 32 16 16 16 16",
          "7004: 8 2 6 16 32 16 16",
          "7004: 8 1 7 16 32 16 16 32 32 32 32",
          "7005: 8 2 1 5 16 32 16 16 16 16",
          "7243: 8 2 1 5 16 32 32",
          "7244: 8 8 16 32 32",
          "7244: 8 2 6 16 32 64",
          "7272: 8 4 3 1 16 7 25 32 32 64 32 32",
          "7294: 8 2 2 4 16 32 32 32 32 16 16 32",
          "7294: 8 2 2 4 16 32 32 32 16 8 8",
          "7380: 8 8 16 32 16 16 16 16 16 16 16 16 16 16",
          "7509: 8 8 16 32 16 16 16 16",
          "7867: 8 2 2 4 16 32 32 32 32 8 8 8 8",
          "8015: 8 2 6 16 32 8 24 24 16 24 32");

  @Test
  void fixedSizeXrBlocksGetTheirWidths() throws IOException {
    for (String figure : FIXED_XR_FIGURES) {
      String[] parts = figure.split(": ", -1);
      assertWithMessage("RFC %s", parts[0]).that(widths(rfc(parts[0]))).contains(parts[1]);
    }
    int count = FIXED_XR_FIGURES.size();
    assertThat(Repository.read("docs/reference/import.md")).contains(count + " of the " + count);
  }

  @Test
  void everyDraftCompilesAndOnlyTwoRfcsDisagreeWithThemselves() throws IOException {
    try (Stream<Path> files = Files.list(Needs.besideCorpus("specs/rfc"))) {
      for (Path file : files.toList()) {
        Draft draft = draft(file);
        assertWithMessage("%s", file).that(compile(draft).report()).isEmpty();
        if (!file.toString().matches(".*(6958|7509).txt")) {
          assertWithMessage("%s", file).that(draft.warnings()).isEmpty();
        }
      }
    }
  }

  @Test
  void contradictionsAreWarnings() throws IOException {
    assertThat(rfc("6958").warnings())
        .containsExactly(
            new Warning(
                362,
                "\"Number of Bursts\" has 12 bits in the figure, but 16 in the text;"
                    + " the draft follows the figure"));
    assertThat(rfc("7509").warnings())
        .containsExactly(
            new Warning(
                183,
                "\"Block length\" is given as 4 in the figure and 4 in the text,"
                    + " but the figure has 4 words, which makes it 3"));
  }

  @Test
  void fieldOverFiveRowsIsOneField() throws IOException {
    assertThat(widths(draft(Needs.besideCorpus("specs/tetra-draft-03.txt"))))
        .contains("1 1 5 1 5 3 137 7");
  }

  @Test
  void reflowedDraftsSayThatTheyLostTheirSpacing() throws IOException {
    for (String name : List.of("aptx-draft-04", "tetra-draft-00", "video-xr-draft")) {
      Draft draft = draft(Needs.besideCorpus("specs/" + name + ".txt"));
      assertThat(draft.figures()).isEqualTo(0);
      assertThat(draft.warnings().get(0).message()).contains("lost its spacing");
    }
  }

  private static Draft rfc(String number) throws IOException {
    return draft(Needs.besideCorpus("specs/rfc/rfc" + number + ".txt"));
  }

  private static Draft draft(Path file) throws IOException {
    return FigureImporter.draft(new String(Files.readAllBytes(file), UTF_8), "spec", "drafts");
  }

  private static Compilation compile(Draft draft) {
    return SchemaCompiler.compile(List.of(new SchemaSource("draft.rtpdl", draft.schema())));
  }

  private static List<String> widths(Draft draft) {
    Schema schema = compile(draft).schema();
    return schema.structs().stream()
        .filter(struct -> schema.layout(struct).constantBits().isPresent())
        .map(
            struct ->
                schema.layout(struct).segments().get(0).run().stream()
                    .map(placed -> Long.toString(placed.bits()))
                    .collect(Collectors.joining(" ")))
        .toList();
  }
}
