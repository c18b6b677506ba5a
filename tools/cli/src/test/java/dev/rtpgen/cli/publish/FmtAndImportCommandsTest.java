package dev.rtpgen.cli.publish;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FmtAndImportCommandsTest {
  private static final String MESSY = "struct A{a:Missing; // kept\n}";
  private static final String TIDY = "struct A {\n  a: Missing; // kept\n}\n";
  private static final String FIGURE =
      """
         +-+-+-+-+-+-+-+-+
         | kind  | level |
         +-+-+-+-+-+-+-+-+

         level: 5 bits
      """;

  @TempDir Path folder;

  @Test
  void checkNamesTheCommandThatMendsAndWritesNothing() throws IOException {
    Path file = Files.writeString(folder.resolve("my schema.rtpdl"), MESSY);
    Cli check = Cli.run("fmt", "--check", folder);
    assertThat(check.status()).isEqualTo(1);
    assertThat(check.out()).contains("run: rtpgen fmt '" + file + "'");
    assertThat(Files.readString(file)).isEqualTo(MESSY);

    assertThat(Cli.run("fmt", folder).status()).isEqualTo(0);
    assertThat(Files.readString(file)).isEqualTo(TIDY);
    assertThat(Cli.run("fmt", "--check", folder).status()).isEqualTo(0);
  }

  @Test
  void aSyntaxErrorLeavesThatFileAloneAndNoOther() throws IOException {
    Path broken = Files.writeString(folder.resolve("a.rtpdl"), "struct A {a u8; }");
    Path fine = Files.writeString(folder.resolve("b.rtpdl"), MESSY);
    Cli run = Cli.run("fmt", broken, fine);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("a.rtpdl:1:");
    assertThat(Files.readString(broken)).isEqualTo("struct A {a u8; }");
    assertThat(Files.readString(fine)).isEqualTo(TIDY);
  }

  @Test
  void fmtFiltersStandardInput() {
    assertThat(Cli.runWithInput(MESSY, "fmt", "-").out()).isEqualTo(TIDY);
  }

  @Test
  void importWritesADraftThatPassesCheckAndKeepsAnEditedOne() throws IOException {
    Path spec = Files.writeString(folder.resolve("radio.txt"), FIGURE);
    Cli run = Cli.run("import", spec, "--out", folder, "--package", "com.example");
    assertThat(run.status()).isEqualTo(0);
    assertThat(run.err())
        .contains("radio.txt:2: warning: level: it has 4 bits in the figure, but 5");
    Path draft = folder.resolve("radio.rtpdl");
    assertThat(Cli.run("check", draft).status()).isEqualTo(0);

    Files.writeString(draft, "edited");
    assertThat(Cli.run("import", spec, "--out", draft).status()).isEqualTo(2);
    assertThat(Files.readString(draft)).isEqualTo("edited");
    assertThat(Cli.run("import", spec, "--out", draft, "--force").status()).isEqualTo(0);
    assertThat(Files.readString(draft)).contains("kind:  u4;");
  }

  @Test
  void importFailsWithoutAFigure() {
    assertThat(Cli.runWithInput("Only prose.", "import", "-").status()).isEqualTo(1);
    assertThat(Cli.run("import", folder.resolve("missing.txt")).status()).isEqualTo(2);
    assertThat(Cli.runWithInput(FIGURE, "import", "-", "--package", "a b").status()).isEqualTo(2);
  }
}
