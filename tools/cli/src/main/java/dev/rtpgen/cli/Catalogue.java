package dev.rtpgen.cli;

import dev.rtpgen.analysis.print.TerminalText;
import dev.rtpgen.dsl.Compilation;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.diagnostic.Diagnostic;
import dev.rtpgen.dsl.diagnostic.Spelling;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The built-in formats together with a user's. */
public final class Catalogue {
  /** The built-in formats alone, which are the same for every run in one JVM. */
  private static volatile @Nullable Catalogue builtIn;

  private final Schema schema;

  private Catalogue(Schema schema) {
    this.schema = schema;
  }

  /** Compiles the built-in schemas and the given files or folders. Errors go to {@code err}. */
  public static Catalogue load(List<Path> paths, PrintWriter err) {
    Catalogue catalogue = paths.isEmpty() ? builtIn : null;
    if (catalogue == null) {
      catalogue = of(SchemaFiles.read(paths), err);
      if (paths.isEmpty()) {
        builtIn = catalogue;
      }
    }
    return catalogue;
  }

  private static Catalogue of(List<SchemaSource> sources, PrintWriter err) {
    Compilation all = compile(sources, BuiltInSchemas.packages());
    if (all.hasErrors() && !sources.isEmpty()) {
      all = withoutClashingPackages(sources, err);
    }
    return new Catalogue(DiagnosticReport.schemaOrFail(all, err));
  }

  /** The user's formats win: a built-in package that cannot stand beside them is left out. */
  private static Compilation withoutClashingPackages(List<SchemaSource> sources, PrintWriter err) {
    List<String> kept = new ArrayList<>();
    Compilation best = compile(sources, kept);
    for (String name : best.hasErrors() ? List.<String>of() : BuiltInSchemas.packages()) {
      kept.add(name);
      Compilation attempt = compile(sources, kept);
      if (attempt.hasErrors()) {
        kept.remove(name);
        Diagnostic first =
            attempt.diagnostics().stream().filter(Diagnostic::isError).findFirst().orElseThrow();
        err.println(
            "rtpgen: warning: leaving out " + name + ": " + TerminalText.safe(first.message()));
      } else {
        best = attempt;
      }
    }
    return best;
  }

  private static Compilation compile(List<SchemaSource> sources, List<String> packages) {
    return SchemaCompiler.compile(sources, BuiltInSchemas.library(), packages);
  }

  /** Every declaration. Its own packages are the user's. */
  public Schema schema() {
    return schema;
  }

  /** The struct or union of a qualified name, or else of a simple one, the user's first. */
  public Struct struct(String name) {
    List<Struct> matches =
        schema.structs().stream().filter(struct -> struct.name().toString().equals(name)).toList();
    if (matches.isEmpty()) {
      matches = schema.structs().stream().filter(s -> s.name().name().equals(name)).toList();
    }
    List<Struct> own =
        matches.stream()
            .filter(s -> schema.ownPackages().contains(s.name().packageName()))
            .toList();
    List<Struct> candidates = own.isEmpty() ? matches : own;
    if (candidates.isEmpty()) {
      throw CommandFailure.usage("no struct or union is called " + name + "; " + hint(name));
    } else if (candidates.size() > 1) {
      throw CommandFailure.usage(
          name
              + " could be "
              + candidates.stream()
                  .map(struct -> struct.name().toString())
                  .collect(Collectors.joining(" or "))
              + "; give the qualified name");
    }
    return candidates.get(0);
  }

  private String hint(String written) {
    List<String> names =
        schema.structs().stream()
            .map(struct -> written.contains(".") ? struct.name().toString() : struct.name().name())
            .distinct()
            .sorted()
            .toList();
    String nearest = Spelling.didYouMean(written, names);
    if (nearest != null) {
      return nearest;
    }
    String part = written.toLowerCase(Locale.ROOT);
    List<String> similar =
        names.stream().filter(name -> name.toLowerCase(Locale.ROOT).contains(part)).toList();
    return similar.isEmpty()
        ? "--schema FILE adds your own"
        : "did you mean " + String.join(" or ", similar) + "?";
  }
}
