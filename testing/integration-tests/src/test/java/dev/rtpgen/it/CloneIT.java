package dev.rtpgen.it;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rtpgen.testing.Repository;
import dev.rtpgen.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A new user's first command. It sees what is committed, not the working tree. */
class CloneIT {
  @Test
  void theLauncherWorksFromAnotherFolderAfterACloneIntoAPathWithASpace(@TempDir Path folder)
      throws IOException {
    assumeTrue(Files.exists(Repository.root().resolve(".git")), "this is not a git checkout");
    Path clone = folder.resolve("my tools/rtpgen");
    Run.peer("git", "clone", "--quiet", "file://" + Repository.root(), clone.toString());
    Path elsewhere = Files.createDirectory(folder.resolve("elsewhere"));
    Files.writeString(elsewhere.resolve("a.rtpdl"), "struct A { high: u4; low: u4; }");

    ProcessBuilder launcher =
        new ProcessBuilder(
                "../my tools/rtpgen/rtpgen", "decode", "A", "12", "--schema", "a.rtpdl", "--json")
            .directory(elsewhere.toFile());
    launcher
        .environment()
        .merge("MAVEN_OPTS", " -Dmaven.repo.local=" + Maven.CACHE, String::concat);
    Run run = Run.of(launcher);

    assertWithMessage(run.err()).that(run.status()).isEqualTo(0);
    assertThat(run.out().replaceAll("\\s", ""))
        .isEqualTo("{\"type\":\"A\",\"value\":{\"high\":1,\"low\":2},\"violations\":[]}");
    assertThat(Run.peer("git", "-C", clone.toString(), "status", "--porcelain").out()).isEmpty();
  }
}
