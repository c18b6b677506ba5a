package dev.rtpgen.dsl.check.passes;

import dev.rtpgen.dsl.check.Pass;
import dev.rtpgen.dsl.check.Program;
import dev.rtpgen.dsl.check.Symbols;
import dev.rtpgen.dsl.check.resolve.Docs;
import dev.rtpgen.dsl.check.resolve.ExampleResolver;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.model.Declaration;
import dev.rtpgen.dsl.model.Example;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.syntax.DeclarationSyntax.StructSyntax;
import dev.rtpgen.dsl.syntax.FileSyntax;
import dev.rtpgen.dsl.syntax.MemberSyntax;
import dev.rtpgen.dsl.syntax.MemberSyntax.ExampleSyntax;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Adds each struct's examples to the model, now that every union has its members. */
final class ResolveExamples implements Pass {
  @Override
  public Program run(Program program, Diagnostics diagnostics) {
    ExampleResolver resolver =
        new ExampleResolver(program.schema(), unionsWithFlawedMembers(program));
    List<Declaration> declarations = new ArrayList<>();
    for (Declaration declaration : program.schema().declarations()) {
      boolean isStruct = declaration instanceof Struct;
      declarations.add(
          isStruct
              ? withExamples((Struct) declaration, program, resolver, diagnostics)
              : declaration);
    }
    return program.withSchema(new Schema(declarations, program.schema().ownPackages()));
  }

  /** The unions that may lack a member, or have a faulty one, because of some other error. */
  static Set<TypeRef> unionsWithFlawedMembers(Program program) {
    if (program.files().stream().anyMatch(FileSyntax::damaged)) {
      return program.schema().structs().stream()
          .filter(Struct::isUnion)
          .map(Struct::name)
          .collect(Collectors.toSet());
    }
    Set<TypeRef> unions = new HashSet<>();
    for (TypeRef name : program.flawed()) {
      Symbols.Symbol symbol = program.symbols().get(name);
      if (symbol.syntax() instanceof StructSyntax struct && struct.membership() != null) {
        program
            .symbols()
            .find(struct.membership().union(), symbol.file())
            .ifPresent(union -> unions.add(union.name()));
      }
    }
    return unions;
  }

  private static Struct withExamples(
      Struct struct, Program program, ExampleResolver resolver, Diagnostics diagnostics) {
    List<Example> examples = new ArrayList<>();
    for (MemberSyntax member :
        ((StructSyntax) program.symbols().get(struct.name()).syntax()).members()) {
      if (member instanceof ExampleSyntax example) {
        try {
          examples.add(
              resolver.resolve(
                  struct, example, Docs.of(example.preamble(), struct.doc(), diagnostics)));
        } catch (Refusal refusal) {
          refusal.reportTo(diagnostics);
        }
      }
    }
    return new Struct(
        struct.name(),
        struct.kind(),
        struct.parameters(),
        struct.fields(),
        struct.lets(),
        struct.rules(),
        examples,
        struct.membership(),
        struct.doc(),
        struct.position());
  }
}
