package dev.rtpgen.dsl;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostic;
import dev.rtpgen.dsl.model.Schema;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackedSchemasTest {
  /** Written out, since jars in this form must stay readable. */
  private final Map<String, String> jar =
      new HashMap<>(
          Map.of(
              "META-INF/rtpgen/base/index", "language 1\nblock.rtpdl\n",
              "META-INF/rtpgen/base/block.rtpdl", "package base; union Block { kind: u8; }",
              "META-INF/rtpgen/team.a/index", "language 1\r\nping.rtpdl\r\n",
              "META-INF/rtpgen/team.a/ping.rtpdl",
                  "package team.a; import base.*; struct Ping extends Block(kind = 1) {}"));

  private final SchemaLibrary library =
      PackedSchemas.library(
          path -> Optional.ofNullable(jar.get(path)).map(text -> text.getBytes(UTF_8)));

  private Compilation compile(String text, String... packages) {
    return SchemaCompiler.compile(
        List.of(new SchemaSource("mine.rtpdl", text)), library, List.of(packages));
  }

  private static List<String> names(Schema schema) {
    return schema.declarations().stream()
        .map(declaration -> declaration.name().toString())
        .toList();
  }

  @Test
  void importsAreFollowedThroughTheLibrary() {
    Schema schema = compile("package mine; import team.a.Ping; struct A { ping: Ping; }").schema();
    assertThat(names(schema)).containsExactly("mine.A", "team.a.Ping", "base.Block");
    assertThat(schema.ownPackages()).containsExactly("mine");
  }

  @Test
  void aFullNameNeedsNoImport() {
    assertThat(names(compile("struct A { block: base.Block; }").schema()))
        .containsExactly("A", "base.Block");
  }

  @Test
  void packagesThatNothingImportsCanBeAskedFor() {
    assertThat(names(compile("", "team.a").schema())).containsExactly("team.a.Ping", "base.Block");
    assertThat(compile("", "team.b").report()).contains("unknown package team.b");
  }

  @Test
  void ownSourcesHideTheLibrarysPackage() {
    assertThat(names(compile("package base; import base.*; struct Fresh {}", "base").schema()))
        .containsExactly("base.Fresh");
  }

  @Test
  void aClashWithALibraryIsReportedInTheUsersFileAndNamesBoth() {
    String report = compile("struct Pong extends base.Block(kind = 1) {}", "team.a").report();
    assertThat(report)
        .startsWith(
            "mine.rtpdl:1:8: error: Pong and team.a.Ping (META-INF/rtpgen/team.a/ping.rtpdl:1) could both");
  }

  @ParameterizedTest
  @CsvSource({
    "language 2|block.rtpdl, 'version 2 of the schema language, and this rtpgen reads up to version 1'",
    "block.rtpdl, does not start with",
    "language 1|gone.rtpdl, lists gone.rtpdl",
    "language 1|../team.a/ping.rtpdl, which is not in that folder",
    "language 1|stray.rtpdl, belongs to another package",
  })
  void anUnreadablePackageGivesOneErrorAtItsImport(String index, String reason) {
    jar.put("META-INF/rtpgen/base/index", index.replace('|', '\n'));
    jar.put("META-INF/rtpgen/base/stray.rtpdl", "package other;");
    List<Diagnostic> found =
        compile("\nimport base.Block;\nstruct A { block: Block; }").diagnostics();
    assertThat(found.stream().map(Diagnostic::code)).containsExactly(Code.UNREADABLE_PACKAGE);
    assertThat(found.get(0).line()).isEqualTo(2);
    assertThat(found.get(0).message()).contains(reason);
  }

  @Test
  void packingKeepsEveryFileWhateverItsName() {
    List<SchemaSource> sources =
        List.of(
            new SchemaSource("x/a.rtpdl", "2"),
            new SchemaSource("C:\\y\\a.rtpdl", "1"),
            new SchemaSource("index", "3"),
            new SchemaSource("my file.rtpdl", "4"));
    assertThat(PackedSchemas.pack("p.q", sources))
        .containsExactly(
            "META-INF/rtpgen/p.q/index", "language 1\na.rtpdl\n2-a.rtpdl\n2-index\nmy_file.rtpdl\n",
            "META-INF/rtpgen/p.q/a.rtpdl", "1",
            "META-INF/rtpgen/p.q/2-a.rtpdl", "2",
            "META-INF/rtpgen/p.q/2-index", "3",
            "META-INF/rtpgen/p.q/my_file.rtpdl", "4");
  }

  @Test
  void aClassLoaderCanBackTheLibrary(@TempDir Path classes) throws IOException {
    Compilation built = compile("package made; struct Thing {}");
    for (Map.Entry<String, String> resource :
        PackedSchemas.pack("made", built.sourcesByPackage().get("made")).entrySet()) {
      Files.createDirectories(classes.resolve(resource.getKey()).getParent());
      Files.writeString(classes.resolve(resource.getKey()), resource.getValue());
    }
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()}, null)) {
      SchemaLibrary both = library.or(PackedSchemas.library(loader));
      assertThat(names(SchemaCompiler.compile(List.of(), both, List.of("made", "base")).schema()))
          .containsExactly("made.Thing", "base.Block");
    }
  }
}
