package dev.rtpgen.cli.compat;

import com.google.auto.service.AutoService;
import dev.rtpgen.analysis.print.TerminalText;
import dev.rtpgen.cli.DiagnosticReport;
import dev.rtpgen.cli.ExitStatus;
import dev.rtpgen.cli.JsonOption;
import dev.rtpgen.cli.SchemaCommand;
import dev.rtpgen.cli.SchemaFiles;
import dev.rtpgen.cli.Subcommand;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaLibrary;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.schema.compat.Break;
import dev.rtpgen.schema.compat.Compatibility;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code rtpgen compat}. */
@AutoService(Subcommand.class)
@Command(
    name = "compat",
    description =
        "Compare two versions of your schemas, and list the changes that would break users.")
public final class CompatCommand extends SchemaCommand {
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

  @Override
  public Integer call() throws IOException {
    SchemaLibrary library = schemas.library();
    List<Break> breaks = Compatibility.compare(load(older, library), load(newer, library));
    if (json.enabled()) {
      Map<String, List<?>> byKind = new LinkedHashMap<>();
      for (Break.Kind kind : Break.Kind.values()) {
        byKind.put(
            kind.name().toLowerCase(Locale.ROOT),
            breaks.stream()
                .filter(each -> each.kind() == kind)
                .map(CompatCommand::asJson)
                .toList());
      }
      JsonOption.print(out(), document -> JsonOption.write(document, byKind));
    } else {
      Compatibility.describe(breaks).forEach(line -> out().println(TerminalText.safe(line)));
    }
    return breaks.isEmpty() ? ExitStatus.OK : ExitStatus.INVALID_INPUT;
  }

  private Schema load(Path path, SchemaLibrary library) {
    List<SchemaSource> sources = SchemaFiles.read(List.of(path));
    return DiagnosticReport.schemaOrFail(SchemaCompiler.compile(sources, library), err());
  }

  private static Object asJson(Break broken) {
    var fields = JsonOption.object("file", broken.position().file());
    fields.put("line", broken.position().line());
    fields.put("column", broken.position().column());
    fields.put("subject", broken.subject());
    fields.put("reason", broken.reason());
    return fields;
  }
}
