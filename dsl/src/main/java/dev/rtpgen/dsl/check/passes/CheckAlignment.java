package dev.rtpgen.dsl.check.passes;

import dev.rtpgen.dsl.check.Program;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.diagnostic.Words;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import java.util.OptionalLong;

/**
 * A plain struct is whole bytes, and so is everything in it but integers and bits of fixed width.
 */
final class CheckAlignment implements StructCheck {
  private static final String PACK_IT = "or make this a packed struct";

  @Override
  public void check(Struct struct, Program program, Diagnostics diagnostics) {
    if (struct.isPacked() || struct.fields().stream().anyMatch(Models::endsAtAnyBit)) {
      return;
    }
    Schema schema = program.schema();
    long bits = 0;
    for (Field field : struct.fields()) {
      OptionalLong fixed = schema.fixedBits(field.type(), struct);
      boolean atAnyBit =
          fixed.isPresent()
              && field.isAlwaysOnWire()
              && !Models.isLittle(field.type())
              && (field.type().isScalar() || field.type() instanceof Type.BitString);
      // One stray bit displaces all that follows, so only the first fault is worth telling.
      if (!atAnyBit && bits % Byte.SIZE != 0) {
        diagnostics.report(
            Code.MISALIGNED,
            program.span(field.position()),
            field.name()
                + " must start on a byte boundary, but starts "
                + Words.count(bits % Byte.SIZE, "bit")
                + " after one",
            filler(bits) + " before it");
        return;
      }
      long own = fixed.orElse(schema.fixedBits(field.type().leaf(), struct).orElse(0));
      if (!atAnyBit && own % Byte.SIZE != 0 && own < Integer.MAX_VALUE) {
        String what =
            fixed.isEmpty()
                ? "each element of " + field.name()
                : field.name() + (field.isAlwaysOnWire() ? "" : ", which is not always there,");
        diagnostics.report(
            Code.PARTIAL_BYTE,
            program.span(field.position()),
            what + " is " + Words.count(own, "bit") + ", not a whole number of bytes",
            "widen it, " + PACK_IT);
        return;
      }
      bits += atAnyBit ? own : 0;
    }
    if (bits % Byte.SIZE != 0) {
      OptionalLong total = schema.layout(struct).constantBits();
      String size =
          total.isPresent()
              ? " is " + Words.count(total.getAsLong(), "bit") + ", not a whole number of bytes"
              : " ends " + Words.count(bits % Byte.SIZE, "bit") + " after a byte boundary";
      diagnostics.report(
          Code.PARTIAL_BYTE,
          program.span(struct.position()),
          struct.name().name() + size,
          filler(bits));
    }
  }

  private static String filler(long bits) {
    return "check the widths, make this a packed struct if the wire has no padding, or add reserved u"
        + (Byte.SIZE - bits % Byte.SIZE)
        + ";";
  }
}
