package dev.rtpgen.cli.publish;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.cli.Cli;
import dev.rtpgen.testing.Repository;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The committed pages and schemas are what the commands would make of them. */
class RepositoryUpToDateTest {
  private static final Path ROOT = Repository.root();

  @Test
  void referencePagesAreCurrent() {
    Cli check =
        Cli.run("docs", "--out", ROOT.resolve("docs/formats"), "--format", "markdown", "--check");
    assertWithMessage("%s", report(check)).that(check.status()).isEqualTo(0);
  }

  @Test
  void everySchemaIsFormatted() throws IOException {
    List<Object> command = new ArrayList<>(List.of("fmt", "--check"));
    List<Path> schemas = schemas();
    assertThat(schemas.stream().map(path -> path.getFileName().toString()).toList())
        .containsAtLeast("rtp.rtpdl", "aptx.rtpdl");
    command.addAll(schemas);
    Cli check = Cli.run(command.toArray());
    assertWithMessage("%s", report(check)).that(check.status()).isEqualTo(0);
  }

  /** The command's output, whose last line can be pasted in the repository's top folder. */
  private static String report(Cli run) {
    String output = run.out() + run.err();
    return output
        .replace(ROOT + ROOT.getFileSystem().getSeparator(), "")
        .replace("run: rtpgen", "run: ./rtpgen");
  }

  /** Tests keep schemas that are wrong on purpose, so theirs are left out. */
  private static List<Path> schemas() throws IOException {
    List<Path> found = new ArrayList<>();
    Files.walkFileTree(
        ROOT,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            boolean built = folder.endsWith("target") || folder.endsWith(".git");
            return built ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            String path = "/" + ROOT.relativize(file).toString().replace('\\', '/');
            if (path.endsWith(".rtpdl")
                && (path.contains("/src/main/") || path.startsWith("/generated-examples/"))) {
              found.add(file);
            }
            return FileVisitResult.CONTINUE;
          }
        });
    return found.stream().sorted().toList();
  }
}
