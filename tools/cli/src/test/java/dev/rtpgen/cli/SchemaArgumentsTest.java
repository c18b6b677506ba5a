package dev.rtpgen.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.testing.Repository;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What a schema argument can be, and what the commands that write from schemas must not destroy.
 */
class SchemaArgumentsTest {
  private static final String RADIO = "package radio;\n\nstruct Frame { level: u8; }\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private Path jar(String name) throws IOException {
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve(name), Map.of("create", "true"))) {
      Path packed = Files.createDirectories(zip.getPath("META-INF/rtpgen/radio"));
      Files.writeString(packed.resolve("index"), "language 1\nradio.rtpdl\n");
      Files.writeString(packed.resolve("radio.rtpdl"), RADIO);
    }
    return folder.resolve(name);
  }

  @Test
  void aJarStandsForItsSchemas() throws IOException {
    Path jar = jar("radio.zip");
    Path user = file("user.rtpdl", "package user; import radio.Frame; struct Two { f: Frame[2]; }");
    assertThat(Cli.run("check", jar, jar).out()).isEqualTo("1 file: ok\n");
    assertThat(Cli.run("check", user, "--schema", jar).status()).isEqualTo(0);
    assertThat(Cli.run("decode", "Frame", "2a", "--schema", jar).out()).contains("level: 42");
    assertThat(Cli.run("generate", user, "--schema", jar, "--out", folder.resolve("g")).status())
        .isEqualTo(0);
    assertThat(Files.exists(folder.resolve("g/radio"))).isFalse();
    assertThat(Cli.run("fmt", jar).err()).contains("is a jar");
  }

  @Test
  void anyOtherFileGetsOneLine() throws IOException {
    String sdp = "v=0\no=- 1 1 IN IP4 127.0.0.1\nm=audio 5004 RTP/AVP 0\na=fmtp:0 a=1;b=2;c=3\n";
    for (Path other :
        List.of(
            Files.write(folder.resolve("call.rtpdl"), new byte[] {2, 0, 4, 0, 0, 0, 1, 0, 0, 0, 1}),
            file("call.sdp", sdp),
            file("sdp.rtpdl", sdp),
            file("cut.jar", "PK"),
            file("A.java", "package a;\nimport b.C;\npublic class A {\n  enum E { F }\n}\n"),
            Repository.root().resolve("docs/reference/language.md"),
            Repository.root().resolve("pom.xml"))) {
      for (Cli run :
          List.of(
              Cli.run("check", other),
              Cli.run("fmt", "--check", other),
              Cli.run("compat", other, other),
              Cli.run("wireshark", other),
              Cli.run("decode", "RtpPacket", "00", "--schema", other))) {
        assertWithMessage("%s", run).that((run.out() + run.err()).lines().count()).isEqualTo(1);
        assertThat(run.err()).contains(other.toString());
        assertThat(run.status()).isNotEqualTo(0);
      }
    }
    assertThat(Cli.run("check", file("typo.rtpdl", "strct A { a: u8; }")).out())
        .contains("did you mean struct?");
  }

  @Test
  void generateKeepsWhatAPersonWroteAndSaysWhatItReplaced() throws IOException {
    Path schema = file("radio.rtpdl", RADIO);
    Path own = file("radio/FrameView.java", "// mine");
    assertThat(Cli.run("generate", schema, "--out", folder).status()).isEqualTo(2);
    assertThat(Files.readString(own)).isEqualTo("// mine");
    assertThat(Files.exists(folder.resolve("radio/Frame.java"))).isFalse();

    Files.delete(own);
    assertThat(Cli.run("generate", folder, "--out", folder).err()).isEmpty();
    file("radio.rtpdl", RADIO.replace("level", "gain"));
    assertThat(Cli.run("generate", folder, "--out", folder).err())
        .contains("replaced 4 generated files");
    assertThat(Files.readString(folder.resolve("radio/Frame.java"))).contains("gain");
  }

  @Test
  void fmtDoesNotGuessACodePage() throws IOException {
    byte[] cyrillic = "// \u0417\u0432\u0443\u043a\nstruct A {a:u8;}".getBytes("windows-1251");
    Path schema = Files.write(folder.resolve("a.rtpdl"), cyrillic);
    assertThat(Cli.run("fmt", schema).err()).contains("save it as UTF-8");
    assertThat(Files.readAllBytes(schema)).isEqualTo(cyrillic);
  }

  @Test
  void docsKeepsItsPagesWhenThereIsNothingToWrite() throws IOException {
    Path site = folder.resolve("site");
    Cli.run("docs", file("radio.rtpdl", RADIO), "--out", site, "--format", "markdown");
    assertThat(Cli.run("docs", file("empty.rtpdl", ""), "--out", site).status()).isEqualTo(1);
    assertThat(Files.exists(site.resolve("Frame.md"))).isTrue();
    assertThat(
            Cli.run("docs", file("radio.rtpdl", RADIO.replace("Frame", "Block")), "--out", site)
                .err())
        .contains("replaced 1 existing page and removed 1 outdated page");
  }

  @Test
  void importNeverOverwritesItsInput() throws IOException {
    String figure = "+-+-+-+-+-+-+-+-+\n| kind  | level |\n+-+-+-+-+-+-+-+-+\n";
    Path spec = file("spec.txt", figure);
    Path link = Files.createSymbolicLink(folder.resolve("spec.rtpdl"), spec);
    assertThat(Cli.run("import", spec, "--out", link, "--force").status()).isEqualTo(2);
    assertThat(Files.readString(spec)).isEqualTo(figure);
    assertThat(Cli.run("import", spec, "--out", file("old.rtpdl", "old"), "--force").err())
        .contains("replaced the existing");
  }

  @Test
  void wiresharkNeverOverwritesItsInput() throws IOException {
    Path jar = jar("radio.jar");
    assertThat(Cli.run("wireshark", "--schema", jar, "--out", jar).err())
        .contains("is the same file as");
    assertThat(Cli.run("check", jar).status()).isEqualTo(0);
  }
}
