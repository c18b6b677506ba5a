package dev.rtpgen.cli;

import com.google.auto.service.AutoService;
import dev.rtpgen.dsl.Compilation;
import dev.rtpgen.dsl.PackedSchemas;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.diagnostic.Words;
import dev.rtpgen.generator.GeneratedCode;
import dev.rtpgen.generator.JavaGenerator;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rtpgen generate}. */
@AutoService(Subcommand.class)
@Command(name = "generate", description = "Write the Java sources for schemas.")
public final class GenerateCommand extends BaseCommand {
  @Parameters(arity = "1..*", paramLabel = "SCHEMA", description = "A file, or a folder of them.")
  private List<Path> paths = new ArrayList<>();

  @Option(names = "--out", required = true, paramLabel = "DIR", description = "The source folder.")
  private Path folder = Path.of("");

  @Option(names = "--jspecify", description = "Mark what can be null with JSpecify's annotation.")
  private boolean jspecify;

  @Mixin private SchemaOption schemas = new SchemaOption();
  @Mixin private JsonOption json = new JsonOption();

  /** For the service loader. */
  public GenerateCommand() {}

  @Override
  public Integer call() throws IOException {
    return withinHeap("generating the sources for " + folder, this::writeSources);
  }

  private int writeSources() throws IOException {
    Compilation compilation = SchemaCompiler.compile(SchemaFiles.read(paths), schemas.library());
    Map<String, String> files = compilation.hasErrors() ? Map.of() : generate(compilation);
    files.forEach((path, text) -> write(folder.resolve(path), text));
    if (json.enabled()) {
      JsonOption.print(
          out(),
          document -> {
            document.writeStartObject();
            DiagnosticReport.writeField(document, compilation.diagnostics());
            document.writeFieldName("files");
            document.writeArray(files.keySet().toArray(String[]::new), 0, files.size());
            document.writeEndObject();
          });
      return compilation.hasErrors() ? ExitStatus.INVALID_INPUT : ExitStatus.OK;
    }
    DiagnosticReport.schemaOrFail(compilation, err());
    DiagnosticReport.print(err(), compilation.diagnostics());
    out().println(Words.count(files.size(), "file") + " in " + folder);
    return ExitStatus.OK;
  }

  /** What the annotation processor would write, by path. */
  private Map<String, String> generate(Compilation compilation) {
    GeneratedCode code = JavaGenerator.generate(compilation.schema(), jspecify);
    if (!code.clashes().isEmpty()) {
      throw CommandFailure.invalidInput(
          code.clashes().stream()
              .map(clash -> clash.position() + ": " + clash.message())
              .collect(Collectors.joining("\n")));
    }
    Map<String, String> files = new TreeMap<>();
    code.sources().forEach(source -> files.put(source.path(), source.text()));
    code.serviceFiles().forEach((path, text) -> files.put(path, withEarlierProviders(path, text)));
    compilation
        .sourcesByPackage()
        .forEach((name, sources) -> files.putAll(PackedSchemas.pack(name, sources)));
    return files;
  }

  /** Another package may have been generated into the same folder, and must stay registered. */
  private String withEarlierProviders(String path, String text) {
    Path file = folder.resolve(path);
    Set<String> providers = new TreeSet<>(text.lines().toList());
    try {
      providers.addAll(Files.isRegularFile(file) ? Files.readAllLines(file) : List.of());
    } catch (IOException e) {
      throw CommandFailure.cannotRead(file, e);
    }
    return String.join("\n", providers) + "\n";
  }

  /** A file that is already right is left alone, so that builds do not see a change. */
  private static void write(Path file, String text) {
    byte[] content = text.getBytes(StandardCharsets.UTF_8);
    try {
      if (!Files.isRegularFile(file) || !Arrays.equals(Files.readAllBytes(file), content)) {
        Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
        Files.write(file, content);
      }
    } catch (IOException e) {
      throw CommandFailure.cannotWrite(file, e);
    }
  }
}
