package dev.rtpgen.dsl.check.passes;

import dev.rtpgen.dsl.check.Pass;
import dev.rtpgen.dsl.check.Program;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.interpret.ExampleCheck;
import dev.rtpgen.dsl.interpret.StepBudget;
import dev.rtpgen.dsl.model.Example;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.syntax.Limits;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Decodes and encodes each example. Those of library packages were run when they were built. */
final class RunExamples implements Pass {
  @Override
  public Program run(Program program, Diagnostics diagnostics) {
    Schema schema = program.schema();
    Set<TypeRef> flawed = new HashSet<>(program.flawed());
    flawed.addAll(ResolveExamples.unionsWithFlawedMembers(program));
    for (Struct struct : schema.structs()) {
      if (struct.examples().isEmpty()
          || !schema.ownPackages().contains(struct.name().packageName())
          || reaches(struct, flawed, schema)) {
        continue;
      }
      for (Example example : struct.examples()) {
        Optional<List<String>> problems =
            StepBudget.atMost(
                Limits.EXAMPLE_STEPS, () -> ExampleCheck.problems(schema, struct, example));
        if (problems.isEmpty()) {
          diagnostics.report(
              Code.LIMIT,
              program.span(example.position()),
              "this example takes more than " + Limits.EXAMPLE_STEPS + " steps",
              "give it shorter lists");
          return program;
        }
        for (String problem : problems.get()) {
          diagnostics.report(Code.EXAMPLE_FAILS, program.span(example.position()), problem);
        }
      }
    }
    return program;
  }

  /**
   * Whether the struct needs one of these types. The interpreter only takes those without errors.
   */
  static boolean reaches(Struct start, Set<TypeRef> flawed, Schema schema) {
    Deque<TypeRef> open = new ArrayDeque<>(List.of(start.name()));
    Set<TypeRef> seen = new HashSet<>();
    while (!flawed.isEmpty() && !open.isEmpty()) {
      TypeRef name = open.remove();
      if (flawed.contains(name)) {
        return true;
      }
      if (!seen.add(name)) {
        continue;
      }
      Struct struct = schema.struct(name);
      schema.membersOf(name).forEach(member -> open.add(member.name()));
      Optional.ofNullable(struct.membership())
          .ifPresent(membership -> open.add(membership.union()));
      for (Field field : struct.fields()) {
        Type element = field.type().leaf();
        if (element instanceof Type.Nested nested) {
          open.add(nested.name());
        } else if (element instanceof Type.Enumerated enumerated
            && flawed.contains(enumerated.name())) {
          return true;
        }
      }
    }
    return false;
  }
}
