package dev.rtpgen.generator;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.core.spi.ExpGolomb;
import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.core.spi.Wire;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.code.Operations;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Shape;
import java.util.Arrays;
import java.util.OptionalLong;

/**
 * Frames one variable field that is on the wire. A short one takes a few statements, which move
 * {@code at}. Any other gets a method that takes {@code at} and {@code limit}, works out {@code
 * next}, and returns that or -1.
 */
final class FieldFraming {
  private final Shape shape;
  private final Expressions expressions;
  private final ViewState state;
  private final Field field;
  private final TypeName position;
  private final CodeBlock.Builder code = CodeBlock.builder();
  private boolean inCaller;

  FieldFraming(Shape shape, Expressions expressions, ViewState state, Field field) {
    this.shape = shape;
    this.expressions = expressions;
    this.state = state;
    this.field = field;
    this.position = shape.positionType();
  }

  /** Whether the field's bytes follow from one expression, or are all that is left. */
  boolean isShort() {
    Type type = field.type();
    boolean counted =
        type instanceof Type.ListOf list
            && list.extent() instanceof Extent.Count
            && shape.fixedBits(list.element()).orElse(0) > 0;
    return !shape.packed()
        && field.within() == null
        && (counted || type instanceof Type.ByteString || type instanceof Type.Align);
  }

  /** For a field that {@link #isShort}. */
  CodeBlock statements() {
    inCaller = true;
    content(field.type());
    return code.build();
  }

  MethodSpec method() {
    if (field.within() != null) {
      code.addStatement("limit = at + $L", need("room", "at", expressions.compile(field.within())));
    }
    content(field.type());
    String end = "next";
    if (field.within() != null) {
      code.addStatement("$N = limit - next", state.variables.surplus(field));
      end = "limit";
    }
    code.add(state.storeSize(field, end + " - at"));
    return Flow.privateMethod(position, shape.names.method(field, "frame*"))
        .addParameter(position, "at")
        .addParameter(position, "limit")
        .addCode(code.addStatement("return $L", end).build())
        .build();
  }

  private void content(Type type) {
    if (type instanceof Type.ListOf list) {
      if (shape.isUniform(list)) {
        uniformList(list);
      } else {
        walkedList(list);
      }
    } else if (type instanceof Type.ByteString bytes) {
      if (bytes.size() != null) {
        take(expressions.compile(bytes.size()));
      } else if (inCaller) {
        code.add(state.storeSize(field, "limit - at")).addStatement("at = limit");
      } else {
        code.addStatement("int next = limit");
      }
    } else if (type instanceof Type.BitString string) {
      String bits = state.variables.bitCount(field);
      code.addStatement("$N = $L", bits, expressions.compile(string.bits()).text());
      if (!shape.packed()) {
        invalidIf(bits + " > 0 && " + bits + " % 8 != 0", "at", "NOT_WHOLE_BYTES", bits);
      }
      take(Code.of(TypeName.LONG, shape.packed() ? "$N" : "$N >> 3", bits));
    } else if (type instanceof Type.Align align) {
      CodeBlock start = state.address(null, 0).position().text();
      take(alignment(position, start, shape.units(align.bytes() * 8L)));
    } else {
      checkWidth(type);
      code.addStatement("$T next = at", position);
      advance(type, "-1");
    }
  }

  /** The distance from {@code at} to the next multiple of a unit after a start. */
  static Code alignment(TypeName position, CodeBlock start, long unit) {
    return Long.bitCount(unit) == 1
        ? Code.of(position, "($L - at) & $L", start, unit - 1).between(0, unit - 1)
        : Code.count("$T.floorMod($L - at, $L)", Math.class, start, unit);
  }

