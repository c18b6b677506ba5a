package dev.rtpgen.it;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.testing.Repository;
import dev.rtpgen.testing.Run;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A user's project, copied out of the repository. */
record Project(Path folder) {
  static final String QUICKSTART = "generated-examples/quickstart";
  static final String FIXTURES = "testing/integration-tests/src/it";

  static Project copyOf(String original, Path folder) throws IOException {
    Project project = new Project(folder);
    project.add(original, "");
    return project;
  }

  /** Copies a folder of the repository in, without what a build may have left in it. */
  void add(String original, String place) throws IOException {
    Project source = new Project(Repository.root().resolve(original));
    for (String name : source.files("")) {
      if (!("/" + name).contains("/target/")) {
        Path copy = folder.resolve(place).resolve(name);
        Files.createDirectories(copy.getParent());
        Files.copy(source.folder.resolve(name), copy);
      }
    }
  }

  void edit(String file, String before, String after) throws IOException {
    String text = read(file);
    assertThat(text).contains(before);
    Files.writeString(folder.resolve(file), text.replace(before, after));
  }

  void delete(String file) throws IOException {
    Files.delete(folder.resolve(file));
  }

  /** One character for each byte, so that class files can be searched too. */
  String read(String file) throws IOException {
    return Files.readString(folder.resolve(file), StandardCharsets.ISO_8859_1);
  }

  /** The paths of the files below a folder, from there. */
  List<String> files(String below) throws IOException {
    Path start = folder.resolve(below);
    try (Stream<Path> walk = Files.walk(start)) {
      return walk.filter(Files::isRegularFile)
          .map(file -> start.relativize(file).toString())
          .sorted()
          .toList();
    }
  }

  /** Runs shell commands here, with {@code rtpgen} as the runnable jar. */
  Run shell(String script, Map<String, String> variables) {
    String rtpgen = "rtpgen() { java " + Maven.QUICK_JVM + " -jar \"$RTPGEN_JAR\" \"$@\"; }\n";
    ProcessBuilder shell =
        new ProcessBuilder("bash", "-ec", rtpgen + script).directory(folder.toFile());
    shell.environment().putAll(variables);
    shell
        .environment()
        .put("RTPGEN_JAR", Repository.root().resolve("tools/cli/target/rtpgen.jar").toString());
    return Run.of(shell);
  }
}
