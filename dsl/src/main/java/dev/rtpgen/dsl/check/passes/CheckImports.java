package dev.rtpgen.dsl.check.passes;

import dev.rtpgen.dsl.check.Pass;
import dev.rtpgen.dsl.check.Program;
import dev.rtpgen.dsl.check.Symbols;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.diagnostic.Spelling;
import dev.rtpgen.dsl.syntax.FileSyntax;
import dev.rtpgen.dsl.syntax.Name;
import java.util.Optional;

/** Every import names something, and no two types of one name are imported. */
final class CheckImports implements Pass {
  @Override
  public Program run(Program program, Diagnostics diagnostics) {
    for (FileSyntax file : program.files()) {
      for (FileSyntax.Import line : file.imports()) {
        check(line, file, program.symbols(), diagnostics);
      }
    }
    return program;
  }

  private static void check(
      FileSyntax.Import line, FileSyntax file, Symbols symbols, Diagnostics diagnostics) {
    Name name = line.name();
    String from = line.packageName();
    if (!line.all()
        && symbols.hasPackage(name.text())
        && symbols.lookUp(from, name.simple()).isEmpty()) {
      diagnostics.report(
          Code.UNKNOWN_TYPE,
          name.span(),
          name + " is a package, not a type",
          "write import " + name + ".*;");
    } else if (from.isEmpty()) {
      diagnostics.report(
          Code.UNKNOWN_PACKAGE,
          name.span(),
          "this import names no package",
          "write import a.b." + name + ";");
    } else if (!symbols.hasPackage(from)) {
      String nearest = Spelling.didYouMean(from, symbols.packages());
      diagnostics.report(
          Code.UNKNOWN_PACKAGE,
          name.span(),
          "unknown package " + from,
          nearest != null ? nearest : "add its schema files, or the jar that holds them");
    } else if (!line.all()) {
      checkType(name, file, symbols, diagnostics);
    }
  }

  private static void checkType(
      Name name, FileSyntax file, Symbols symbols, Diagnostics diagnostics) {
    Optional<Symbols.Symbol> imported = symbols.lookUp(name.qualifier(), name.simple());
    if (imported.isEmpty()) {
      if (!symbols.isDamaged(name.qualifier())) {
        diagnostics.report(
            Code.UNKNOWN_TYPE,
            name.span(),
            "package " + name.qualifier() + " has no type " + name.simple(),
            Spelling.didYouMean(name.simple(), symbols.namesIn(name.qualifier())));
      }
      return;
    }
    Symbols.Symbol meant = symbols.find(new Name(name.simple(), name.span()), file).orElseThrow();
    if (!meant.name().equals(imported.get().name())) {
      diagnostics.report(
          Code.AMBIGUOUS_TYPE,
          name.span(),
          name
              + " ("
              + imported.get().syntax().name().span()
              + ") has the same name as "
              + meant.name()
              + " ("
              + meant.syntax().name().span()
              + ")",
          "drop this import, and write the full name where it is used");
    }
  }
}
