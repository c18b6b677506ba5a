package dev.rtpgen.fuzz;

import dev.rtpgen.dsl.PackedSchemas;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.schema.sources.PackedSources;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Every schema that is packed on the class path, internal ones too. */
final class Shipped {
  static final Schema SCHEMA = compile();

  private Shipped() {}

  private static Schema compile() {
    return SchemaCompiler.compile(
            Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> !entry.isEmpty() && Files.exists(Path.of(entry)))
                .flatMap(entry -> sourcesIn(Path.of(entry)).stream())
                .toList(),
            PackedSchemas.library(Shipped.class.getClassLoader()))
        .schema();
  }

  private static List<SchemaSource> sourcesIn(Path entry) {
    try {
      return PackedSources.in(entry);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
