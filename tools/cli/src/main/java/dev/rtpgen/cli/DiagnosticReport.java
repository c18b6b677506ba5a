package dev.rtpgen.cli;

import dev.rtpgen.analysis.print.TerminalText;
import dev.rtpgen.dsl.Compilation;
import dev.rtpgen.dsl.diagnostic.Diagnostic;
import dev.rtpgen.dsl.diagnostic.Words;
import dev.rtpgen.dsl.model.Schema;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Prints what the compiler found in a schema. */
public final class DiagnosticReport {
  private DiagnosticReport() {}

  /** The model; or, if there are errors, prints the diagnostics and ends the command. */
  public static Schema schemaOrFail(Compilation compilation, PrintWriter err) {
    if (compilation.hasErrors()) {
      print(err, compilation.diagnostics());
      throw CommandFailure.invalidInput("the schema has " + summary(compilation.diagnostics()));
    }
    return compilation.schema();
  }

  /** Prints each with its place in the source. */
  public static void print(PrintWriter out, List<Diagnostic> diagnostics) {
    diagnostics.forEach(diagnostic -> out.println(TerminalText.safeLines(diagnostic.render())));
  }

  /** {@code 2 errors and 1 warning}. */
  static String summary(List<Diagnostic> diagnostics) {
    long errors = diagnostics.stream().filter(Diagnostic::isError).count();
    long warnings = diagnostics.size() - errors;
    return (errors == 0 ? "no errors" : Words.count(errors, "error"))
        + (warnings == 0 ? "" : " and " + Words.count(warnings, "warning"));
  }

  /** The value of a JSON object's {@code diagnostics} field. */
  public static List<?> asJson(List<Diagnostic> diagnostics) {
    return diagnostics.stream().map(DiagnosticReport::asJson).toList();
  }

  private static Object asJson(Diagnostic diagnostic) {
    Map<String, @Nullable Object> fields =
        JsonOption.object("severity", diagnostic.isError() ? "error" : "warning");
    fields.put("code", diagnostic.code().id());
    fields.put("file", diagnostic.file());
    fields.put("line", diagnostic.line());
    fields.put("column", diagnostic.column());
    fields.put("message", diagnostic.message());
    fields.put("fix", diagnostic.fix());
    return fields;
  }
}
