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
import picocli.CommandLine.Parameters;

/** {@code rtpgen check}. */
@AutoService(Subcommand.class)
@Command(name = "check", description = "Check schemas for errors, and test their example packets.")
public final class CheckCommand extends SchemaCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "SCHEMA",
      description = "A schema file, a folder or a jar.")
  private List<Path> paths = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    List<SchemaSource> sources =
        SchemaFiles.read(Stream.concat(paths.stream(), schemas.files().stream()).toList());
    Compilation compilation = SchemaCompiler.compile(sources, BuiltInSchemas.library());
    List<Diagnostic> diagnostics = compilation.diagnostics();
    if (json.enabled()) {
      printJson("diagnostics", DiagnosticReport.asJson(diagnostics));
    } else {
      DiagnosticReport.print(out(), diagnostics);
      String summary = diagnostics.isEmpty() ? "ok" : DiagnosticReport.summary(diagnostics);
      out().println(Words.count(sources.size(), "file") + ": " + summary);
    }
    return compilation.hasErrors() ? ExitStatus.INVALID_INPUT : ExitStatus.OK;
  }
}
