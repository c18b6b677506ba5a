package dev.rtpgen.cli.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.auto.service.AutoService;
import dev.rtpgen.cli.BaseCommand;
import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.cli.ExitStatus;
import dev.rtpgen.cli.SchemaFiles;
import dev.rtpgen.cli.SchemaOption;
import dev.rtpgen.cli.Subcommand;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.diagnostic.Diagnostic;
import dev.rtpgen.dsl.format.SchemaFormatter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rtpgen fmt}. */
@AutoService(Subcommand.class)
@Command(name = "fmt", description = "Give schemas their canonical layout.")
public final class FmtCommand extends BaseCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "SCHEMA",
      description = "A file, a folder of them, or - to filter standard input.")
  private List<Path> paths = new ArrayList<>();

  @Option(names = "--check", description = "Write nothing, and fail if a file would change.")
  private boolean check;

  @Mixin private SchemaOption schemas = new SchemaOption();

  private final List<Path> unformatted = new ArrayList<>();

  /** For the service loader. */
  public FmtCommand() {}

  @Override
  public Integer call() {
    boolean failed = false;
    for (Path file :
        SchemaFiles.expand(Stream.concat(paths.stream(), schemas.files().stream()).toList())) {
      failed |= !format(file);
    }
    if (!unformatted.isEmpty()) {
      out().println("to mend them, run: rtpgen fmt " + Shell.command(unformatted));
    }
    return failed || !unformatted.isEmpty() ? ExitStatus.INVALID_INPUT : ExitStatus.OK;
  }

  /** Returns false if the file has syntax errors. */
  private boolean format(Path file) {
    byte[] before = readBytes(file);
    SchemaSource source = SchemaSource.of(file.toString(), before);
    List<Diagnostic> errors = SchemaFormatter.syntaxErrors(source);
    if (!errors.isEmpty()) {
      errors.forEach(error -> err().println(error.render()));
      return false;
    }
    String formatted = SchemaFormatter.format(source.text());
    boolean changed = !Arrays.equals(before, formatted.getBytes(UTF_8));
    if (check && changed) {
      out().println(file + ": not formatted");
      unformatted.add(file);
    } else if (!check && file.toString().equals("-")) {
      out().print(formatted);
    } else if (changed) {
      try {
        OutputFiles.replace(file, formatted.getBytes(UTF_8));
      } catch (IOException e) {
        throw CommandFailure.cannotWrite(file, e);
      }
      out().println(file + ": formatted");
    }
    return true;
  }
}
