package dev.rtpgen.cli;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rtpgen.testing.Needs;
import dev.rtpgen.testing.Repository;
import dev.rtpgen.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the real script in a small checkout, with stand-ins for Maven and Java. */
class LauncherTest {
  private static final String MAVEN =
      """
      echo built >>builds
      echo "from maven"
      [ ! -e broken ] || exit 1
      sleep 0.3
      mkdir -p tools/cli/target
      cat dsl/src/main/* >tools/cli/target/rtpgen.jar
      """;
  private static final String JAVA =
      """
      while [ "$1" != -cp ]; do shift; done
      printf '%s|' "$(cat "$2")" "${PWD##*/}"
      shift 3
      printf '%s|' "$@"
      exit 1
      """;

  @TempDir Path folder;
  private Path checkout;
  private Path link;

  @BeforeEach
  void makeCheckout() throws IOException {
    Needs.program("bash");
    checkout = folder.resolve("a checkout");
    for (String module :
        List.of(
            "dsl/src/main",
            "processor",
            "runtime",
            "tools/schema",
            "tools/analysis",
            "tools/probe",
            "tools/cli")) {
      Files.createDirectories(checkout.resolve(module));
    }
    Files.writeString(checkout.resolve("pom.xml"), "");
    Files.writeString(checkout.resolve("dsl/src/main/A"), "one");
    Files.copy(Repository.root().resolve("rtpgen"), checkout.resolve("rtpgen"), COPY_ATTRIBUTES);
    Path bin = Files.createDirectories(folder.resolve("bin"));
    script(bin.resolve("mvn"), MAVEN);
    script(bin.resolve("java"), JAVA);
    link = Files.createSymbolicLink(bin.resolve("rtpgen"), Path.of("../a checkout/rtpgen"));
    Files.createDirectories(folder.resolve("elsewhere"));
  }

  private static void script(Path file, String body) throws IOException {
    assertThat(Files.writeString(file, "#!/bin/sh\n" + body).toFile().setExecutable(true)).isTrue();
  }

  private Run launch(String... arguments) {
    List<String> command = new ArrayList<>(List.of(link.toString()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.resolve("elsewhere").toFile());
    builder.environment().put("JAVA_HOME", folder.toString());
    builder.environment().merge("PATH", link.getParent().toString(), (old, bin) -> bin + ":" + old);
    return Run.of(builder);
  }

  private List<String> builds() throws IOException {
    return Files.readAllLines(checkout.resolve("builds"));
  }

  @Test
  void buildsOnceThenRunsInTheCallersFolderWithItsArgumentsAndStatus() throws IOException {
    Run first = launch("two words", "*");
    assertThat(first.out()).isEqualTo("one|elsewhere|two words|*|");
    assertThat(first.status()).isEqualTo(1);
    assertThat(first.err()).contains("from maven");
    assertThat(launch().err()).isEmpty();
    assertThat(builds()).hasSize(1);
  }

  @Test
  void anAddedChangedOrDeletedSourceIsBuilt() throws IOException {
    launch();
    Path added = Files.writeString(checkout.resolve("dsl/src/main/B"), "two");
    assertThat(launch().out()).startsWith("onetwo|");
    Files.writeString(added, "six");
    assertThat(launch().out()).startsWith("onesix|");
    Files.delete(added);
    assertThat(launch().out()).startsWith("one|");
  }

  @Test
  void untouchedSourcesAreNotReadButAChangeThatKeepsSizeAndTimeIsBuilt() throws Exception {
    assumeTrue(Run.of(new ProcessBuilder("find", "--version")).out().contains("GNU"));
    Path source = checkout.resolve("dsl/src/main/A");
    Path sums = folder.resolve("sums");
    script(
        folder.resolve("bin/cksum"), "echo >>'" + sums + "'\nPATH=${PATH#*:}\nexec cksum \"$@\"\n");
    // The script trusts no file's times until it is three seconds old.
    Thread.sleep(3500);
    launch();
    Files.delete(sums);
    assertThat(launch().out()).startsWith("one|");
    assertThat(Files.exists(sums)).isFalse();

    FileTime modified = Files.getLastModifiedTime(source);
    Files.setLastModifiedTime(Files.writeString(source, "two"), modified);
    Thread.sleep(3500);
    assertThat(launch().out()).startsWith("two|");
    Files.setLastModifiedTime(source, FileTime.fromMillis(0));
    assertThat(launch().out()).startsWith("two|");
    assertThat(builds()).hasSize(2);
  }

  @Test
  void twoAtOnceShareOneBuild() throws IOException {
    CompletableFuture<Run> other = CompletableFuture.supplyAsync(this::launch);
    assertThat(launch().out()).startsWith("one|");
    assertThat(other.join().out()).startsWith("one|");
    assertThat(builds()).hasSize(1);
  }

  @Test
  void aJvmThatCannotArchiveClassesIsAskedOnceAndStillRuns() throws IOException {
    Files.createFile(Files.createDirectory(checkout.resolve("samples")).resolve("demo.pcap"));
    Path calls = folder.resolve("calls");
    script(folder.resolve("bin/java"), "echo \"$*\" >>'" + calls + "'\n" + JAVA);
    assertThat(launch("a").out()).isEqualTo("one|elsewhere|a|");
    assertThat(launch("b").out()).isEqualTo("one|elsewhere|b|");
    assertThat(Files.readAllLines(calls)).hasSize(3);
    assertThat(Files.readString(calls)).doesNotContain("SharedArchiveFile");
  }

  @Test
  void aFailedBuildDoesNotRunTheOldJar() throws IOException {
    launch();
    Files.writeString(checkout.resolve("dsl/src/main/A"), "two");
    Files.createFile(checkout.resolve("broken"));
    Run run = launch();
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("the build failed");
  }
}
