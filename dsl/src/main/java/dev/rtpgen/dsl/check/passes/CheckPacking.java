package dev.rtpgen.dsl.check.passes;

import dev.rtpgen.dsl.check.Program;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Position;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A packed struct has nothing that counts in bytes, and only a packed struct has Exp-Golomb codes.
 */
final class CheckPacking implements StructCheck {
  @Override
  public void check(Struct struct, Program program, Diagnostics diagnostics) {
    Map<Position, String> misfits = new LinkedHashMap<>();
    for (Field field : struct.fields()) {
      if (struct.isPacked()) {
        misfit(field, program.schema()).ifPresent(what -> misfits.put(field.position(), what));
        Models.formula(field)
            .filter(CheckPacking::usesSize)
            .ifPresent(formula -> misfits.put(field.position(), "size"));
      } else if (Models.endsAtAnyBit(field)) {
        diagnostics.report(
            Code.NEEDS_PACKED,
            program.span(field.position()),
            field.name() + " is an Exp-Golomb code, which can end at any bit",
            "put it in a packed struct");
      }
    }
    if (struct.isPacked()) {
      struct.lets().stream()
          .filter(let -> usesSize(let.value()))
          .forEach(let -> misfits.put(let.position(), "size"));
      struct.rules().stream()
          .filter(rule -> rule.expressions().anyMatch(CheckPacking::usesSize))
          .forEach(rule -> misfits.put(rule.position(), "size"));
    }
    misfits.forEach(
        (at, what) ->
            diagnostics.report(
                Code.NOT_IN_PACKED,
                program.span(at),
                "a packed struct cannot use " + what,
                "move this to a plain struct around it"));
  }

  private static boolean usesSize(Expr expr) {
    return expr.descendants().anyMatch(Expr.StructSize.class::isInstance);
  }

  private static Optional<String> misfit(Field field, Schema schema) {
    Type element = field.type().leaf();
    if (field.within() != null) {
      return Optional.of("within");
    } else if (field.presence() instanceof Field.IfBytesLeft) {
      return Optional.of("optional");
    } else if (element instanceof Type.Trailer) {
      return Optional.of("a trailer");
    } else if (element instanceof Type.ByteString string) {
      return Optional.of(string.isText() ? "text" : "bytes");
    } else if (Models.isLittle(element)) {
      return Optional.of("a little-endian field");
    } else if (element instanceof Type.Nested nested && !schema.struct(nested.name()).isPacked()) {
      return Optional.of(nested.name().name() + ", which is not packed");
    } else if (field.type() instanceof Type.ListOf list && list.extent() instanceof Extent.ToEnd) {
      return Optional.of("[..]");
    }
    return field.type() instanceof Type.ListOf list && list.extent() instanceof Extent.Terminator
        ? Optional.of("a terminator")
        : Optional.empty();
  }
}
