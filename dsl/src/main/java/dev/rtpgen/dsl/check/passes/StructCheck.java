package dev.rtpgen.dsl.check.passes;

import dev.rtpgen.dsl.check.Pass;
import dev.rtpgen.dsl.check.Program;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.TypeRef;
import java.util.HashSet;
import java.util.Set;

/** A pass that looks at each struct of the model by itself, and marks those it finds fault with. */
public interface StructCheck extends Pass {
  void check(Struct struct, Program program, Diagnostics diagnostics);

  @Override
  default Program run(Program program, Diagnostics diagnostics) {
    Set<TypeRef> flawed = new HashSet<>();
    for (Struct struct : program.schema().structs()) {
      int before = diagnostics.errorCount();
      check(struct, program, diagnostics);
      if (diagnostics.errorCount() > before) {
        flawed.add(struct.name());
      }
    }
    return program.withFlawed(flawed);
  }
}
