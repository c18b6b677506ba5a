package dev.rtpgen.cli.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.auto.service.AutoService;
import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.cli.DiagnosticReport;
import dev.rtpgen.cli.ExitStatus;
import dev.rtpgen.cli.Outputs;
import dev.rtpgen.cli.SchemaCommand;
import dev.rtpgen.cli.SchemaFiles;
import dev.rtpgen.cli.Subcommand;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.diagnostic.Diagnostic;
import dev.rtpgen.schema.format.SchemaFormatter;
import dev.rtpgen.schema.sources.SchemaPaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rtpgen fmt}. */
@AutoService(Subcommand.class)
@Command(name = "fmt", description = "Indent and align schema files in the standard way.")
public final class FmtCommand extends SchemaCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "SCHEMA",
      description = "A file, a folder of them, or - to filter standard input.")
  private List<Path> paths = new ArrayList<>();

  @Option(names = "--check", description = "Write nothing, and fail if a file would change.")
  private boolean check;

  private final List<Path> changed = new ArrayList<>();
  private final List<Diagnostic> errors = new ArrayList<>();
  private @Nullable String filtered;

  @Override
  public Integer call() throws IOException {
    List<Path> named = new ArrayList<>();
    for (Path path : Stream.concat(paths.stream(), schemas.files().stream()).toList()) {
      if (SchemaFiles.expand(List.of(path)).isEmpty()) {
        throw SchemaFiles.holdsNoSchemas(path);
      } else if (!SchemaPaths.isJar(path)) {
        named.add(path);
      } else if (paths.contains(path)) {
        throw CommandFailure.usage(
            path + " is a jar; format the .rtpdl files that it is built from");
      }
    }
    SchemaFiles.expand(named).forEach(this::format);
    boolean stale = check && !changed.isEmpty();
    if (stale) {
      tell("to format them, run: rtpgen fmt " + Shell.command(changed));
    }
    if (json.enabled()) {
      List<?> diagnostics = DiagnosticReport.asJson(errors);
      printJson("changed", changed, "schema", filtered, "diagnostics", diagnostics);
    } else if (filtered != null) {
      out().print(filtered);
    }
    return stale || !errors.isEmpty() ? ExitStatus.INVALID_INPUT : ExitStatus.OK;
  }

  private void format(Path file) {
    byte[] before = readBytes(file);
    SchemaSource source = SchemaFiles.refuseNoSchema(SchemaSource.of(file.toString(), before));
    // Code pages cannot be told apart, and writing the wrong one's letters would spoil the text.
    String asUtf8 = new String(before, UTF_8);
    if (asUtf8.indexOf('\0') < 0 && !Arrays.equals(asUtf8.getBytes(UTF_8), before)) {
      throw CommandFailure.invalidInput(
          file + " is not UTF-8 or UTF-16, so it is left as it is; save it as UTF-8");
    }
    List<Diagnostic> found = SchemaFormatter.syntaxErrors(source);
    if (!found.isEmpty()) {
      DiagnosticReport.print(err(), found);
      errors.addAll(found);
      return;
    }
    String formatted = SchemaFormatter.format(source.text());
    if (!check && file.toString().equals("-")) {
      filtered = formatted;
    } else if (!Arrays.equals(before, formatted.getBytes(UTF_8))) {
      if (!check) {
        Outputs.write(file, formatted.getBytes(UTF_8));
      }
      changed.add(file);
      tell(file + (check ? ": not formatted" : ": formatted"));
    }
  }

  private void tell(String line) {
    if (!json.enabled()) {
      out().println(line);
    }
  }
}
