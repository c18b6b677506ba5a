package dev.rtpgen.cli.publish;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.cli.Cli;
import dev.rtpgen.testing.Repository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InitCommandTest {
  @TempDir Path folder;

  @Test
  void thePomIsTheQuickstartsAndTheSchemaIsTidy() throws IOException {
    Path project = folder.resolve("intercom");
    assertThat(Cli.run("init", project, "--package", "com.example").status()).isEqualTo(0);
    assertThat(Files.readString(project.resolve("pom.xml")))
        .isEqualTo(Repository.read("generated-examples/quickstart/pom.xml"));
    assertThat(Cli.run("fmt", "--check", project).status()).isEqualTo(0);
  }

  @Test
  void anyFolderNameGivesAValidPackage() {
    for (String name : List.of("3GPP audio", "class", "2024")) {
      assertThat(Cli.run("init", folder.resolve(name)).status()).isEqualTo(0);
      assertThat(Cli.run("check", folder.resolve(name)).out()).isEqualTo("1 file: ok\n");
    }
  }

  @Test
  void nothingIsWrittenOverAProjectOrFromATextWithoutFigures() throws IOException {
    Path pom = Files.writeString(folder.resolve("pom.xml"), "mine");
    assertThat(Cli.run("init", folder).status()).isEqualTo(2);
    assertThat(Cli.run("init", folder.resolve("new"), "--from", pom).status()).isEqualTo(1);
    assertThat(folder.toFile().list()).asList().containsExactly("pom.xml");
    assertThat(Files.readString(pom)).isEqualTo("mine");
  }
}