  /** Moves {@code next} over one scalar or nested struct. */
  private void advance(Type type, String index) {
    if (type instanceof Type.Nested nested) {
      ClassName view = shape.context.shape(nested).viewClass();
      code.addStatement(
          "$T element = $L$L", view, state.variables.view(field), expressions.arguments(nested));
      code.addStatement(
          "next = $L",
          ViewFraming.frame(
              shape, CodeBlock.of("element"), CodeBlock.of("next"), CodeBlock.of("limit")));
      code.add(
          Flow.when(
              "next < 0", Flow.statement("return failedIn($S, $L, element)", field.name(), index)));
    } else if (type instanceof Type.ExpGolomb) {
      code.addStatement("int size = $T.length(memory, next, limit)", ExpGolomb.class);
      invalidIf("size < 0", "next", "BAD_GOLOMB", "0");
      code.addStatement("next += size");
    } else {
      code.addStatement("next += $L", need("size", "next", scalarSize(type)));
    }
  }

  private Code scalarSize(Type type) {
    return type instanceof Type.DynamicInt
        ? Code.count(shape.packed() ? "$N" : "($N / 8)", state.variables.width(field))
            .between(0, 63)
        : Code.literal(shape.units(shape.fixedBits(type).orElseThrow()));
  }

  private void checkWidth(Type type) {
    if (type instanceof Type.DynamicInt dynamic) {
      code.addStatement("long width = $L", expressions.compile(dynamic.bits()).text());
      invalidIf("width < 0 || width > 63", "at", "BAD_WIDTH", "width");
      if (!shape.packed()) {
        invalidIf("width % 8 != 0", "at", "NOT_WHOLE_BYTES", "width");
      }
      code.addStatement("$N = (int) width", state.variables.width(field));
    }
  }

  private void uniformList(Type.ListOf list) {
    Type leaf = JavaTypes.leaf(list);
    checkWidth(leaf);
    OptionalLong fixed = shape.fixedBits(list.element());
    Code stride =
        fixed.isPresent() ? Code.literal(shape.units(fixed.getAsLong())) : computedStride(list);
    boolean rows = list.element() instanceof Type.ListOf;
    if (stride.min() <= 0 && (rows || list.extent() instanceof Extent.ToEnd)) {
      invalidIf(stride.text() + " == 0", "at", "EMPTY_ELEMENT", "0");
    }
    if (list.extent() instanceof Extent.Count counted) {
      Code count = local("count", expressions.compile(counted.count()));
      if (stride.min() <= 0 && !rows) {
        invalidIf(stride.text() + " == 0 && " + tooMany(count), "at", "TOO_MANY", count.text());
      }
      take(Operations.product(count, stride));
      code.add(state.storeCount(field, count));
    } else {
      CodeBlock partial =
          Flow.statement("return partialElement($S, at, $L, limit)", field.name(), stride.text());
      code.add(
          stride.isLiteral(1)
              ? Flow.NOTHING
              : Flow.when("(limit - at) % " + stride.text() + " != 0", partial));
      Code count = Operations.infix(Operator.DIVIDE, Code.count("(limit - at)"), stride);
      code.add(state.storeCount(field, count));
      code.addStatement("int next = limit");
    }
  }

  private Code computedStride(Type.ListOf list) {
    Code size = scalarSize(JavaTypes.leaf(list));
    Expr rowLength = JavaTypes.rowLength(list).orElse(null);
    if (rowLength == null) {
      return size;
    }
    Code columns = local("length", expressions.compile(rowLength));
    if (columns.min() < 0) {
      invalidIf(columns.text() + " < 0", "at", "NEGATIVE", "0");
    }
    if (!(rowLength instanceof Expr.Literal)) {
      code.addStatement(
          "$L = $L", state.variables.columns(field).text(), columns.as(TypeName.INT).text());
    }
    return local(
        "stride",
        Operations.product(columns.between(Math.max(0, columns.min()), columns.max()), size));
  }

