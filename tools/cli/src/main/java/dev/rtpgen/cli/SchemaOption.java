package dev.rtpgen.cli;

import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaLibrary;
import dev.rtpgen.dsl.SchemaSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --schema} option, as a mixin. */
public final class SchemaOption {
  @Option(
      names = "--schema",
      paramLabel = "FILE",
      description = "Use your own formats too: a schema file, a folder or a jar. May be repeated.")
  private List<Path> files = new ArrayList<>();

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  private @Nullable Catalogue catalogue;

  /** The files, folders and jars that were named. */
  public List<Path> files() {
    return List.copyOf(files);
  }

  /** The built-in formats and the named ones. They are compiled on the first call. */
  public Catalogue catalogue() {
    if (catalogue == null) {
      catalogue = Catalogue.load(files, Main.streamsOf(Objects.requireNonNull(command)).err());
    }
    return catalogue;
  }

  /** For a command that has no use for formats: fails as any other would on a bad schema. */
  public void check() {
    if (!files.isEmpty()) {
      catalogue();
    }
  }

  /** The named formats and the built-in ones, for other schemas to import. */
  public SchemaLibrary library() {
    if (files.isEmpty()) {
      return BuiltInSchemas.library();
    }
    Map<String, List<SchemaSource>> packages =
        SchemaCompiler.compile(SchemaFiles.read(files), BuiltInSchemas.library())
            .sourcesByPackage();
    SchemaLibrary named =
        new SchemaLibrary() {
          @Override
          public List<SchemaSource> sources(String name) {
            return packages.getOrDefault(name, List.of());
          }

          @Override
          public List<String> packages() {
            return packages.keySet().stream().filter(name -> !name.isEmpty()).toList();
          }
        };
    return named.or(BuiltInSchemas.library());
  }
}
