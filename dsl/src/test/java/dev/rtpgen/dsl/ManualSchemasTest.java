package dev.rtpgen.dsl;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.testing.Repository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every schema that the README and the manual show compiles, against the schemas that ship. */
class ManualSchemasTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```rtpdl\n(.*?)^ *```");

  static List<Named<SchemaSource>> blocks() throws IOException {
    List<Named<SchemaSource>> blocks = new ArrayList<>();
    try (Stream<Path> docs = Files.walk(Repository.root().resolve("docs"))) {
      Stream<Path> readme = Stream.of(Repository.root().resolve("README.md"));
      for (Path page :
          Stream.concat(readme, docs).filter(p -> p.toString().endsWith(".md")).sorted().toList()) {
        String text = Files.readString(page);
        Matcher block = BLOCK.matcher(text);
        while (block.find()) {
          // Padded, so that a diagnostic gives the line in the page.
          int linesBefore = (int) text.substring(0, block.start(1)).lines().count();
          String name = Repository.root().relativize(page).toString();
          blocks.add(
              Named.of(
                  name + ":" + linesBefore,
                  new SchemaSource(name, "\n".repeat(linesBefore) + block.group(1))));
        }
      }
    }
    return blocks;
  }

  @ParameterizedTest
  @MethodSource("blocks")
  void compiles(SchemaSource block) {
    assertThat(SchemaCompiler.compile(List.of(block), ManualSchemasTest::shipped).report())
        .isEmpty();
  }

  private static List<SchemaSource> shipped(String packageName) throws IOException {
    if (packageName.equals("com.example.radio")) {
      // What `rtpgen init` writes, which the guide to sharing imports.
      String sample =
          Repository.read("tools/schema/src/main/resources/dev/rtpgen/schema/init/schema.txt");
      return List.of(
          new SchemaSource(
              "radio.rtpdl",
              sample.replace("@PACKAGE@", packageName).replace("@ARTIFACT@", "radio")));
    }
    List<SchemaSource> sources = new ArrayList<>();
    for (String module : List.of("runtime/rtp", "runtime/formats")) {
      Path folder =
          Repository.root()
              .resolve(module + "/src/main/resources/" + packageName.replace('.', '/'));
      if (Files.isDirectory(folder)) {
        try (Stream<Path> files = Files.list(folder)) {
          for (Path file : files.filter(f -> f.toString().endsWith(".rtpdl")).sorted().toList()) {
            sources.add(SchemaSource.read(file));
          }
        }
      }
    }
    return sources;
  }
}
