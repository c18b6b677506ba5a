package dev.rtpgen.dsl.check.passes;

import dev.rtpgen.dsl.check.Pass;
import dev.rtpgen.dsl.check.Program;
import dev.rtpgen.dsl.check.sdp.ResolveSdpDeclarations;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import java.util.List;

/** Every pass, in order. All of them run, each on what the earlier ones could make sense of. */
public final class Passes {
  private static final List<Pass> ALL =
      List.of(
          new DeclareNames(),
          new CheckImports(),
          new OrderTypes(),
          new ResolveTypes(),
          new CheckFormulas(),
          new CheckReferences(),
          new CheckEncodable(),
          new CheckPacking(),
          new CheckAlignment(),
          new CheckFieldOrder(),
          new CheckSizes(),
          new CheckExpansion(),
          new CheckOptionals(),
          new CheckSlips(),
          new CheckUnions(),
          new CheckClashes(),
          new CheckBindings(),
          new CheckPadding(),
          new ResolveExamples(),
          new RunExamples(),
          new ResolveSdpDeclarations(),
          new CheckSdpBindings());

  private Passes() {}

  public static Program run(Program parsed, Diagnostics diagnostics) {
    Program program = parsed;
    for (Pass pass : ALL) {
      program = pass.run(program, diagnostics);
    }
    return program;
  }
}