  private void walkedList(Type.ListOf list) {
    String starts = state.variables.starts(field);
    Extent extent = list.extent();
    checkWidth(list.element());
    boolean reframed = state.variables.reframes(field);
    if (reframed) {
      code.addStatement("$N = limit", state.variables.limit(field));
    }
    code.addStatement("$T next = at", position);
    code.addStatement("$N[0] = at", starts).add(state.storeCount(field, Code.literal(0)));
    String goesOn = extent instanceof Extent.ToEnd ? "next < limit" : "";
    if (extent instanceof Extent.Count counted) {
      Code count = local("count", expressions.compile(counted.count()));
      if (count.min() < 0) {
        invalidIf(count.text() + " < 0", "at", "NEGATIVE", "0");
      }
      invalidIf(tooMany(count), "at", "TOO_MANY", count.text());
      goesOn = "index < " + count.text();
    }
    if (extent instanceof Extent.Total total) {
      code.addStatement("long target = $L", expressions.compile(total.target()).text());
      code.addStatement("long reached = 0");
    }
    code.beginControlFlow("for (int index = 0; $L; index++)", goesOn);
    if (extent instanceof Extent.Terminator terminator) {
      need("", "next", Code.literal(1));
      Code reached =
          Code.bool(CodeBlock.of("$T.u8(memory, next) == $L", Wire.class, terminator.value()), 0);
      code.add(
          Flow.when(reached, Flow.sequence(Flow.statement("next++"), Flow.statement("break"))));
    }
    advance(list.element(), "index");
    code.add(
        Flow.when(
            "index + 1 == " + starts + ".length",
            Flow.statement("$1N = $2T.copyOf($1N, 2 * $1N.length)", starts, Arrays.class)));
    code.addStatement("$N[index + 1] = next", starts);
    code.add(state.storeCount(field, Code.count("index + 1")));
    if (reframed) {
      code.addStatement("$N = index", state.variables.current(field));
    }
    if (extent instanceof Extent.Until until) {
      // The test stays even if it always holds, or what follows it would not compile.
      Code ends = Code.bool(expressions.compile(until.condition()).text(), 0);
      code.add(Flow.when(ends, Flow.statement("break")));
    } else if (extent instanceof Extent.Total total) {
      code.addStatement("reached += $L", expressions.compile(total.term()).text());
      code.add(Flow.when("reached >= target", Flow.statement("break")));
    }
    if (!(extent instanceof Extent.Count) && canBeEmpty(list.element())) {
      invalidIf("next == " + starts + "[index]", "at", "EMPTY_ELEMENT", "0");
    }
    code.endControlFlow();
  }

  private boolean canBeEmpty(Type element) {
    return element instanceof Type.DynamicInt
        || (element instanceof Type.Nested nested
            && shape.context.shape(nested).firstRun().bits() == 0);
  }

  /** Elements can be empty, so without this a few bytes could ask for billions of them. */
  private String tooMany(Code count) {
    String bits = shape.packed() ? "limit - offsetBit" : "(limit - offset) * 8L";
    return count.text() + " > " + bits;
  }

  /** Moves {@code at} so far, or in a method declares {@code next} so far after it. */
  private void take(Code size) {
    CodeBlock taken = need("size", "at", size);
    if (inCaller) {
      code.add(state.storeSize(field, taken.toString())).addStatement("at += $L", taken);
    } else {
      code.addStatement("$T next = at + $L", position, taken);
    }
  }

  /** Fails unless so many bytes, or bits, are left. Gives them as a position. */
  private CodeBlock need(String name, String from, Code amount) {
    Code size = local(name, amount);
    String negative = size.min() < 0 ? size.text() + " < 0 || " : "";
    String report = shape.packed() ? "tooFewBits" : "tooShort";
    code.add(
        Flow.when(
            negative + size.text() + " > limit - " + from,
            Flow.statement(
                "return $L($S, $L, $L, limit)", report, field.name(), from, size.text())));
    return size.assignedTo(position).text();
  }

  /** Names a value that is used more than once. */
  private Code local(String name, Code value) {
    if (value.isLiteral(value.min())) {
      return value;
    }
    // The caller's scope is shared with the other fields.
    String unique = inCaller ? shape.names.variable(field, name + "Of*") : name;
    code.addStatement("$T $L = $L", value.type(), unique, value.text());
    return Code.of(value.type(), unique).between(value.min(), value.max());
  }

  private void invalidIf(String condition, String at, String reason, Object value) {
    String index = shape.packed() ? "byteOf(" + at + ")" : at;
    code.add(
        Flow.when(
            condition,
            Flow.statement(
                "return invalid($S, $L, $T.$L, $L)",
                field.name(),
                index,
                Messages.class,
                reason,
                value)));
  }
}
