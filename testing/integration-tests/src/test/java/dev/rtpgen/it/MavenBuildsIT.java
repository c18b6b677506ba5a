package dev.rtpgen.it;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rtpgen.testing.DocSamples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The life of the quickstart, from its first release to a breaking edit. It is never cleaned, and
 * each test goes on from the one before.
 */
@ParameterizedClass(name = "JDK {0}")
@ValueSource(ints = {17, 25})
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class MavenBuildsIT {
  private static final String SCHEMA = "src/main/resources/com/example/intercom/intercom.rtpdl";
  private static final String PARAMETERS = "target/classes/com/example/intercom/Intercom.class";

  @TempDir static Path temporary;

  @Parameter int jdk;
  private Maven maven;
  private Project quickstart;

  @BeforeParameterizedClassInvocation
  void copyTheQuickstart() throws IOException {
    Optional<Path> home = Jdks.find(jdk);
    assumeTrue(
        home.isPresent(), "JDK " + jdk + " was not found; JAVA_HOME_" + jdk + " can name it");
    maven = new Maven(home.orElseThrow());
    quickstart = Project.copyOf(Project.QUICKSTART, temporary.resolve("intercom " + jdk));
  }

  @Test
  @Order(1)
  void theQuickstartPassesItsTestsAndHasPages() throws Exception {
    String log = maven.passes(quickstart, "install", "rtpgen:docs");
    assertThat(log).contains("Java version: " + jdk);
    assertThat(log).contains("Tests run: 3, Failures: 0, Errors: 0, Skipped: 0");
    assertThat(log).doesNotContain("[WARNING]");
    assertThat(quickstart.read("target/rtpgen-docs/Intercom.md")).contains("stations");
    assertThat(quickstart.read("target/rtpgen-docs/TalkTime.html")).contains("millis");
  }

  @Test
  @Order(2)
  void anUnchangedProjectIsNotCompiledAgain() throws Exception {
    String log = maven.passes(quickstart, "compile", "rtpgen:docs", "-Drtpgen.docs.check");
    assertThat(log).contains("Nothing to compile");
  }

  @Test
  @Order(3)
  void anEditToTheSchemaAloneTakesEffect() throws Exception {
    assertThat(quickstart.read(PARAMETERS)).doesNotContain("privacy");
    quickstart.edit(SCHEMA, "fmtp {", "fmtp { privacy: flag;");
    String log = maven.fails(quickstart, "compile", "rtpgen:docs", "-Drtpgen.docs.check");
    assertThat(quickstart.read(PARAMETERS)).contains("privacy");
    assertThat(log).contains("are stale: Intercom.html, Intercom.md");
  }

  @Test
  @Order(4)
  void anAddedSchemaTakesEffectAndIsCompatible() throws Exception {
    quickstart.add(Project.FIXTURES + "/notes", "src");
    quickstart.edit("pom.xml", "<version>1.0.0</version>", "<version>1.1.0</version>");
    String execution = DocSamples.in("docs/reference/sharing.md", "xml").get(1);
    quickstart.edit("pom.xml", "</executions>", execution + "</executions>");
    assertThat(maven.passes(quickstart, "install", "-DskipTests"))
        .contains("Compatible with version 1.0.0");
    assertThat(quickstart.files("target/classes"))
        .containsAtLeast("com/example/notes/Note.class", "META-INF/rtpgen/com.example.notes/index");
  }

  /** One project extends the quickstart's jar, one is modular, and one has another ANTLR. */
  @Test
  @Order(5)
  void otherProjectsBuildAndNothingUnwantedComesWithTheArtifacts() throws Exception {
    Project users = Project.copyOf(Project.FIXTURES + "/users", temporary.resolve("users " + jdk));
    String log = maven.passes(users, "test");
    for (String test : List.of("RecorderTest", "ProbeTest", "PairTest")) {
      assertThat(log).containsMatch("Tests run: [12], Failures: 0, Errors: 0, Skipped: 0.*" + test);
    }
    assertThat(log).contains("BannedDependencies passed");
    assertThat(
            users.files("extension/target/classes").stream()
                .filter(file -> !file.contains("recorder") && !file.startsWith("import/")))
        .containsExactly("META-INF/services/dev.rtpgen.core.spi.MemberProvider");
  }

  @Test
  @Order(6)
  void aBreakingEditFailsTheBuildAndARemovedPackageLeavesNothing() throws Exception {
    quickstart.edit(SCHEMA, "int in 2..16", "int in 2..8");
    quickstart.edit(SCHEMA, "in -127..0", "in -90..0");
    quickstart.delete("src/main/java/com/example/notes/package-info.java");
    quickstart.delete("src/main/resources/com/example/notes/notes.rtpdl");
    String log = maven.fails(quickstart, "verify", "-DskipTests", "-Drtpgen.compat.allow=sdp,java");
    assertThat(log).contains("the schemas break users of version 1.0.0");
    assertThat(log).contains(SCHEMA + ":8:3: Frame.level: the value must now be in -90..0");
    assertThat(log).contains("Intercom.stations: the value must now be in 2..8");

    try (ZipFile jar =
        new ZipFile(quickstart.folder().resolve("target/intercom-1.1.0.jar").toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.contains("notes")))
          .isEmpty();
    }
    assertThat(
            quickstart.files("target/generated-sources").stream().filter(f -> f.contains("notes")))
        .isEmpty();
    assertThat(
            quickstart.read("target/classes/META-INF/services/dev.rtpgen.core.spi.MemberProvider"))
        .isEqualTo("com.example.intercom.UnionMembers\n");
  }

  @Test
  @Order(7)
  void aDeletedSchemaIsMissedAtOnce() throws Exception {
    quickstart.delete(SCHEMA);
    assertThat(maven.fails(quickstart, "compile")).contains("intercom.rtpdl");
    assertThat(quickstart.files("target/classes").stream().filter(f -> f.contains("Frame")))
        .isEmpty();
  }
}
