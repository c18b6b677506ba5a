package dev.rtpgen.dsl;

import dev.rtpgen.dsl.check.Program;
import dev.rtpgen.dsl.check.passes.Passes;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostic;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Parses and checks schema files. Bad input never throws: it gives diagnostics. */
public final class SchemaCompiler {
  private SchemaCompiler() {}

  /** Compiles sources that import only from each other. */
  public static Compilation compile(List<SchemaSource> sources) {
    return compile(sources, SchemaLibrary.EMPTY);
  }

  /** Compiles sources. The library is asked for each package that they name but do not declare. */
  public static Compilation compile(List<SchemaSource> sources, SchemaLibrary library) {
    return compile(sources, library, List.of());
  }

  /** Compiles sources, together with some library packages that they need not import. */
  public static Compilation compile(
      List<SchemaSource> sources, SchemaLibrary library, Collection<String> libraryPackages) {
    Compilation compilation = run(sources, library, libraryPackages);
    if (compilation.diagnostics().stream().noneMatch(SchemaCompiler::isUnexplained)
        || libraryPackages.containsAll(library.packages())) {
      return compilation;
    }
    // Only imported packages are read, so it takes a run with all to name the missing import.
    List<Diagnostic> informed = run(sources, library, library.packages()).diagnostics();
    return compilation.with(
        compilation.diagnostics().stream().map(plain -> withFix(plain, informed)).toList());
  }

  private static boolean isUnexplained(Diagnostic diagnostic) {
    return diagnostic.code() == Code.UNKNOWN_TYPE && diagnostic.fix() == null;
  }

  private static Diagnostic withFix(Diagnostic plain, List<Diagnostic> informed) {
    return informed.stream()
        .filter(other -> isUnexplained(plain) && other.code() == plain.code())
        .filter(other -> other.file().equals(plain.file()))
        .filter(other -> other.line() == plain.line() && other.column() == plain.column())
        .findFirst()
        .orElse(plain);
  }

  private static Compilation run(
      List<SchemaSource> sources, SchemaLibrary library, Collection<String> libraryPackages) {
    Diagnostics diagnostics = new Diagnostics();
    SourceLoader loader = new SourceLoader(library, diagnostics);
    Map<String, List<SchemaSource>> own = loader.addOwn(sources);
    Program checked;
    try {
      libraryPackages.forEach(loader::addPackage);
      loader.addImports();
      checked = Passes.run(Program.of(loader.files(), own.keySet()), diagnostics);
    } catch (Diagnostics.Full full) {
      checked = Program.of(List.of(), own.keySet());
    }
    return new Compilation(diagnostics.sorted(), checked, own);
  }
}
