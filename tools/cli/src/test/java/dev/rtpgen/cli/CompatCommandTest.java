package dev.rtpgen.cli;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.dsl.PackedSchemas;
import dev.rtpgen.dsl.SchemaSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompatCommandTest {
  private static final String OLD = "package a;\nstruct A { x: u8; }\n";

  @TempDir Path folder;

  @Test
  void passesAHarmlessEdit() throws IOException {
    Cli run = compat(write("old.rtpdl", OLD), write("new.rtpdl", OLD + "struct B { y: u8; }"));
    assertThat(run.out())
        .isEqualTo("Wire breaks: none\nSDP breaks: none\nJava source breaks: none\n");
    assertThat(run.status()).isEqualTo(0);
  }

  @Test
  void listsEachKindWithItsPlace() throws IOException {
    Path newer = write("new.rtpdl", OLD.replace("u8", "u32"));
    Cli run = Cli.run("compat", write("old.rtpdl", OLD).toString(), newer.toString(), "--json");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.json("wire", 0))
        .isEqualTo(
            Map.of(
                "file",
                newer.toString(),
                "line",
                2L,
                "column",
                12L,
                "subject",
                "A.x",
                "reason",
                "the type changes from u8 to u32"));
    assertThat(run.json("sdp")).isEqualTo(List.of());
    assertThat(run.json("java", 0, "reason")).isEqualTo("the type of x() changes from int to long");
  }

  @Test
  void comparesAJarWithAProjectAndLeavesOutItsBuildOutput() throws IOException {
    Path jar = jar(PackedSchemas.pack("a", List.of(new SchemaSource("a.rtpdl", OLD))));
    write("project/pom.xml", "");
    write("project/target/classes/a/a.rtpdl", OLD);
    write("project/src/a/a.rtpdl", "package a;");
    Cli run = compat(jar, folder.resolve("project"));
    assertThat(run.out())
        .contains(jar + "!/META-INF/rtpgen/a/a.rtpdl:2:8: A: the class a.A is gone");
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void importsComeFromTheCatalogueAndFromSchemaOptions() throws IOException {
    String user = "package b; struct B { a: a.A; r: dev.rtpgen.rtp.XrBlock; }";
    String file = write("b.rtpdl", user).toString();
    assertThat(Cli.run("compat", file, file).err()).contains("a.A");
    Cli run = Cli.run("compat", file, file, "--schema", write("a.rtpdl", OLD).toString());
    assertThat(run.status()).isEqualTo(0);
  }

  @Test
  void neverPassesWhatItCouldNotRead() throws IOException {
    Path good = write("old.rtpdl", OLD);
    for (Path bad :
        List.of(folder.resolve("missing"), write("damaged.jar", "PK"), jar(Map.of("a.txt", "")))) {
      Cli run = compat(bad, good);
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains(bad.toString());
    }
    Cli run = compat(good, write("new.rtpdl", "struct A { x: u9; }"));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("new.rtpdl:1:");
  }

  private static Cli compat(Path older, Path newer) {
    return Cli.run("compat", older.toString(), newer.toString());
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private Path jar(Map<String, String> entries) throws IOException {
    Path jar = folder.resolve("a.jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, String> entry : entries.entrySet()) {
        out.putNextEntry(new ZipEntry(entry.getKey()));
        out.write(entry.getValue().getBytes(UTF_8));
      }
    }
    return jar;
  }
}
