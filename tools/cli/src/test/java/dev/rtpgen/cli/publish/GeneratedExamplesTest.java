package dev.rtpgen.cli.publish;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.cli.BuiltInSchemas;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.generator.GeneratedSource;
import dev.rtpgen.generator.JavaGenerator;
import dev.rtpgen.testing.Repository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The generator's output for the catalogue: what is checked in of it, and how it reads. */
class GeneratedExamplesTest {
  private static final String REFRESH = "rtpgen.refresh";

  private static List<SchemaSource> schemas(List<String> packages) throws IOException {
    List<SchemaSource> sources = new ArrayList<>();
    for (String name : packages) {
      sources.addAll(BuiltInSchemas.library().sources(name));
    }
    return sources;
  }

  private static List<GeneratedSource> generate(List<SchemaSource> schemas) {
    return JavaGenerator.generate(
            SchemaCompiler.compile(schemas, BuiltInSchemas.library()).schema(), true)
        .sources();
  }

  @Test
  void theCheckedInOutputIsCurrent() throws IOException {
    for (String format : List.of("aptx", "tetra", "videoxr")) {
      Path folder = Repository.root().resolve("generated-examples").resolve(format);
      Map<Path, String> expected = new TreeMap<>();
      for (GeneratedSource source : generate(schemas(List.of("dev.rtpgen.formats." + format)))) {
        expected.put(folder.resolve(Path.of(source.path()).getFileName()), source.text());
      }
      if (Boolean.getBoolean(REFRESH)) {
        for (Path old : files(Files.createDirectories(folder))) {
          Files.delete(old);
        }
        for (Map.Entry<Path, String> file : expected.entrySet()) {
          Files.writeString(file.getKey(), file.getValue());
        }
      }
      String fix = "run this test with -D" + REFRESH + "=true; see generated-examples/README.md";
      assertWithMessage("%s", fix).that(files(folder)).containsExactlyElementsIn(expected.keySet());
      for (Map.Entry<Path, String> file : expected.entrySet()) {
        assertWithMessage("%s: %s", file.getKey(), fix)
            .that(Files.readString(file.getKey()))
            .isEqualTo(file.getValue());
      }
    }
  }

  @Test
  void theCatalogueGivesAtMostTwentyShortLinesPerSchemaLine() throws IOException {
    List<SchemaSource> schemas = schemas(List.copyOf(BuiltInSchemas.packages()));
    long declared = schemas.stream().flatMap(schema -> schema.text().lines()).count();
    List<String> lines =
        generate(schemas).stream().flatMap(source -> source.text().lines()).toList();
    System.out.println(lines.size() + " lines of Java from " + declared + " of schema");
    assertThat((long) lines.size()).isAtMost(20 * declared);
    assertThat(lines.stream().filter(line -> line.length() > 120).toList()).isEmpty();
  }

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }
}
