package dev.rtpgen.generator;

import static dev.rtpgen.generator.Refusals.check;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.core.spi.Fits;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.ExprText;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Membership;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Reaction;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.code.Operations;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Names.Extra;
import dev.rtpgen.generator.names.Shape;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The checks after measuring, by which a writer refuses what would not decode to the same value.
 */
final class WriterChecks {
  private final Shape shape;
  private final Expressions expressions;
  private final WriterState state;

  WriterChecks(Shape shape, Expressions expressions, WriterState state) {
    this.shape = shape;
    this.expressions = expressions;
    this.state = state;
  }

  CodeBlock checks() {
    CodeBlock.Builder code = CodeBlock.builder();
    for (Field field : shape.struct.storedFields()) {
      code.add(presence(field));
      code.add(
          field.type().isScalar()
              ? scalar(field)
              : Flow.when(state.isGiven(field), content(field)));
      if (field.type() instanceof Type.DynamicInt dynamic) {
        code.add(fitsWidth(field, dynamic));
      }
    }
    for (Field field : shape.struct.fields()) {
      if (field.role() instanceof Role.Derived || field.role() instanceof Role.Size) {
        code.add(derived(field));
      }
    }
    code.add(fitsUnion());
    Rules rules = new Rules(shape, expressions);
    Rules.refusing(shape, false).forEach(rule -> code.add(rules.refuse(rule)));
    return code.build();
  }

  /** A member is found through its union's layout, so must have a size that the layout can have. */
  private CodeBlock fitsUnion() {
    Membership membership = shape.struct.membership();
    if (membership == null) {
      return Flow.NOTHING;
    }
    Schema schema = shape.context.schema();
    Layout shared = schema.layout(schema.struct(membership.union()));
    boolean exact = shared.constantBits().isPresent() && shared.sizeField().isEmpty();
    if (exact ? shape.layout.constantBits().isPresent() : fewest(shape.layout) >= fewest(shared)) {
      return Flow.NOTHING;
    }
    return Flow.statement(
        "$T.$L($S, $N, $L)",
        Fits.class,
        exact ? "size" : "atLeast",
        "",
        state.structSize(),
        fewest(shared));
  }

  private static long fewest(Layout layout) {
    return layout.segments().stream().mapToLong(Layout.Segment::bits).sum() / 8;
  }

  private CodeBlock derived(Field field) {
    if (field.type() instanceof Type.Bool) {
      return Flow.NOTHING;
    }
    Code value = Code.of(TypeName.LONG, "$N()", shape.names.number(field));
    CodeBlock fits = Refusals.fits(field, value, JavaTypes.storage(field.type()).orElseThrow());
    return field.role() instanceof Role.Size size
        ? Flow.sequence(
            fits,
            check(
                "expressible",
                field,
                "$L, $L",
                expressions.compile(new Expr.StructSize()).text(),
                ViewFraming.declared(value, size).text()))
        : fits;
  }

  private CodeBlock presence(Field field) {
    if (!field.canBeAbsent()) {
      return Flow.NOTHING;
    }
    String given = state.given(field);
    boolean optional = field.presence() instanceof Field.IfBytesLeft;
    // These two have a way to say "no value" even while the conditions hold.
    boolean mayBeLeftOut = optional || field.unavailable() != null;
    Optional<Expr> condition =
        Stream.of(field.condition(), field.meaningfulCondition())
            .flatMap(Optional::stream)
            .reduce((one, other) -> new Expr.Binary(Operator.AND, one, other));
    CodeBlock code = mayBeLeftOut ? Flow.NOTHING : check("required", field, "$N", given);
    if (condition.isPresent()) {
      CodeBlock holds = expressions.compile(condition).text();
      CodeBlock agree =
          check("presence", field, "$N, $L,$W$S", given, holds, ExprText.of(condition.get()));
      agree = followsFrom(condition.get(), field) ? Flow.NOTHING : agree;
      code = mayBeLeftOut ? Flow.when(given, agree) : agree;
    }
    return optional
        ? Flow.sequence(code, Flow.when(given, check("notEmpty", field, "$L", size(field))))
        : code;
  }

  private CodeBlock content(Field field) {
    Type type = field.type();
    String value = state.value(field);
    CodeBlock.Builder code = CodeBlock.builder();
    if (type instanceof Type.Trailer) {
      code.add(check("trailer", field, "$N", value));
    } else if (type instanceof Type.ByteString bytes && bytes.size() != null) {
      code.add(agrees("size", field, CodeBlock.of("$N.size()", value), bytes.size()));
    } else if (type instanceof Type.BitString string) {
      CodeBlock bits = expressions.compile(string.bits()).text();
      if (!shape.packed() && !shape.isFixed(field)) {
        code.add(check("wholeBytes", field, "$L", bits));
      }
      code.add(check("bits", field, "$N, $L", value, bits));
    } else if (type instanceof Type.ListOf list) {
      code.add(list(field, list));
    }
    if (field.within() != null) {
      code.add(agrees("size", field, size(field), field.within()));
    }
    return code.build();
  }

