package dev.rtpgen.it;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.testing.Repository;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What is in the jars. */
class ArtifactsIT {
  @Test
  void theProcessorIsOneJarWithItsLibrariesRelocated() throws IOException {
    List<String> entries = entries(Maven.artifact("processor", ".jar"));
    assertThat(entries.stream().filter(e -> !e.matches("dev/(rtpgen/.*)?|META-INF/.*"))).isEmpty();
    assertThat(entries)
        .containsAtLeast(
            "dev/rtpgen/processor/shaded/antlr/v4/runtime/Parser.class",
            "dev/rtpgen/processor/shaded/javapoet/JavaFile.class");
    assertThat(Files.readString(Maven.artifact("processor", ".pom")))
        .doesNotContain("<scope>compile");
    assertThat(Files.readString(Maven.artifact("processor", ".pom")))
        .doesNotContain("rtpgen-generator");
  }

  @Test
  void everyProcessorIsDeclaredToGradle() throws IOException {
    try (FileSystem jar = FileSystems.newFileSystem(Maven.artifact("processor", ".jar"))) {
      assertThat(
              Files.readAllLines(jar.getPath("META-INF/gradle/incremental.annotation.processors")))
          .containsExactlyElementsIn(
              Files.readAllLines(
                      jar.getPath("META-INF/services/javax.annotation.processing.Processor"))
                  .stream()
                  .map(processor -> processor + ",aggregating")
                  .toList());
    }
  }

  /** The folders of the modules that have a descriptor. */
  static List<String> libraries() throws IOException {
    return Pattern.compile("<module>(.*)</module>")
        .matcher(Files.readString(Repository.root().resolve("pom.xml")))
        .results()
        .map(module -> module.group(1))
        .filter(f -> Files.exists(Repository.root().resolve(f + "/src/main/java/module-info.java")))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("libraries")
  void aLibraryIsAModuleWithSourcesAndJavadoc(String folder) throws IOException {
    String name = Path.of(folder).getFileName().toString();
    Path jar = Maven.artifact(name, ".jar");
    ModuleDescriptor module =
        ModuleFinder.of(jar).find("dev.rtpgen." + name).orElseThrow().descriptor();
    assertThat(module.isAutomatic()).isFalse();
    List<String> exported =
        module.exports().stream()
            .filter(e -> !e.isQualified())
            .map(ModuleDescriptor.Exports::source)
            .toList();
    assertThat(exported)
        .containsExactlyElementsIn(
            module.packages().stream().filter(p -> !p.contains(".internal")).toList());

    // A provider that the descriptor forgets is missing only on the module path.
    List<String> registered = new ArrayList<>();
    try (FileSystem files = FileSystems.newFileSystem(jar)) {
      for (String entry : entries(jar)) {
        if (entry.startsWith("META-INF/services/dev.")) {
          registered.addAll(Files.readAllLines(files.getPath(entry)));
        }
      }
    }
    assertThat(module.provides().stream().flatMap(p -> p.providers().stream()))
        .containsExactlyElementsIn(registered);

    String built =
        Repository.root()
            .resolve(folder + "/target/rtpgen-" + name + "-" + Maven.VERSION)
            .toString();
    List<String> sources =
        entries(jar).stream()
            .filter(entry -> entry.endsWith(".class") && !entry.contains("$"))
            .map(entry -> entry.replace(".class", ".java"))
            .toList();
    assertThat(entries(Path.of(built + "-sources.jar"))).containsAtLeastElementsIn(sources);
    assertThat(entries(Path.of(built + "-javadoc.jar")))
        .containsAtLeastElementsIn(
            exported.stream()
                .map(p -> module.name() + "/" + p.replace('.', '/') + "/package-summary.html")
                .toList());
  }

  private static List<String> entries(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream().map(ZipEntry::getName).toList();
    }
  }
}
