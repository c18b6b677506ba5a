package dev.rtpgen.cli.compat;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.auto.service.AutoService;
import dev.rtpgen.analysis.print.TerminalText;
import dev.rtpgen.cli.BaseCommand;
import dev.rtpgen.cli.DiagnosticReport;
import dev.rtpgen.cli.ExitStatus;
import dev.rtpgen.cli.JsonOption;
import dev.rtpgen.cli.SchemaFiles;
import dev.rtpgen.cli.SchemaOption;
import dev.rtpgen.cli.Subcommand;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaLibrary;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.schema.compat.Break;
import dev.rtpgen.schema.compat.Compatibility;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code rtpgen compat}. */
@AutoService(Subcommand.class)
@Command(
    name = "compat",
    description =
        "Compare two versions of your schemas, and list the changes that would break users.")
public final class CompatCommand extends BaseCommand {
  @Parameters(
      index = "0",
      paramLabel = "OLD",
      description = "The released version: a schema file, a folder or a jar.")
  private Path older = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "NEW",
      description = "The new version: a schema file, a folder or a jar.")
  private Path newer = Path.of("");

  @Mixin private SchemaOption schemas = new SchemaOption();
  @Mixin private JsonOption json = new JsonOption();

  /** For the service loader. */
  public CompatCommand() {}

  @Override
  public Integer call() throws IOException {
    SchemaLibrary library = schemas.library();
    List<Break> breaks = Compatibility.compare(load(older, library), load(newer, library));
    if (json.enabled()) {
      JsonOption.print(out(), document -> write(document, breaks));
    } else {
      Compatibility.describe(breaks).forEach(line -> out().println(TerminalText.safe(line)));
    }
    return breaks.isEmpty() ? ExitStatus.OK : ExitStatus.INVALID_INPUT;
  }

  private Schema load(Path path, SchemaLibrary library) {
    List<SchemaSource> sources = SchemaFiles.read(List.of(path));
    return DiagnosticReport.schemaOrFail(SchemaCompiler.compile(sources, library), err());
  }

  private static void write(JsonGenerator json, List<Break> breaks) throws IOException {
    json.writeStartObject();
    for (Break.Kind kind : Break.Kind.values()) {
      json.writeArrayFieldStart(kind.name().toLowerCase(Locale.ROOT));
      for (Break each : breaks) {
        if (each.kind() == kind) {
          json.writeStartObject();
          json.writeStringField("file", each.position().file());
          json.writeNumberField("line", each.position().line());
          json.writeNumberField("column", each.position().column());
          json.writeStringField("subject", each.subject());
          json.writeStringField("reason", each.reason());
          json.writeEndObject();
        }
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }
}
