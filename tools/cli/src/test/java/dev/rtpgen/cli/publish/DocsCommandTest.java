package dev.rtpgen.cli.publish;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.cli.Cli;
import dev.rtpgen.dsl.PackedSchemas;
import dev.rtpgen.dsl.SchemaSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocsCommandTest {
  private static final String SCHEMA = "package radio; struct Frame { level: u8; }";

  @TempDir Path folder;

  @Test
  void checkFailsOnceTheSchemaChanges() throws IOException {
    Path schema = Files.writeString(folder.resolve("radio.rtpdl"), SCHEMA);
    Path out = folder.resolve("pages");
    assertThat(Cli.run("docs", schema, "--out", out, "--format", "markdown").status()).isEqualTo(0);
    assertThat(Cli.run("docs", schema, "--out", out, "--check").status()).isEqualTo(0);

    Files.writeString(schema, SCHEMA.replace("u8", "u16"));
    Cli check = Cli.run("docs", schema, "--out", out, "--check");
    assertThat(check.status()).isEqualTo(1);
    assertThat(check.out()).contains("Frame.md: stale");
    assertThat(check.out()).contains("run: rtpgen docs " + schema + " --out " + out);
    assertThat(Files.readString(out.resolve("Frame.md"))).contains("8 bits");
  }

  @Test
  void takesTheSchemasPackedInAJar() throws IOException {
    Path jar = folder.resolve("radio.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, String> file :
          PackedSchemas.pack("radio", List.of(new SchemaSource("r.rtpdl", SCHEMA))).entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue().getBytes(UTF_8));
      }
    }
    assertThat(Cli.run("docs", jar, "--out", folder).status()).isEqualTo(0);
    assertThat(Files.readString(folder.resolve("Frame.html"))).contains("<title>level</title>");

    Files.writeString(jar, "no zip");
    assertThat(Cli.run("docs", jar, "--out", folder).status()).isEqualTo(2);
  }

  @Test
  void theCataloguesLinksAllLeadSomewhereAndEachFormatHasAnSdpExample() throws IOException {
    assertThat(Cli.run("docs", "--out", folder, "--format", "html").status()).isEqualTo(0);
    assertThat(Files.readString(folder.resolve("Aptx.html")))
        .contains("a=fmtp:96 variant=standard; bitresolution=16");
    Pattern link = Pattern.compile("(?<=href=\")(?!https?:)[^\"]+");
    try (Stream<Path> pages = Files.list(folder)) {
      for (Path page : pages.toList()) {
        String html = Files.readString(page);
        assertWithMessage("%s", page).that(html).doesNotContain("None was found");
        for (String target : link.matcher(html).results().map(MatchResult::group).toList()) {
          boolean found =
              target.startsWith("#")
                  ? html.contains("id=\"" + target.substring(1) + "\"")
                  : Files.exists(folder.resolve(target));
          assertWithMessage("%s in %s", target, page).that(found).isTrue();
        }
      }
    }
  }
}
