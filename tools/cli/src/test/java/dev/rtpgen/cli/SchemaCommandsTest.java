package dev.rtpgen.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.core.View;
import dev.rtpgen.testing.Javac;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SchemaCommandsTest {
  private static final String UNION = "package base; union Note { kind: u8; data: bytes[..]; }";

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  @Test
  void checkReportsEveryErrorWithItsPlace() throws IOException {
    Path bad = write("bad.rtpdl", "struct A { a: u33x; }\nstruct Header { b: u31; }\n");
    Cli text = Cli.run("check", bad);
    assertThat(text.status()).isEqualTo(1);
    assertThat(text.out()).contains("bad.rtpdl:1:15: error: unknown type u33x");
    assertThat(text.out()).contains("Header is 31 bits");
    assertThat(text.out()).endsWith("1 file: 2 errors\n");
    Cli json = Cli.run("check", bad, "--json");
    assertThat(json.status()).isEqualTo(1);
    assertThat(json.json("diagnostics", 1, "line")).isEqualTo(2);
  }

  @Test
  void aFolderStandsForItsSchemasAndEachIsReadOnce() throws IOException {
    Path one = write("deep/one.rtpdl", "struct A { b: B; }");
    write("two.rtpdl", "struct B { x: u8; }");
    write("notes.txt", "not a schema");
    assertThat(Cli.run("check", folder, one).out()).isEqualTo("2 files: ok\n");
  }

  @Test
  void whatCannotBeReadIsStatusTwo() {
    assertThat(Cli.run("check", folder.resolve("missing.rtpdl")).status()).isEqualTo(2);
    assertThat(Cli.run("check", folder).err()).contains("no .rtpdl file");
    assertThat(Cli.run("check").status()).isEqualTo(2);
  }

  @Test
  void generatedSourcesCompileAgainstTheCoreAlone() throws Exception {
    Path out = folder.resolve("out");
    Cli run = Cli.run("generate", write("base.rtpdl", UNION), "--out", out, "--json");
    List<String> javac = new ArrayList<>(List.of("-cp", Javac.classPathOf(View.class)));
    for (Object file : (List<?>) run.json("files")) {
      if (file.toString().endsWith(".java")) {
        javac.add(out.resolve(file.toString()).toString());
      }
    }
    Javac.compile(javac);
    assertThat(Files.exists(out.resolve("base/NoteView.class"))).isTrue();
  }

  @Test
  void aSecondPackageImportsTheFirstAndKeepsItRegistered() throws IOException {
    Path base = write("base.rtpdl", UNION);
    Path more = write("more.rtpdl", "package more; struct Ping extends base.Note(kind = 1) {}");
    Path out = folder.resolve("out");
    assertThat(Cli.run("generate", more, "--schema", base, "--out", out).status()).isEqualTo(0);
    assertThat(Files.exists(out.resolve("base"))).isFalse();
    assertThat(Cli.run("generate", base, "--out", out).status()).isEqualTo(0);
    assertThat(
            Files.readAllLines(out.resolve("META-INF/services/dev.rtpgen.core.spi.MemberProvider")))
        .containsExactly("base.UnionMembers", "more.UnionMembers");
  }

  @Test
  void nothingIsGeneratedFromASchemaWithErrors() throws IOException {
    Path out = folder.resolve("out");
    Cli run =
        Cli.run(
            "generate", write("a.rtpdl", "struct A { a: u8; } struct B { b: u7; }"), "--out", out);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("B is 7 bits");
    assertThat(Files.exists(out)).isFalse();
  }

  @Test
  void aFileInTheWayOfTheOutputIsStatusTwo() throws IOException {
    Path schema = write("base.rtpdl", UNION);
    Cli run = Cli.run("generate", schema, "--out", schema);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).startsWith("rtpgen: cannot write ");
  }
}
