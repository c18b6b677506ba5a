package dev.rtpgen.cli;

import com.google.auto.service.AutoService;
import dev.rtpgen.dsl.Compilation;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.diagnostic.Diagnostic;
import dev.rtpgen.dsl.diagnostic.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code rtpgen check}. */
@AutoService(Subcommand.class)
@Command(name = "check", description = "Check schemas for errors, and test their example packets.")
public final class CheckCommand extends BaseCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "SCHEMA",
      description = "A schema file, a folder or a jar.")
  private List<Path> paths = new ArrayList<>();

  @Mixin private SchemaOption schemas = new SchemaOption();
  @Mixin private JsonOption json = new JsonOption();

  /** For the service loader. */
  public CheckCommand() {}

  @Override
  public Integer call() throws IOException {
    List<SchemaSource> sources =
        SchemaFiles.read(Stream.concat(paths.stream(), schemas.files().stream()).toList());
    Compilation compilation = SchemaCompiler.compile(sources, BuiltInSchemas.library());
    List<Diagnostic> diagnostics = compilation.diagnostics();
    if (json.enabled()) {
      JsonOption.print(
          out(),
          document -> {
            document.writeStartObject();
            DiagnosticReport.writeField(document, diagnostics);
            document.writeEndObject();
          });
    } else {
      DiagnosticReport.print(out(), diagnostics);
      String files = Words.count(sources.size(), "file");
      out()
          .println(
              files
                  + ": "
                  + (diagnostics.isEmpty() ? "ok" : DiagnosticReport.summary(diagnostics)));
    }
    return compilation.hasErrors() ? ExitStatus.INVALID_INPUT : ExitStatus.OK;
  }
}
