package dev.rtpgen.cli;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What docs/reference/cli.md promises of every command. */
class SharedOptionsTest {
  private static final String PLAIN = "struct Name { field:u8; }";
  private static final String FIGURE =
      """
       0                   1
       0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5
      +-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+
      | kind  |         level         |
      +-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+
      """;

  @TempDir Path folder;

  private Path schema(String text) throws IOException {
    return Files.writeString(folder.resolve("own.rtpdl"), text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "check",
        "generate",
        "decode",
        "encode",
        "formats",
        "inspect",
        "sdp check",
        "sdp answer",
        "send",
        "receive",
        "devices",
        "docs",
        "wireshark",
        "compat",
        "fmt",
        "import"
      })
  void everyCommandTakesJsonAndSchema(String command) {
    String help = Cli.run((Object[]) (command + " --help").split(" ", -1)).out();
    assertThat(help).contains("--json");
    assertThat(help).contains("--schema");
  }

  @Test
  void fmtListsWhatChanges() throws IOException {
    Path file = schema(PLAIN);
    Cli checked = Cli.run("fmt", file, "--check", "--json");
    assertThat(checked.status()).isEqualTo(1);
    assertThat(checked.json("changed")).isEqualTo(List.of(file.toString()));
    assertThat(Cli.run("fmt", file, "--json").json("changed")).isEqualTo(List.of(file.toString()));
    assertThat(Cli.run("fmt", file, "--json").json("changed")).isEqualTo(List.of());
    assertThat((String) Cli.runWithInput(PLAIN, "fmt", "-", "--json").json("schema"))
        .contains("field: u8;");
    assertThat(Cli.runWithInput("\nstruct {", "fmt", "-", "--json").json("diagnostics", 0, "line"))
        .isEqualTo(2L);
  }

  @Test
  void docsListsStalePages() throws IOException {
    Path file = schema(PLAIN);
    Path pages = folder.resolve("pages");
    assertThat(Cli.run("docs", file, "--out", pages, "--json").json("formats")).isEqualTo(1L);
    Files.delete(pages.resolve("Name.md"));
    Cli run = Cli.run("docs", file, "--out", pages, "--check", "--json");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.json("stale")).isEqualTo(List.of(pages.resolve("Name.md").toString()));
  }

  @Test
  void importAndWiresharkGiveTheirTextOrItsFile() throws IOException {
    Cli drafted = Cli.runWithInput(FIGURE, "import", "-", "--json");
    assertThat(drafted.json("figures")).isEqualTo(1L);
    assertThat((String) drafted.json("schema")).containsMatch("level: +u12;");
    Path file = schema("struct Row { cells: u8[..]; } payload Rows \"audio/x-rows\" { body Row; }");
    Path lua = folder.resolve("own.lua");
    assertThat(Cli.run("wireshark", file, "--out", lua, "--json").json("file"))
        .isEqualTo(lua.toString());
    assertThat(Cli.run("wireshark", file, "--json").json("script"))
        .isEqualTo(Files.readString(lua));
  }

  @Test
  void aBuiltInTypeWithoutItsImportGetsTheLineToAdd() throws IOException {
    Path file =
        schema("struct Own extends XrBlock(block_type = 222) { reserved u8; length: u16 = 0; }");
    assertThat(Cli.run("check", file, "--json").json("diagnostics", 0, "fix"))
        .isEqualTo("add import dev.rtpgen.rtp.XrBlock;");
    assertThat(Cli.run("decode", "Own", "de000000", "--schema", file).err())
        .contains("fix: add import dev.rtpgen.rtp.XrBlock;");
  }

  @Test
  void anOutputInAMissingFolderSaysSo() {
    Path file = Path.of("none", "page.html");
    assertThat(CommandFailure.cannotWrite(file, new NoSuchFileException("page.html")))
        .hasMessageThat()
        .isEqualTo("cannot write " + file + ": its folder does not exist");
  }
}
