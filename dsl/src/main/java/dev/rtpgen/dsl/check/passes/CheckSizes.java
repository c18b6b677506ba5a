package dev.rtpgen.dsl.check.passes;

import dev.rtpgen.dsl.check.Program;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.diagnostic.Words;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.syntax.Limits;

/** A struct is not absurdly large, its size field can express its size, and its lists can end. */
final class CheckSizes implements StructCheck {
  private static final long MAX_BITS = (long) Limits.STRUCT_BYTES * Byte.SIZE;

  @Override
  public void check(Struct struct, Program program, Diagnostics diagnostics) {
    Schema schema = program.schema();
    long bits = 0;
    for (Field field : struct.fields()) {
      long element = schema.fixedBits(field.type().leaf(), struct).orElse(1);
      if (element > MAX_BITS || element < 0) {
        return; // The nested struct has the error.
      }
      bits += Math.min(schema.fixedBits(field.type(), struct).orElse(0), MAX_BITS + 1);
      if (element == 0
          && field.type() instanceof Type.ListOf list
          && !(list.extent() instanceof Extent.Count)) {
        diagnostics.report(
            Code.BAD_TYPE,
            program.span(field.position()),
            "the elements of " + field.name() + " take no bits, so the list would never end");
      }
    }
    if (bits > MAX_BITS) {
      diagnostics.report(
          Code.LIMIT,
          program.span(struct.position()),
          struct.name().name()
              + " has more than "
              + Limits.STRUCT_BYTES
              + " bytes of fixed fields");
    } else if (!program.flawed().contains(struct.name())) {
      Layout layout = schema.layout(struct);
      layout
          .sizeField()
          .ifPresent(field -> checkSizeField(struct, layout, field, program, diagnostics));
    }
  }

  private static void checkSizeField(
      Struct struct, Layout layout, Field field, Program program, Diagnostics diagnostics) {
    Role.Size size = (Role.Size) field.role();
    long bytes = layout.segments().stream().mapToLong(Layout.Segment::bits).sum() / Byte.SIZE;
    long most = ((1L << ((Type.Int) field.type()).bits()) - 1) * size.scale() + size.bias();
    boolean constant = layout.constantBits().isPresent();
    String is =
        struct.name().name()
            + " is "
            + (constant ? "" : "at least ")
            + Words.count(bytes, "byte")
            + ", but "
            + field.name();
    Span at = program.span(field.position());
    if (bytes > most) {
      diagnostics.report(Code.BAD_SIZE_FIELD, at, is + " can say at most " + most);
    } else if (constant && bytes < size.bias()) {
      diagnostics.report(Code.BAD_SIZE_FIELD, at, is + " can say no less than " + size.bias());
    } else if (constant && (bytes - size.bias()) % size.scale() != 0) {
      diagnostics.report(
          Code.BAD_SIZE_FIELD,
          at,
          is + " counts in units of " + size.scale(),
          "check the widths, or add align " + size.scale() + ";");
    }
  }
}
