package dev.rtpgen.dsl.check.sdp;

import dev.rtpgen.dsl.check.expression.Term;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.syntax.Name;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The struct that a {@code header} line names. At run time, a header is one number. */
record UnitHeader(List<Layout.Placed> fields, int bytes) {
  static final UnitHeader NONE = new UnitHeader(List.of(), 0);

  static UnitHeader of(Schema schema, Struct struct, Name name) {
    Layout layout = schema.layout(struct);
    long bits = layout.constantBits().orElse(0);
    if (bits == 0
        || bits > 56
        || bits % 8 != 0
        || !struct.fields().stream().allMatch(UnitHeader::isPlain)) {
      throw new Refusal(
          Code.BAD_FRAME,
          name.span(),
          name + " cannot be a unit's header",
          "a header is 1 to 7 bytes of unsigned big-endian integers, booleans and enums, none derived");
    }
    return new UnitHeader(layout.segments().get(0).run(), (int) bits / 8);
  }

  private static boolean isPlain(Field field) {
    Type type = field.type() instanceof Type.Enumerated named ? named.storage() : field.type();
    boolean unsigned = type instanceof Type.Int i && !i.signed() && i.little().equals(Expr.FALSE);
    return (unsigned || type instanceof Type.Bool) && (field.isStored() || constant(field) >= 0);
  }

  private static long constant(Field field) {
    return field.role() instanceof Role.Constant constant
        ? constant.value()
        : field.role() instanceof Role.Reserved reserved ? reserved.value() : -1;
  }

  /** Each stored field, taken from the piece's header. */
  Map<String, Term> terms(Schema schema) {
    Map<String, Term> terms = new LinkedHashMap<>();
    for (Layout.Placed placed : fields) {
      if (placed.field().isStored()) {
        Type type = placed.field().type();
        terms.put(
            placed.field().name(),
            new Term.Computed(value(placed), FrameScope.shape(schema, type)));
      }
    }
    return terms;
  }

  static Expr value(Layout.Placed placed) {
    return new Expr.Argument(
        "header_" + placed.field().name(), placed.field().type() instanceof Type.Bool);
  }

  /** What each {@link #value} stands for. */
  Map<String, Expr> definitions() {
    Map<String, Expr> definitions = new LinkedHashMap<>();
    fields.stream()
        .filter(placed -> placed.field().isStored())
        .forEach(placed -> definitions.put("header_" + placed.field().name(), extract(placed)));
    return definitions;
  }

  private Expr extract(Layout.Placed placed) {
    Expr bits =
        masked(shifted(Operator.SHIFT_RIGHT, new Expr.Argument("header", false), placed), placed);
    return placed.field().type() instanceof Type.Bool
        ? new Expr.Binary(Operator.NOT_EQUAL, bits, new Expr.Literal(0))
        : bits;
  }

  /** The header, put together from the values of its stored fields. */
  Expr join(Function<Layout.Placed, Expr> values) {
    Expr header = null;
    for (Layout.Placed placed : fields) {
      Expr value = new Expr.Literal(constant(placed.field()));
      if (placed.field().isStored()) {
        value = values.apply(placed);
        value =
            value.isBool()
                ? new Expr.Choice(value, new Expr.Literal(1), new Expr.Literal(0))
                : masked(value, placed);
      }
      if (!value.equals(new Expr.Literal(0))) {
        value = shifted(Operator.SHIFT_LEFT, value, placed);
        header = header == null ? value : new Expr.Binary(Operator.BIT_OR, header, value);
      }
    }
    return header == null ? new Expr.Literal(0) : header;
  }

  private Expr shifted(Operator shift, Expr value, Layout.Placed placed) {
    long distance = 8L * bytes - placed.offset() - placed.bits();
    return distance == 0 ? value : new Expr.Binary(shift, value, new Expr.Literal(distance));
  }

  private static Expr masked(Expr value, Layout.Placed placed) {
    return new Expr.Binary(Operator.BIT_AND, value, new Expr.Literal((1L << placed.bits()) - 1));
  }
}
