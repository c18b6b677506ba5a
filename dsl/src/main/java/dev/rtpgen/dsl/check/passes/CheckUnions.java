package dev.rtpgen.dsl.check.passes;

import dev.rtpgen.dsl.check.Program;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.diagnostic.Words;
import dev.rtpgen.dsl.model.ExprText;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Membership;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import java.util.Optional;

/** A union's layout says where it ends, and each member ends in the same way. */
final class CheckUnions implements StructCheck {
  /** All that two size fields must agree in. */
  private record SizeField(int segment, long offset, Type type, long scale, long bias) {}

  @Override
  public void check(Struct struct, Program program, Diagnostics diagnostics) {
    Schema schema = program.schema();
    Layout layout = schema.layout(struct);
    Span at = program.span(struct.position());
    String name = struct.name().name();
    if (struct.isUnion()
        && layout.constantBits().isEmpty()
        && layout.sizeField().isEmpty()
        && !layout.runsToEnd()) {
      diagnostics.report(
          Code.UNFRAMED_UNION,
          at,
          name + " has no fixed size and no size field, and does not run to the end",
          "derive its length from size, as in length: u8 = size - 2;");
    }
    Membership membership = struct.membership();
    if (membership == null) {
      return;
    }
    if (name.equals("Unknown")) {
      diagnostics.report(
          Code.RESERVED_NAME,
          at,
          "Unknown stands for what no member claims",
          "choose another name");
    }
    if (program.flawed().contains(struct.name()) || program.flawed().contains(membership.union())) {
      return;
    }
    Layout shared = schema.layout(schema.struct(membership.union()));
    String union = membership.union().name();
    Optional<SizeField> wanted = sizeField(shared);
    if (wanted.isPresent() && !wanted.equals(sizeField(layout))) {
      Field field = shared.sizeField().orElseThrow();
      String declaration =
          field.name()
              + ": u"
              + ((Type.Int) field.type()).bits()
              + " = "
              + ExprText.of(((Role.Size) field.role()).formula())
              + ";";
      String place =
          wanted.get().segment() == 0 ? " at bit " + wanted.get().offset() : " in the same place";
      diagnostics.report(
          Code.BAD_MEMBER,
          layout.sizeField().map(own -> program.span(own.position())).orElse(at),
          name + " must repeat the size field of " + union,
          "it needs "
              + declaration
              + place
              + (Models.isLittle(field.type()) ? ", in the same byte order" : ""));
    } else if (wanted.isEmpty() && shared.constantBits().isPresent()) {
      long room = shared.constantBits().getAsLong();
      long bits = layout.segments().stream().mapToLong(Layout.Segment::bits).sum();
      boolean constant = layout.constantBits().isPresent();
      if (constant ? bits != room : bits > room) {
        diagnostics.report(
            Code.BAD_MEMBER,
            at,
            name
                + " is "
                + (constant ? "" : "at least ")
                + Words.count(bits / Byte.SIZE, "byte")
                + ", but every "
                + union
                + " is "
                + room / Byte.SIZE);
      }
    }
  }

  private static Optional<SizeField> sizeField(Layout layout) {
    for (int i = 0; i < layout.segments().size(); i++) {
      Layout.Placed placed = layout.segments().get(i).sizeField().orElse(null);
      if (placed != null && placed.field().role() instanceof Role.Size size) {
        return Optional.of(
            new SizeField(i, placed.offset(), placed.field().type(), size.scale(), size.bias()));
      }
    }
    return Optional.empty();
  }
}
