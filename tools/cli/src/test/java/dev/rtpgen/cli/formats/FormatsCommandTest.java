package dev.rtpgen.cli.formats;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.cli.Catalogue;
import dev.rtpgen.cli.Cli;
import dev.rtpgen.dsl.model.Example;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Value;
import dev.rtpgen.testing.Repository;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FormatsCommandTest {
  private static final Cli ALL = Cli.run("formats", "--json");

  private static List<Map<?, ?>> rows(Cli result, String section) {
    return ((List<?>) result.json(section)).stream().<Map<?, ?>>map(Map.class::cast).toList();
  }

  private static List<Object> flattened(String section, String key) {
    return rows(ALL, section).stream()
        .<Object>flatMap(row -> ((List<?>) row.get(key)).stream())
        .toList();
  }

  @Test
  void everyBlockTypeOfAnRfcIsThereInOrder() {
    assertThat(flattened("xr_blocks", "block_types"))
        .containsAtLeastElementsIn(
            LongStream.rangeClosed(1, 35).filter(n -> n != 9).boxed().toList())
        .inOrder();
  }

  @Test
  void everyTokenOfTheIanaRegistryIsThere() {
    String registry =
        """
        pkt-loss-rle pkt-dup-rle pkt-rcpt-times stat-summary voip-metrics rcvr-rtt
        post-repair-loss-rle grp-sync multicast-acq ecn-sum pkt-dly-var delay burst-gap-loss-stat
        burst-gap-discard-stat frame-impairment-stat burst-gap-loss burst-gap-discard
        ts-psi-indep-decodability de-jitter-buffer pkt-discard-count discard-rle discard-bytes
        rtp-flow-init-syn-delay rtp-flow-syn-offset mos-metric loss-conceal conc-sec
        ts-psi-decodability post-repair-loss-count video-loss-concealment ind-burst-gap-discard\
        """;
    assertThat(flattened("xr_blocks", "tokens")).containsAtLeastElementsIn(registry.split("\\s"));
  }

  /** Equal numbers would hide two fields that have changed places. */
  @Test
  void everyBlockHasAnExampleWithADifferentNumberInEachField() {
    Catalogue catalogue = Catalogue.load(List.of(), new PrintWriter(Writer.nullWriter()));
    for (Struct block : catalogue.schema().membersOf(catalogue.struct("XrBlock").name())) {
      assertWithMessage("%s", block.name())
          .that(block.examples().stream().anyMatch(example -> tellsApart(block, example)))
          .isTrue();
    }
  }

  private static boolean tellsApart(Struct block, Example example) {
    Value.Fields given = example.expected();
    List<Value> numbers = new ArrayList<>();
    addNumbers(given, numbers);
    return example.worst() == null
        && block.storedFields().stream().allMatch(field -> given.fields().containsKey(field.name()))
        && numbers.stream().distinct().count() == numbers.size();
  }

  private static void addNumbers(Value value, List<Value> numbers) {
    if (value instanceof Value.Fields struct) {
      struct.fields().values().forEach(field -> addNumbers(field, numbers));
    } else if (value instanceof Value.Items list) {
      list.items().forEach(item -> addNumbers(item, numbers));
    } else if (value instanceof Value.Int) {
      numbers.add(value);
    }
  }

  @Test
  void everyFormatHasAReferencePageAndADissector(@TempDir Path folder) throws IOException {
    Path script = folder.resolve("all.lua");
    assertThat(Cli.run("wireshark", "--out", script).status()).isEqualTo(0);
    String lua = Files.readString(script);
    for (String section : List.of("payloads", "rtcp_packets", "xr_blocks")) {
      for (Map<?, ?> row : rows(ALL, section)) {
        String name = (String) row.get("name");
        Path page = Repository.root().resolve("docs/formats/" + name + ".md");
        assertWithMessage(name).that(Files.exists(page)).isTrue();
        String protocol = "\"rtpgen_" + name.toLowerCase(Locale.ROOT) + "\"";
        // The RTCP packets of RFC 3550 and 3611 are left to Wireshark itself.
        boolean isCore =
            section.equals("rtcp_packets") && row.get("package").equals("dev.rtpgen.rtp");
        assertWithMessage(protocol).that(lua.contains(protocol) || isCore).isTrue();
      }
    }
  }

  @Test
  void aWordNarrowsTheList() {
    assertThat(Cli.run("formats", "7244").out().lines().toList())
        .containsExactly(
            "XR blocks",
            "  Type  Name              a=rtcp-xr                Specification",
            "  27    InitialSyncDelay  rtp-flow-init-syn-delay  RFC 7244",
            "  28    SyncOffset        rtp-flow-syn-offset      RFC 7244")
        .inOrder();
    Cli none = Cli.run("formats", "morse");
    assertThat(none.status()).isEqualTo(1);
    assertThat(none.err()).contains("no format matches morse");
  }

  @Test
  void aUsersFormatsAreListed(@TempDir Path folder) throws IOException {
    Path schema =
        Files.writeString(
            folder.resolve("mine.rtpdl"),
            """
            package mine;
            struct Dots { marks: bytes[..]; }
            payload Morse "audio/x-morse" { type 77 rate 8000; body Dots; }
            """);
    assertThat(rows(Cli.run("formats", "MORSE", "--schema", schema, "--json"), "payloads"))
        .containsExactly(
            Map.of(
                "name", "Morse",
                "package", "mine",
                "spec", "",
                "encoding", "x-morse",
                "kinds", List.of("audio"),
                "static_types", List.of(77L),
                "layouts", List.of("Dots")));
  }
}
