package dev.rtpgen.schema.figures;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.dsl.Compilation;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import dev.rtpgen.schema.figures.FigureImporter.Draft;
import dev.rtpgen.schema.figures.FigureImporter.Warning;
import dev.rtpgen.testing.Needs;
import dev.rtpgen.testing.Repository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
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

  private static final Map<Path, Draft> DRAFTS = new HashMap<>();

  private static final String PAYLOAD_RFCS =
      "2198 2250 3190 3389 3551 3640 4175 4588 4733 4867 5109 6184 6190 7310 7587 7741 7798";

  /**
   * The figures of those RFCs that may go without a TODO, by RFC and line. Each was compared with
   * the RFC's text (model-labelled). Any other draft without a TODO counts as silently wrong.
   */
  private static final List<String> RIGHT_PAYLOAD_FIGURES =
      List.of(
          "2250:535 reserved u16; frag_offset: u16;",
          "4867:932 cmr: u4;",
          "4867:1522 f: bool; ft: u4; q: bool; reserved u1; reserved u1;",
          "4867:2003 reserved u28; chan: u4;",
          "6184:314 f: bool; nri: u2; type: u5;",
          "6184:1709 f: bool; nri: u2; type: u5;",
          "6184:1722 s: bool; e: bool; reserved u1; type: u5;",
          "6190:511 f: bool; nri: u2; type: u5;",
          "6190:1295 subtype: u5; j: bool; k: bool; l: bool;",
          "7741:1031 first: u13; number: u13; pictureid: u6;",
          "7798:709 f: bool; type: u6; layerid: u6; tid: u3;",
          "7798:1658 s: bool; e: bool; futype: u6;");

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
  void everyDraftCompilesAndMarksEachWarning() throws IOException {
    for (String folder : List.of("specs/rfc", "specs/rfc-more")) {
      try (Stream<Path> files = Files.list(Needs.besideCorpus(folder))) {
        for (Path file : files.toList()) {
          Draft draft = draft(file);
          assertWithMessage("%s", file).that(compile(draft).report()).isEmpty();
          assertThat(draft.schema().split("// TODO", -1)).hasLength(draft.warnings().size() + 1);
        }
      }
    }
  }

  @Test
  void everyPayloadFigureIsRightOrMarked() throws IOException {
    List<String> unmarked = new ArrayList<>();
    int marked = 0;
    long skipped = 0;
    for (String number : PAYLOAD_RFCS.split(" ", -1)) {
      Draft draft = rfc(number);
      skipped +=
          draft.warnings().stream().filter(w -> w.message().contains(" is skipped: ")).count();
      List<String> right = unmarked(draft);
      right.forEach(struct -> unmarked.add(number + ":" + struct));
      marked += draft.figures() - right.size();
    }
    assertThat(unmarked).containsExactlyElementsIn(RIGHT_PAYLOAD_FIGURES);
    assertThat(Repository.read("docs/reference/import.md"))
        .contains("| %d | %d | %d | 0 |".formatted(unmarked.size(), marked, skipped));
  }

  /** The line and the fields of each struct that has no TODO. */
  private static List<String> unmarked(Draft draft) {
    return Pattern.compile("(?s)// From the figure at line (\\d+)(.*?\\{(.*?)\n})")
        .matcher(draft.schema())
        .results()
        .filter(struct -> !struct.group(2).contains("// TODO"))
        .map(struct -> struct.group(1) + struct.group(3).replaceAll("\\s+", " "))
        .toList();
  }

  /** All but two of these figures hold something that their boxes alone would get wrong. */
  @Test
  void figuresInOtherStylesAreRightOrMarked() {
    String text = Repository.read("tools/schema/src/test/resources/figures/styles.txt");
    Draft draft = FigureImporter.draft(text, "spec", "drafts");
    assertThat(compile(draft).report()).isEmpty();
    assertThat(draft.figures()).isEqualTo(28);
    assertThat(unmarked(draft))
        .containsExactly(
            "5 type_specific: u8; fragment_offset: u24; type: u8; q: u8; width: u8; height: u8;",
            "257 qr: bool; opcode: u4; aa: bool; tc: bool; z: u5; rcode: u4;");
  }

  @Test
  void aSignThatTheNextSectionStatesIsMarked() throws IOException {
    assertThat(rfc("7244").schema()).containsMatch("signed.*\n +synchronization_offset:");
    assertThat(rfc("6798").schema()).containsMatch("signed.*\n +mean_pdv:");
  }

  @Test
  void theTextOverridesAFigureThatIsNotToScale() throws IOException {
    assertThat(rfc("3640").schema()).containsMatch("au_headers_length: +u16;");
  }

  @Test
  void registrationsGiveTheirParameters() throws IOException {
    assertThat(parameters("7741")).isEqualTo("video/VP8 [max-fr] [max-fs]");
    assertThat(parameters("4588")).isEqualTo("audio+video+text+application/rtx apt [rtx-time]");
    assertThat(parameters("7310"))
        .isEqualTo(
            "audio/aptx variant bitresolution [stereo-channel-pairs] [embedded-autosync-channels] [embedded-aux-channels]");
    assertThat(parameters("3640"))
        .startsWith(
            "video+audio+application/mpeg4-generic streamType profile-level-id config mode [objectType]");
  }

  private static String parameters(String rfc) throws IOException {
    PayloadDeclaration payload =
        (PayloadDeclaration) compile(rfc(rfc)).schema().sdpDeclarations().get(0);
    return payload.fields().stream()
        .map(field -> field.required() ? field.key() : "[" + field.key() + "]")
        .collect(
            Collectors.joining(
                " ", String.join("+", payload.kinds()) + "/" + payload.encoding() + " ", ""));
  }

  @Test
  void contradictionsAreWarnings() throws IOException {
    assertThat(rfc("6958").warnings().stream().map(Warning::message))
        .containsExactly(
            "Number of Bursts: it has 12 bits in the figure, but 16 in the text;"
                + " the draft follows the figure (line 362)");
    assertThat(rfc("7509").schema())
        .contains(
            "is given as 4 in the figure and 4 in the text, but the figure has 4 words, which makes it 3");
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
      assertThat(draft.schema()).contains("lost its spacing");
    }
  }

  private static Draft rfc(String number) throws IOException {
    Path file = Needs.besideCorpus("specs/rfc").resolve("rfc" + number + ".txt");
    return draft(
        Files.exists(file) ? file : Needs.besideCorpus("specs/rfc-more/" + file.getFileName()));
  }

  private static Draft draft(Path file) throws IOException {
    String text = new String(Files.readAllBytes(file), UTF_8);
    return DRAFTS.computeIfAbsent(file, key -> FigureImporter.draft(text, "spec", "drafts"));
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
