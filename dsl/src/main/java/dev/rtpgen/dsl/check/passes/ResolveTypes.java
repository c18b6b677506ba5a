package dev.rtpgen.dsl.check.passes;

import dev.rtpgen.dsl.check.Pass;
import dev.rtpgen.dsl.check.Program;
import dev.rtpgen.dsl.check.Symbols;
import dev.rtpgen.dsl.check.resolve.EnumResolver;
import dev.rtpgen.dsl.check.resolve.Resolved;
import dev.rtpgen.dsl.check.resolve.StructResolver;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.model.Declaration;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.syntax.DeclarationSyntax.EnumSyntax;
import dev.rtpgen.dsl.syntax.DeclarationSyntax.StructSyntax;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Builds the model of each enum and struct, all but its examples. */
final class ResolveTypes implements Pass {
  @Override
  public Program run(Program program, Diagnostics diagnostics) {
    Resolved resolved = new Resolved(program.symbols());
    Set<TypeRef> flawed = new HashSet<>();
    for (TypeRef name : program.order()) {
      Symbols.Symbol symbol = program.symbols().get(name);
      int before = diagnostics.errorCount();
      if (symbol.syntax() instanceof EnumSyntax syntax) {
        new EnumResolver(diagnostics).resolve(name, syntax).ifPresent(resolved::add);
      } else if (symbol.syntax() instanceof StructSyntax syntax) {
        new StructResolver(symbol, syntax, resolved, diagnostics)
            .resolve()
            .ifPresent(resolved::add);
      }
      if (diagnostics.errorCount() > before) {
        flawed.add(name);
      }
    }
    List<Declaration> declarations = new ArrayList<>();
    for (Symbols.Symbol symbol : program.symbols().all()) {
      resolved
          .find(symbol.name())
          .ifPresentOrElse(declarations::add, () -> flawed.add(symbol.name()));
    }
    return program
        .withSchema(new Schema(declarations, program.schema().ownPackages()))
        .withFlawed(flawed);
  }
}
