package dev.rtpgen.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.rtpgen.analysis.print.TerminalText;
import dev.rtpgen.dsl.Compilation;
import dev.rtpgen.dsl.diagnostic.Diagnostic;
import dev.rtpgen.dsl.diagnostic.Words;
import dev.rtpgen.dsl.model.Schema;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;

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

  static void print(PrintWriter out, List<Diagnostic> diagnostics) {
    diagnostics.forEach(diagnostic -> out.println(TerminalText.safeLines(diagnostic.render())));
  }

  /** {@code 2 errors and 1 warning}. */
  static String summary(List<Diagnostic> diagnostics) {
    long errors = diagnostics.stream().filter(Diagnostic::isError).count();
    long warnings = diagnostics.size() - errors;
    return (errors == 0 ? "no errors" : Words.count(errors, "error"))
        + (warnings == 0 ? "" : " and " + Words.count(warnings, "warning"));
  }

  /** Writes the {@code diagnostics} field of a JSON object. */
  public static void writeField(JsonGenerator json, List<Diagnostic> diagnostics)
      throws IOException {
    json.writeArrayFieldStart("diagnostics");
    for (Diagnostic diagnostic : diagnostics) {
      json.writeStartObject();
      json.writeStringField("severity", diagnostic.isError() ? "error" : "warning");
      json.writeStringField("code", diagnostic.code().id());
      json.writeStringField("file", diagnostic.file());
      json.writeNumberField("line", diagnostic.line());
      json.writeNumberField("column", diagnostic.column());
      json.writeStringField("message", diagnostic.message());
      json.writeStringField("fix", diagnostic.fix());
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