  private CodeBlock scalar(Field field) {
    Code value = Code.scalar(field.type(), "$N", state.value(field));
    Field.Allowed allowed = field.allowed();
    List<Range> ranges =
        allowed == null || allowed.otherwise() == Reaction.WARNING ? List.of() : allowed.ranges();
    Code given = state.isGiven(field);
    Long sentinel = field.unavailable();
    if (sentinel == null) {
      return Flow.when(given, Refusals.range(field.name(), value, ranges));
    }
    // One test passes a good value, without asking whether it was given.
    Code suspect = value.in(ranges).not();
    if (ranges.isEmpty() || Range.contain(ranges, sentinel)) {
      Code isSentinel = Operations.apply(Operator.EQUAL, value, Code.literal(sentinel));
      suspect = ranges.isEmpty() ? isSentinel : Operations.apply(Operator.OR, isSentinel, suspect);
    }
    CodeBlock notSentinel =
        check("notSentinel", field, "$L, $L", value.text(), Code.literal(sentinel).text());
    return Flow.when(
        suspect.and(given),
        ranges.isEmpty()
            ? notSentinel
            : Flow.sequence(notSentinel, Refusals.outside(field.name(), value, ranges)));
  }

  /** What is written is checked, since a sentinel may not fit either. */
  private CodeBlock fitsWidth(Field field, Type.DynamicInt type) {
    Code written = Stores.wireValue(shape, expressions, state, field).get();
    String method = type.signed() ? "signed" : "unsigned";
    return Flow.when(
        state.isOnWire(field), check(method, field, "$L, $N", written.text(), state.width(field)));
  }

  private CodeBlock list(Field field, Type.ListOf list) {
    String values = state.value(field);
    CodeBlock count = CodeBlock.of("$N()", shape.names.method(field, Extra.COUNT));
    CodeBlock.Builder code = CodeBlock.builder();
    if (JavaTypes.leaf(list) instanceof Type.DynamicInt dynamic) {
      code.add(
          check("elements", field, "$N, $N, $L", values, state.width(field), dynamic.signed()));
      if (list.element() instanceof Type.ListOf || !(list.extent() instanceof Extent.Count)) {
        code.add(check("takesRoom", field, "$N", state.width(field)));
      }
    }
    JavaTypes.rowLength(list)
        .ifPresent(
            rowLength -> {
              CodeBlock columns = expressions.compile(rowLength).text();
              code.add(check("rowLengths", field, "$N, $L", state.rowLengths(field), columns));
              code.add(check("rows", field, "$N.size(), $L", values, columns));
            });
    if (list.extent() instanceof Extent.Count counted) {
      code.add(agrees("count", field, count, counted.count()));
    } else if (list.extent() instanceof Extent.Until until) {
      code.add(check("required", field, "$L > 0", count));
      CodeBlock ends = expressions.compile(until.condition()).text();
      String text = ExprText.of(until.condition());
      code.add(
          Flow.loop(
              "index", count, check("ending", field, "index, $L, $L,$W$S", count, ends, text)));
    } else if (list.extent() instanceof Extent.Total total) {
      code.add(check("required", field, "$L > 0", count));
      code.add(totalEndsList(field, total, count));
    }
    return code.build();
  }

  private CodeBlock totalEndsList(Field field, Extent.Total total, CodeBlock count) {
    CodeBlock each =
        Flow.sequence(
            Flow.statement("reached += $L", expressions.compile(total.term()).text()),
            check("ending", field, "index, $L, reached >= target,$W$S", count, total.text()));
    // In a block, since the same method may check another such list.
    return CodeBlock.builder()
        .add("{\n$>")
        .addStatement("long target = $L", expressions.compile(total.target()).text())
        .addStatement("long reached = 0")
        .add(Flow.loop("index", count, each))
        .add("$<}\n")
        .build();
  }

  /** Checks a field's size or count against what the layout asks for. */
  private CodeBlock agrees(String method, Field field, CodeBlock actual, Expr expected) {
    return followsFrom(expected, field)
        ? Flow.NOTHING
        : check(method, field, "$L, $L", actual, expressions.compile(expected).text());
  }

  /** Whether what the layout asks of a field is derived from that same field. */
  private boolean followsFrom(Expr asked, Field field) {
    return shape
        .ownScalar(asked)
        .flatMap(framer -> Formulas.frames(shape, framer))
        .filter(field::equals)
        .isPresent();
  }

  private CodeBlock size(Field field) {
    return CodeBlock.of("$N()", shape.names.method(field, Extra.SIZE));
  }
}
