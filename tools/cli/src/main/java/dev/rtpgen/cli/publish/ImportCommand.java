package dev.rtpgen.cli.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.auto.service.AutoService;
import dev.rtpgen.cli.BaseCommand;
import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.cli.ExitStatus;
import dev.rtpgen.cli.Subcommand;
import dev.rtpgen.cli.TerminalText;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.figures.FigureImporter;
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
@Command(name = "import", description = "Draft schemas from the bit diagrams of an RFC or draft.")
public final class ImportCommand extends BaseCommand {
  @Parameters(paramLabel = "SPEC.txt", description = "The plain text, or - for standard input.")
  private Path specification = Path.of("-");

  @Option(
      names = "--out",
      paramLabel = "PATH",
      description = "A .rtpdl file, or a folder; by default, standard output.")
  private @Nullable Path target;

  @Option(names = "--package", paramLabel = "NAME", description = "The draft's package.")
  private String packageName = "";

  @Option(names = "--force", description = "Replace an existing file.")
  private boolean force;

  /** For the service loader. */
  public ImportCommand() {}

  @Override
  public Integer call() {
    checkPackage();
    String text = SchemaSource.of(specification.toString(), readBytes(specification)).text();
    String name =
        String.valueOf(specification.getFileName())
            .replaceFirst("\\.[^.]*$", "")
            .replaceFirst("^-?$", "spec");
    FigureImporter.Draft draft;
    try {
      draft = FigureImporter.draft(text, name, packageName);
    } catch (IllegalArgumentException e) {
      throw CommandFailure.invalidInput("cannot import " + specification + ": " + e.getMessage());
    }
    for (FigureImporter.Warning warning : draft.warnings()) {
      err()
          .println(
              specification
                  + ":"
                  + warning.line()
                  + ": warning: "
                  + TerminalText.safe(warning.message()));
    }
    if (draft.figures() == 0) {
      throw CommandFailure.invalidInput(specification + " has no bit diagram that can be read");
    } else if (target == null) {
      out().print(draft.schema());
    } else {
      write(target.toString().endsWith(".rtpdl") ? target : target.resolve(name + ".rtpdl"), draft);
    }
    return ExitStatus.OK;
  }

  private void checkPackage() {
    SchemaSource probe = new SchemaSource("--package", "package " + packageName + ";");
    if (!packageName.isEmpty()
        && (!packageName.matches("[\\w.]+")
            || SchemaCompiler.compile(List.of(probe)).hasErrors())) {
      throw CommandFailure.usage("--package takes a Java package name, not " + packageName);
    }
  }

  private void write(Path file, FigureImporter.Draft draft) {
    if (Files.exists(file) && !force) {
      throw CommandFailure.usage(file + " exists, and may hold your edits; --force replaces it");
    }
    try {
      OutputFiles.replace(file, draft.schema().getBytes(UTF_8));
    } catch (IOException e) {
      throw CommandFailure.cannotWrite(file, e);
    }
    out()
        .println(
            file
                + ": drafted from "
                + draft.figures()
                + (draft.figures() == 1 ? " figure" : " figures"));
  }
}
