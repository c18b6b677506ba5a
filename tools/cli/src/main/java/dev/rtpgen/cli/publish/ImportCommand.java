package dev.rtpgen.cli.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.auto.service.AutoService;
import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.cli.ExitStatus;
import dev.rtpgen.cli.JsonOption;
import dev.rtpgen.cli.Outputs;
import dev.rtpgen.cli.SchemaCommand;
import dev.rtpgen.cli.Subcommand;
import dev.rtpgen.schema.figures.FigureImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rtpgen import}. */
@AutoService(Subcommand.class)
@Command(
    name = "import",
    description =
        "Draft a schema from the bit diagrams and media types of an RFC or Internet-Draft.")
public final class ImportCommand extends SchemaCommand {
  @Parameters(
      paramLabel = "SPEC.txt",
      description = "The document as plain text, or - for standard input.")
  private Path specification = Path.of("-");

  @Option(
      names = "--out",
      paramLabel = "PATH",
      description = "Where to write: a .rtpdl file, or a folder. By default, standard output.")
  private @Nullable Path target;

  @Option(
      names = "--package",
      paramLabel = "NAME",
      description = "The Java package of the drafted schema.")
  private String packageName = "";

  @Option(names = "--force", description = "Replace an existing file.")
  private boolean force;

  @Override
  public Integer call() throws IOException {
    schemas.check();
    if (!packageName.isEmpty()) {
      Specifications.checkPackage(packageName);
    }
    FigureImporter.Draft draft =
        Specifications.draft(specification, readBytes(specification), packageName, err());
    Path file =
        target == null || target.toString().endsWith(".rtpdl")
            ? target
            : target.resolve(Specifications.name(specification) + ".rtpdl");
    if (file != null) {
      write(file, draft);
    }
    if (json.enabled()) {
      List<?> warnings =
          draft.warnings().stream()
              .map(each -> JsonOption.object("line", each.line(), "message", each.message()))
              .toList();
      printJson(
          "file",
          file,
          "schema",
          file == null ? draft.schema() : null,
          "figures",
          draft.figures(),
          "payloads",
          draft.payloads(),
          "warnings",
          warnings);
    } else if (file == null) {
      out().print(draft.schema());
    } else {
      out().println(file + ": " + Specifications.summary(draft));
    }
    return ExitStatus.OK;
  }

  private void write(Path file, FigureImporter.Draft draft) {
    try (Outputs outputs = new Outputs(err())) {
      outputs
          .input("the specification", specification)
          .schemas(schemas.files())
          .output("--out", file);
      if (Files.exists(file) && !force) {
        throw CommandFailure.usage(file + " exists, and may hold your edits; --force replaces it");
      }
      Outputs.write(file, draft.schema().getBytes(UTF_8));
    }
  }
}
