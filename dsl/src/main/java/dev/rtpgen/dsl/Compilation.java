package dev.rtpgen.dsl;

import dev.rtpgen.dsl.check.Program;
import dev.rtpgen.dsl.diagnostic.Diagnostic;
import dev.rtpgen.dsl.model.Schema;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What came of compiling some schema files. */
public final class Compilation {
  private final List<Diagnostic> diagnostics;
  private final Program program;
  private final Map<String, List<SchemaSource>> sourcesByPackage;

  Compilation(
      List<Diagnostic> diagnostics,
      Program program,
      Map<String, List<SchemaSource>> sourcesByPackage) {
    this.diagnostics = diagnostics;
    this.program = program;
    this.sourcesByPackage = sourcesByPackage;
  }

  Compilation with(List<Diagnostic> others) {
    return new Compilation(others, program, sourcesByPackage);
  }

  /** Errors and warnings, by file and position. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  public boolean hasErrors() {
    return diagnostics.stream().anyMatch(Diagnostic::isError);
  }

  /** Every diagnostic as it is shown to people, one below the other. */
  public String report() {
    return diagnostics.stream().map(Diagnostic::render).collect(Collectors.joining("\n"));
  }

  /**
   * The checked model.
   *
   * @throws IllegalStateException if there are errors; its message lists them
   */
  public Schema schema() {
    if (hasErrors()) {
      throw new IllegalStateException("the schema has errors:\n" + report());
    }
    return program.schema();
  }

  /** The declarations that have a meaning in spite of any errors. Only for showing to people. */
  public Schema partialSchema() {
    return program.schema();
  }

  /** The sources that were given, by package, as {@link PackedSchemas#pack} takes them. */
  public Map<String, List<SchemaSource>> sourcesByPackage() {
    return sourcesByPackage;
  }
}
