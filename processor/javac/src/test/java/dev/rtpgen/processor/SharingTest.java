package dev.rtpgen.processor;

import static com.google.common.truth.Truth.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Projects that depend on each other, and builds that find an earlier one's output. */
class SharingTest {
  private static final String MEMBERS = "META-INF/services/dev.rtpgen.core.spi.MemberProvider";
  private static final String UNION = "union Block { kind: u8; data: bytes[..]; }";

  @TempDir static Path shared;
  private static Path base;
  private static Path extension;

  @TempDir Path root;

  @BeforeAll
  static void buildJars() throws Exception {
    base =
        new DiskProject(shared.resolve("a base"))
            .schema("base", UNION)
            .java(
                "base.Shapes",
                "public interface Shapes { @Layout record Point(byte x, Side side) {} @Bits(8) enum Side { LEFT, @Unrecognized OTHER } }")
            .file(
                "src/main/java/module-info.java",
                "module base { requires transitive dev.rtpgen.core; requires static org.jspecify; exports base; }")
            .options("-Xlint:-exports")
            .compile()
            .jar();
    extension =
        new DiskProject(shared.resolve("extension"))
            .dependsOn(base)
            .schema(
                "extension",
                "struct Seven extends base.Block(kind = 7) { a: u8; } payload Voice \"audio/voice\" {}")
            .compile()
            .jar();
  }

  private DiskProject project(String name) throws Exception {
    return new DiskProject(root.resolve(name));
  }

  private static String errorsOf(DiskProject project) throws Exception {
    return String.join("\n", project.diagnostics());
  }

  @Test
  void recordsAndSchemasUseThoseOfAJarWithoutGeneratingThemAgain() throws Exception {
    DiskProject project =
        project("user")
            .dependsOn(base, extension)
            .schema("user", "import base.Point; struct Line { ends: Point[2]; }")
            .java(
                "user.Mine",
                "@Layout(selector = \"kind = 8\") record Mine(base.Shapes.Point point, Line line) implements base.Block {}");

    project.check(
        "user",
        """
        same(((Mine) base.Block.decode(hex("08 0100 0200 0300"))).line().ends().get(1), new base.Shapes.Point((byte) 3, base.Shapes.Side.LEFT));
        same(base.Block.decode(hex("07 01")), new extension.Seven(1));
        """);

    assertThat(project.generated())
        .containsExactly(
            "Line",
            "LineView",
            "LineWriter",
            "MineCodec",
            "MineView",
            "MineWriter",
            "UnionMembers");
  }

  @Test
  void aJarThatNothingImportsStillClashes() throws Exception {
    String errors =
        errorsOf(
            project("user")
                .dependsOn(base, extension)
                .java(
                    "user.Mine",
                    "@Layout(selector = \"kind = 7\") record Mine(byte a) implements base.Block {}")
                .java(
                    "user.Seven",
                    "@Layout(selector = \"kind = 9\") record Seven(byte a) implements base.Block {}")
                .java("user.Talk", "@Encoding(\"audio/VOICE\") record Talk(int rate) {}"));

    assertThat(errors)
        .containsMatch("Mine.java:1: user.Mine and extension.Seven .*extension.jar!/.*kind = 7");
    assertThat(errors)
        .containsMatch("Seven.java:1: user.Seven and extension.Seven .*extension.jar!/.*one name");
    assertThat(errors)
        .containsMatch(
            "Talk.java:1: .*extension.jar!/.*extension.Voice and user.Talk .*audio/voice");
  }

  @Test
  void twoJarsClashWithEachOther() throws Exception {
    Path rival =
        project("rival")
            .dependsOn(base)
            .schema("rival", "struct Other extends base.Block(kind = 7) { a: u8; }")
            .compile()
            .jar();

    String errors =
        errorsOf(
            project("user")
                .dependsOn(base, extension, rival)
                .schema("user", "struct A { a: u8; }"));

    assertThat(errors).contains("rival.jar!/");
    assertThat(errors).contains("extension.jar!/");
  }

  @Test
  void twoJarsThatDeclareOnePackageAreBothNamed() throws Exception {
    Path twin = project("twin").schema("base", "struct Other { a: u8; }").compile().jar();

    Path other = project("other").schema("base", UNION).compile().jar();

    String errors =
        errorsOf(
            project("user").dependsOn(other, twin).schema("user", "struct A { b: base.Block; }"));

    assertThat(errors).contains("other.jar");
    assertThat(errors).contains("twin.jar");
  }

  @Test
  void anUnusedJarMayLackItsOwnDependencies() throws Exception {
    assertThat(
            project("user")
                .dependsOn(extension)
                .schema("user", "struct A { a: u8; }")
                .diagnostics())
        .isEmpty();
  }

  @Test
  void theModulePathIsSearchedToo() throws Exception {
    DiskProject project =
        project("user")
            .dependsOn(base, extension)
            .file(
                "src/main/java/module-info.java",
                """
                @SuppressWarnings("requires-automatic")
                module user { requires base; requires extension; provides dev.rtpgen.core.spi.MemberProvider with user.UnionMembers; }
                """)
            .schema("user", "struct Mine extends base.Block(kind = 7) { p: base.Point; }");
    assertThat(errorsOf(project)).contains("extension.Seven");

    assertThat(
            project
                .schema("user", "struct Mine extends base.Block(kind = 8) { p: base.Point; }")
                .diagnostics())
        .isEmpty();
  }

