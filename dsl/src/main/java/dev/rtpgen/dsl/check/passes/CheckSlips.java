package dev.rtpgen.dsl.check.passes;

import dev.rtpgen.dsl.check.Program;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;

/** Warns of layouts that are legal, but seldom what their author meant. */
final class CheckSlips implements StructCheck {
  @Override
  public void check(Struct struct, Program program, Diagnostics diagnostics) {
    if (!program.schema().ownPackages().contains(struct.name().packageName())) {
      return;
    }
    for (Field field : struct.storedFields()) {
      if (field.name().equals("reserved") && field.type() instanceof Type.Int integer) {
        diagnostics.report(
            Code.RESERVED_AS_NAME,
            program.span(field.position()),
            "with a colon, reserved is an ordinary field, and part of the value",
            "for reserved bits, write reserved u" + integer.bits() + ";");
      } else if (field.type() instanceof Type.ListOf list
          && list.element() instanceof Type.Nested nested
          && !list.extent().equals(new Extent.Count(new Expr.Literal(1)))
          && alwaysTakesTheRest(program.schema().struct(nested.name()), program.schema())) {
        diagnostics.report(
            Code.OPEN_ELEMENT,
            program.span(field.position()),
            nested.name().name()
                + " runs to the end, so "
                + field.name()
                + " can never have a second element",
            "give " + nested.name().name() + " a length");
      }
    }
  }

  private static boolean alwaysTakesTheRest(Struct struct, Schema schema) {
    return schema.layout(struct).runsToEnd()
        && struct.fields().stream()
            .anyMatch(field -> field.isAlwaysOnWire() && field.runsToEndItself());
  }
}