  @Test
  void aModuleThatForgetsItsProviderIsWarned() throws Exception {
    DiskProject project =
        project("user")
            .dependsOn(base)
            .file("src/main/java/module-info.java", "module user { requires base; }")
            .schema("own", UNION + " struct One extends Block(kind = 1) { a: u8; }")
            .schema("user", "struct Mine extends base.Block(kind = 8) { a: u8; }");

    assertThat(project.diagnostics())
        .containsExactly(
            "module-info.java:1: on the module path, nothing will find what user declares without:"
                + " provides dev.rtpgen.core.spi.MemberProvider with user.UnionMembers;");
  }

  @Test
  void aJarWithoutBeaconsCanStillBeImported() throws Exception {
    DiskProject plain = project("plain").schema("plain", "struct A { a: u8; }").compile();
    plain.delete("target/classes/import");

    assertThat(
            project("user")
                .dependsOn(plain.jar())
                .schema("user", "struct B { a: plain.A; }")
                .diagnostics())
        .isEmpty();
  }

  @Test
  void staleOutputIsNoDependency() throws Exception {
    DiskProject project =
        project("user")
            .dependsOn(base)
            .schema("old", "struct A extends base.Block(kind = 1) { a: u8; }")
            .compile();
    project.delete("src/main/java/old");
    project.delete("target/classes/old");

    assertThat(errorsOf(project.schema("fresh", "import old.A;"))).contains("unknown package old");
    project.schema("fresh", "struct A extends base.Block(kind = 1) { a: u8; }").compile();
    assertThat(project.output(MEMBERS)).isEqualTo("fresh.UnionMembers\n");
    assertThat(project.classes.resolve("import/rtpgen").toFile().list()).hasLength(4);
  }

  @Test
  void theCopyOfADeletedSchemaDoesNotCount() throws Exception {
    DiskProject project = project("user").schema("user", "struct A { a: u8; }");
    Path copy = Files.createDirectories(project.classes.resolve("user")).resolve("main.rtpdl");
    Files.move(project.root.resolve("src/main/resources/user/main.rtpdl"), copy);
    assertThat(errorsOf(project)).contains("there is no user/main.rtpdl");

    project.file("elsewhere/user/main.rtpdl", "package user; struct B { a: u8; }");
    assertThat(
            project
                .options("-Artpgen.schemaPath=" + project.root.resolve("elsewhere"))
                .compile()
                .generated())
        .contains("B");
  }

  @Test
  void testsAddToAPackageOfTheMainCode() throws Exception {
    DiskProject main =
        project("main")
            .schema("app", UNION + " struct One extends Block(kind = 1) { a: u8; }")
            .compile();
    DiskProject tests =
        project("tests")
            .dependsOn(main.classes)
            .java(
                "app.Two",
                "@Layout(selector = \"kind = 2\") record Two(byte a) implements Block {}");

    tests.check(
        "app",
        "same(Block.decode(hex(\"0105\")), new One(5)); same(Block.decode(hex(\"0205\")), new Two((byte) 5));");

    assertThat(tests.generated())
        .containsExactly("TwoCodec", "TwoView", "TwoWriter", "UnionMembers");
  }

  @Test
  void aUsersServiceFileIsKept() throws Exception {
    DiskProject project =
        project("user")
            .schema("user", UNION)
            .file("target/classes/" + MEMBERS, "# mine\nuser.ByHand");

    assertThat(project.compile().output(MEMBERS))
        .isEqualTo("# mine\nuser.ByHand\nuser.UnionMembers\n");
  }

  @Test
  void anotherProcessorsServiceFileIsAClearError() throws Exception {
    DiskProject project =
        project("user")
            .schema("user", UNION)
            .processor(new OtherProcessor().inRound(1, MEMBERS, "user.ByHand\n"));

    assertThat(errorsOf(project)).contains("another processor also writes " + MEMBERS);
  }

  /** An incremental build passes the unchanged annotated types as class files. */
  @Test
  void recordsAreLoweredFromTheirClassFilesToo() throws Exception {
    String lowered = "META-INF/rtpgen/user/user.Kept.rtpdl";
    DiskProject project =
        project("user")
            .java(
                "user.Kept",
                "@Layout record Kept(@Before(reserved = 1) @Before(reserved = 2) @Bits(5) @Field(in = \"1..9\") int a) {}")
            .compile();
    String before = project.output(lowered);
    project.delete("src/main/java");
    project.delete("target/classes/META-INF");

    assertThat(
            project
                .java("user.Added", "@Layout record Added(Kept kept) {}")
                .diagnostics("user.Kept"))
        .isEmpty();

    // A class file does not say whether its constructor was written by hand.
    assertThat(project.output(lowered).replace("checked ", "")).isEqualTo(before);
  }
}
